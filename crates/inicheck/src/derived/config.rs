//! The trait that `#[derive(Config)]` implements.

use std::path::Path;
use std::sync::Arc;

use inicheck_core::{Error, ReadOptions};

use super::declare::declarations;
use super::model::{Embedded, Struct};
use super::read::Node;
use crate::master::compile::empty;
use crate::ops::builder::MasterBuilder;
use crate::resolve::config::UserConfig;
use crate::resolve::layers::Layers;
use crate::resolve::master_config::MasterConfig;
use crate::schema::Schema;
use crate::schema::sources::Sources;

/// A struct that is a program's whole config, and the only source of its master. Derive it; the
/// [derive](macro@crate::Config) lists the types and attributes.
///
/// # Example
///
/// ```
/// use inicheck::Config;
///
/// #[derive(Config)]
/// struct Settings {
///     server: Server,
/// }
///
/// #[derive(Config)]
/// struct Server {
///     /// Where clients connect.
///     #[ini(default = "127.0.0.1:8080")]
///     listen: std::net::SocketAddr,
///     #[ini(default = 4, max = 256)]
///     workers: u16,
/// }
///
/// let settings = Settings::load_str("app.ini", "[server]\nworkers = 16")?;
/// assert_eq!((settings.server.listen.port(), settings.server.workers), (8080, 16));
/// # Ok::<(), inicheck::Error>(())
/// ```
pub trait Config: Sized {
    #[doc(hidden)]
    const STRUCT: &'static Struct;

    #[doc(hidden)]
    fn read_fields(node: &Node<'_>) -> Result<Self, Error>;

    /// Reads and checks one file. To see its warnings too, use [`Layers::load_with_config`].
    ///
    /// # Errors
    ///
    /// If the file cannot be read; or if it has any error, in which case [`Error::report`] holds all findings.
    fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_config(&Self::master().load(path)?)
    }

    /// The same for a text. `name` is the path that it stands for.
    ///
    /// # Errors
    ///
    /// If it has any error.
    fn load_str(name: impl AsRef<Path>, text: &str) -> Result<Self, Error> {
        Self::from_config(&Self::master().load_str(name, text)?)
    }

    /// Starts to load it from several files, the environment and the program's own values.
    fn layers() -> Layers<Self> {
        Layers::new(Self::master(), |config| Self::from_config(&config))
    }

    /// Its master, which is built on each call.
    ///
    /// The compiler finds most faults of a struct, but not all: a rule may compare a text with a number, say. The master
    /// then has no section, and whatever is loaded with it fails with that fault.
    fn master() -> MasterConfig {
        Self::master_builder().build().unwrap_or_else(|error| {
            let fault = format!("the struct {} declares no valid master: {error}", std::any::type_name::<Self>());
            let schema = Schema { fault: Some(fault), ..empty(Sources::default(), ReadOptions::new()) };
            MasterConfig { schema: Arc::new(schema), amend: None }
        })
    }

    /// A builder that has its master so far, for a program that adds to it.
    fn master_builder() -> MasterBuilder {
        let add = |builder: MasterBuilder, Embedded { name, text, is_changelog }: &Embedded| match is_changelog {
            true => builder.changelog_text(name, *text),
            false => builder.text(name, *text),
        };
        Self::STRUCT.embedded.iter().fold(MasterConfig::builder(), add).derived(declarations(Self::STRUCT))
    }

    /// Makes it from a config that was loaded with its master.
    ///
    /// # Errors
    ///
    /// If the config has any error.
    fn from_config(config: &UserConfig) -> Result<Self, Error> {
        config.check_is_valid()?;
        Self::read_fields(&Node::root(config))
    }
}
