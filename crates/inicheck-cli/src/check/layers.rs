//! The flags that make one config of several files and the environment.

use std::path::PathBuf;

use clap::Args;
use inicheck::{Error, UserConfig};

#[derive(Args, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(next_help_heading = "Layers")]
pub(super) struct LayerFlags {
    /// A file, or a folder of files, whose values override those of each config. Can be repeated, and the last layer wins
    #[arg(long, value_name = "FILE")]
    layer: Vec<PathBuf>,
    /// Let the environment variables PREFIX_SECTION__ITEM override all files. Can be repeated
    #[arg(long, value_name = "PREFIX")]
    env: Vec<String>,
    /// Also read the files that a config includes, and the drop-ins of a systemd unit
    #[arg(long)]
    follow_includes: bool,
}

impl LayerFlags {
    pub fn are_given(&self) -> bool {
        self.follow_includes || !self.layer.is_empty() || !self.env.is_empty()
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.layer
    }

    /// The config with its layers.
    pub fn over(&self, config: UserConfig) -> Result<UserConfig, Error> {
        if !self.are_given() {
            return Ok(config);
        }
        let base = config.master().layers().follow_includes(self.follow_includes).document(config.document().clone());
        let files = self
            .layer
            .iter()
            .fold(base, |layers, path| if path.is_dir() { layers.folder(path) } else { layers.file(path) });
        self.env.iter().fold(files, |layers, prefix| layers.env(prefix)).load()
    }
}
