//! Takes the steps that a program has asked for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck_core::file::CONFIG_ENDINGS;
use inicheck_core::internal::Joiner;
use inicheck_core::{Document, Error, ErrorKind, ReadOptions};

use super::files::listing;
use super::loader::Loader;
use crate::resolve::config::UserConfig;
use crate::resolve::master_config::MasterConfig;
use crate::resolve::stack::{LayerStep, Stack, StackedFile, Stacking};

impl Stacking {
    /// `in_place` stand for the files of their paths.
    pub(crate) fn load(&self, master: &MasterConfig, in_place: &[StackedFile]) -> Result<UserConfig, Error> {
        master.schema.check_is_compiled()?;
        let is_in_place = |path: &Path| in_place.iter().any(|file| file.path == path && file.given_as.is_none());
        let first = self.steps.iter().find_map(|step| match step {
            LayerStep::File { path, is_optional: false } | LayerStep::Text { name: path, .. } => Some(path.clone()),
            LayerStep::File { path, .. } => (is_in_place(path) || path.exists()).then(|| path.clone()),
            LayerStep::Folder(path) => listing(path, CONFIG_ENDINGS).ok()?.into_iter().find(|path| path.is_file()),
            LayerStep::Document(document) => Some(document.name().into()),
            _ => None,
        });
        let (first, options) = (first.as_deref().unwrap_or(Path::new("<layers>")), master.read_options());
        let mut loader = Loader {
            master: &master.schema,
            follows_includes: self.follows_includes,
            reads_secret_files: self.reads_secret_files,
            in_place: in_place.iter().map(|file| ((&*file.path, file.given_as), file)).collect(),
            joiner: Joiner::new(&first.to_string_lossy(), options),
            files: Vec::new(),
            open: Vec::new(),
            layer: 0,
            is_flat: true,
        };
        for (number, step) in self.steps.iter().enumerate() {
            match step {
                LayerStep::File { path, is_optional: true } if !is_in_place(path) && is_absent(path) => {}
                LayerStep::File { path, .. } => loader.add_layer(path, None)?,
                LayerStep::Folder(path) => {
                    files_of(path, in_place)?.iter().try_for_each(|path| loader.add_layer(path, None))?
                }
                LayerStep::Text { name, text } => loader
                    .add_layer(name, Some((number, Document::from_text(&name.to_string_lossy(), text, options)?)))?,
                LayerStep::Document(document) => {
                    loader.add_layer(Path::new(document.name()), Some((number, Document::clone(document))))?
                }
                LayerStep::Variables { prefix, found } => loader.add_variables(prefix, found)?,
                LayerStep::NoPrefix => {
                    let message = "the environment cannot be read, since the master has no `env_prefix`";
                    return Err(Error::new(ErrorKind::Usage, message));
                }
                LayerStep::Value { section, item, value } => loader.add_value(section, item, value)?,
            }
        }
        let mut config = UserConfig::new(master, loader.joiner.finish(), first)?;
        config.stack = Some(Arc::new(Stack { stacking: self.clone(), files: loader.files, is_flat: loader.is_flat }));
        Ok(config)
    }

    /// Reads each file in the usual way, and notes the number of its step. `false` if there is more to do than that.
    pub(super) fn read_plain_files(
        &self,
        files: &mut Vec<StackedFile>,
        layers: &mut Vec<usize>,
    ) -> Result<bool, Error> {
        const MOST_FILES: usize = 100;
        let options = ReadOptions::new();
        let on_disk = |path: PathBuf| {
            Document::read(&path, options).map(|document| StackedFile {
                path,
                document,
                is_on_disk: true,
                given_as: None,
            })
        };
        for (number, step) in self.steps.iter().enumerate() {
            match step {
                LayerStep::File { path, is_optional: true } if is_absent(path) => {}
                LayerStep::File { path, .. } => files.push(on_disk(path.clone())?),
                LayerStep::Folder(path) => match files_of(path, &[])? {
                    paths if paths.len() > MOST_FILES => return Ok(false),
                    paths => paths.into_iter().try_for_each(|path| on_disk(path).map(|file| files.push(file)))?,
                },
                LayerStep::Text { name, text } => {
                    let document = Document::from_text(&name.to_string_lossy(), text, options)?;
                    files.push(StackedFile { path: name.clone(), document, is_on_disk: false, given_as: Some(number) });
                }
                LayerStep::Variables { .. } | LayerStep::Value { .. } => {}
                LayerStep::Document(_) | LayerStep::NoPrefix => return Ok(false),
            }
            layers.resize(files.len(), number);
        }
        Ok(true)
    }
}

fn is_absent(path: &Path) -> bool {
    path.try_exists().is_ok_and(|is_there| !is_there)
}

/// The files of a folder that are layers, with those of `in_place` that are yet to be written there.
fn files_of(folder: &Path, in_place: &[StackedFile]) -> Result<Vec<PathBuf>, Error> {
    let mut paths = listing(folder, CONFIG_ENDINGS)?;
    let own = in_place.iter().filter(|file| file.is_on_disk && file.path.parent() == Some(folder));
    paths.extend(own.filter(|file| is_absent(&file.path) && !file.path.is_symlink()).map(|file| file.path.clone()));
    paths.sort_unstable();
    paths.retain(|path| path.is_file() || !path.exists());
    Ok(paths)
}
