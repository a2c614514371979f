//! Volumes, mounts, devices and secrets, as Podman's options take them.

use inicheck::Problem;

use super::values::is_name;
use crate::form::{Judgement, expect, is_among, unknown_word};

const VOLUME_OPTIONS: &str = "ro rw z Z O U exec noexec dev nodev suid nosuid private rprivate shared rshared slave rslave \
                              unbindable runbindable bind rbind cached delegated copy nocopy no-dereference nocreate \
                              idmap upperdir workdir subpath";
const MOUNT_TYPES: &str = "bind volume tmpfs ramfs image artifact glob devpts";

fn without_tilde(path: &str) -> Judgement {
    if path.starts_with("~/") {
        return Err(Problem::error("no shell reads this, so `~` is not the home folder").help("write `%h`"));
    }
    Ok(())
}

pub(super) fn environment_file(path: &str) -> Judgement {
    if path.starts_with('-') {
        return Err(Problem::error("Quadlet reads the `-` as part of the path").help("remove it; the file must exist"));
    }
    without_tilde(path)
}

pub(super) fn volume(text: &str) -> Judgement {
    let mut parts = text.splitn(3, ':');
    let first = parts.next().unwrap_or(text);
    let (source, destination) = parts.next().map_or(("", first), |second| (first, second));
    without_tilde(source)?;
    if !source.is_empty() && !source.starts_with(['/', '.']) && !source.ends_with(".volume") && !is_name(source) {
        return Err(Problem::error("the source is neither a path nor the name of a volume")
            .help("a path starts with `/`, `./` or `%h`"));
    }
    expect(destination.starts_with('/'), "`source:/path`, with an absolute path in the container")?;
    let options = parts.next().unwrap_or_default();
    expect(!options.contains(':'), "`source:/path:options`, with commas between the options")?;
    let mut names = options.split_terminator(',').filter_map(|option| option.split('=').next());
    if let Some(unknown) = names.clone().find(|name| !is_among(name, VOLUME_OPTIONS)) {
        return Err(unknown_word(unknown, VOLUME_OPTIONS, "a volume with options such as `ro`, `z` or `U`"));
    }
    let labels = names.clone().filter(|name| is_among(name, "z Z O")).count();
    let has_both = names.clone().any(|name| name == "ro") && names.any(|name| name == "rw");
    expect(labels < 2 && !has_both, "a volume with only one of `z`, `Z` and `O`, and one of `ro` and `rw`")
}

pub(super) fn tmpfs(text: &str) -> Judgement {
    expect(text.starts_with('/'), "an absolute path, with its options after a `:`")
}

fn option<'t>(text: &'t str, names: &str) -> Option<&'t str> {
    text.split(',').filter_map(|part| part.split_once('=')).find(|(name, _)| is_among(name, names)).map(|pair| pair.1)
}

pub(super) fn mount(text: &str) -> Judgement {
    if !text.contains('=') {
        return Err(Problem::expected("`type=…,source=…,destination=…`").help("`Volume` takes `source:destination`"));
    }
    // Quotes protect a comma, as in CSV.
    if text.contains('"') {
        return Ok(());
    }
    let (kind, source) = (option(text, "type").unwrap_or("volume"), option(text, "source src"));
    if !is_among(kind, MOUNT_TYPES) {
        return Err(unknown_word(kind, MOUNT_TYPES, "a mount with a type such as `bind`, `volume` or `tmpfs`"));
    }
    source.map_or(Ok(()), without_tilde)?;
    expect(source.is_some() || !is_among(kind, "bind image artifact glob"), "a mount with a `source`")?;
    match option(text, "destination dest dst target") {
        Some(path) => expect(path.starts_with('/'), "a mount whose `destination` is an absolute path"),
        None => expect(kind == "glob", "a mount with a `destination`"),
    }
}

pub(super) fn device(text: &str) -> Judgement {
    // `vendor.com/class=name` is a device of CDI.
    let path = text.strip_prefix('-').unwrap_or(text);
    expect(path.starts_with('/') || path.contains('='), "the absolute path of a device")
}

pub(super) fn secret(text: &str) -> Judgement {
    const OPTIONS: &str = "source type target uid gid mode id src env";
    let mut names = text.split(',').skip(1).filter_map(|part| part.split_once('=')).map(|(name, _)| name);
    if let Some(unknown) = names.find(|name| !is_among(name, OPTIONS)) {
        return Err(unknown_word(unknown, OPTIONS, "a secret's name, and options that Podman knows"));
    }
    let is_known = option(text, "type").is_none_or(|kind| is_among(kind, "mount env file"));
    expect(is_known, "a secret of the type `mount` or `env`")
}
