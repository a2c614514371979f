//! The trait that `#[derive(Config)]` implements.

use std::borrow::Cow;
use std::path::Path;

use inicheck_core::{Document, Error, ReadOptions};

use super::checked;
use super::declare::declarations;
use super::direct::lines::Lines;
use super::direct::section::{Section, are_harmless};
use super::model::{Embedded, Struct};
use super::read::{Node, Source};
use crate::master::compile::empty;
use crate::ops::builder::MasterBuilder;
use crate::resolve::config::UserConfig;
use crate::resolve::layers::{Layers, Master};
use crate::resolve::master_config::MasterConfig;
use crate::resolve::stack::{LayerStep, StackedFile};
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
    /// If the file cannot be read; or if it has any error, in which case [`Error::report`] contains all findings.
    fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        load_file(path, |options| Document::read(path, options))
    }

    /// Like [`load`](Self::load), for a text. `name` is the path that the text represents.
    ///
    /// # Errors
    ///
    /// If it has any error.
    fn load_str(name: impl AsRef<Path>, text: &str) -> Result<Self, Error> {
        let path = name.as_ref();
        load_file(path, |options| Document::from_text(&path.to_string_lossy(), text, options))
    }

    /// Starts to load it from several files, the environment and the program's own values.
    fn layers() -> Layers<Self> {
        let finish = |config: Cow<'_, UserConfig>| Self::from_config(&config);
        if !may_skip_master::<Self>() {
            return Layers::new(Self::master(), finish);
        }
        let prefix = Self::STRUCT.attributes.iter().find(|attribute| attribute.name == "env_prefix");
        let env_prefix = prefix.and_then(|prefix| prefix.words.first()).copied();
        Layers::of(Master::Later { build: Self::master, env_prefix, read_directly }, finish)
    }

    /// Its master, which is built on each call.
    ///
    /// The compiler finds most mistakes in a struct, but not all of them. For example, a rule may compare a text with a
    /// number. The master then has no sections, and loading any config with it fails with that error.
    fn master() -> MasterConfig {
        Self::master_builder().build().unwrap_or_else(|error| {
            let mistake = format!("the struct {} declares no valid master: {error}", std::any::type_name::<Self>());
            let schema = Schema { mistake: Some(mistake), ..empty(Sources::default(), ReadOptions::new()) };
            MasterConfig::new(schema, None)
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

    /// Makes the struct from a config that was loaded with its master.
    ///
    /// # Errors
    ///
    /// If the config has any error.
    fn from_config(config: &UserConfig) -> Result<Self, Error> {
        config.check_is_valid()?;
        Self::read_fields(&Node(Source::Checked(checked::Section::root(config))))
    }
}

/// Whether its files are read in the usual way, and nothing but the struct has a say. A debug build also sees to it that
/// the master is valid, so that the programmer meets a mistake of the struct before a user does.
fn may_skip_master<T: Config>() -> bool {
    T::STRUCT.embedded.is_empty()
        && are_harmless(T::STRUCT.attributes)
        && (!cfg!(debug_assertions) || T::master_builder().build().is_ok())
}

/// The file is read once, since it may be a pipe.
fn load_file<T: Config>(path: &Path, read: impl FnOnce(ReadOptions) -> Result<Document, Error>) -> Result<T, Error> {
    let master = (!may_skip_master::<T>()).then(T::master);
    let document = read(master.as_ref().map_or_else(ReadOptions::new, MasterConfig::read_options))?;
    let file = StackedFile { path: path.to_owned(), document, is_on_disk: true, given_as: None };
    match master.is_none().then(|| read_directly(std::slice::from_ref(&file), &[0], &[])).flatten() {
        Some(settings) => Ok(settings),
        None => T::from_config(&UserConfig::new(&master.unwrap_or_else(T::master), file.document, path)?),
    }
}

/// `layers` has the number of each file's step.
fn read_directly<T: Config>(files: &[StackedFile], layers: &[usize], steps: &[LayerStep]) -> Option<T> {
    let lines = Lines::new(layers.iter().copied().zip(files), steps).ok()?;
    let settings = T::read_fields(&Node(Source::Direct(Section::named(&lines, "".into())))).ok()?;
    lines.are_all_taken().then_some(settings)
}
