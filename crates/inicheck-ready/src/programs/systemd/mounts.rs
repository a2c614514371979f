//! Bind mounts and disk images.

use super::data::base64;
use super::known::PARTITIONS;
use super::names::one_of;
use super::paths::{absolute, optional};
use super::specifiers;
use super::words::each_word;
use crate::form::{Judgement, expect, is_among};

const PARTITION_POLICIES: &str = "verity signed encrypted encryptedwithintegrity unprotected unused absent open ignore \
    read-only-on read-only-off growfs-on growfs-off btrfs erofs ext4 f2fs squashfs vfat xfs";

pub(super) fn bind_paths(text: &str) -> Judgement {
    // Quotes protect a colon here.
    if text.contains(['"', '\'']) {
        return Ok(());
    }
    each_word(text, |word| {
        let mut parts = word.splitn(3, ':');
        parts.next().map_or(Ok(()), optional)?;
        parts.next().map_or(Ok(()), absolute)?;
        let is_option = |option: &str| option.is_empty() || is_among(option, "rbind norbind");
        expect(
            parts.next().is_none_or(is_option),
            "`source:destination`, optionally followed by `:rbind` or `:norbind`",
        )
    })
}

pub(super) fn temporary_paths(text: &str) -> Judgement {
    each_word(text, |word| absolute(word.split_once(':').map_or(word, |(path, _)| path)))
}

fn partition(name: &str) -> Judgement {
    one_of(name, PARTITIONS, "options after the name of a partition, such as `root:ro`")
}

/// Pairs of a partition and its options. Options that stand alone are the root partition's.
fn partition_options(parts: &[&str]) -> Judgement {
    parts.iter().try_for_each(|part| specifiers::known(part))?;
    parts.chunks_exact(2).try_for_each(|pair| partition(pair[0]))
}

fn parts(word: &str) -> Vec<&str> {
    word.split(':').filter(|part| !part.is_empty()).collect()
}

pub(super) fn mount_images(text: &str) -> Judgement {
    each_word(text, |word| match &parts(word)[..] {
        [source, destination, options @ ..] => {
            optional(source).and(absolute(destination)).and(partition_options(options))
        }
        _ => expect(false, "an image and its mount point, such as `/srv/a.raw:/mnt`"),
    })
}

pub(super) fn extension_images(text: &str) -> Judgement {
    each_word(text, |word| match parts(word).split_first() {
        Some((source, options)) => optional(source).and(partition_options(options)),
        None => Ok(()),
    })
}

pub(super) fn image_options(text: &str) -> Judgement {
    each_word(text, |word| partition_options(&parts(word)))
}

pub(super) fn image_policy(text: &str) -> Judgement {
    const WHAT: &str = "a policy such as `root=verity+signed:=absent`";
    if is_among(text, "* - ~") {
        return Ok(());
    }
    text.split(':').try_for_each(|rule| {
        let Some((name, flags)) = rule.split_once('=') else { return expect(false, WHAT) };
        if !name.trim().is_empty() {
            one_of(name.trim(), PARTITIONS, WHAT)?;
        }
        let mut flags = flags.split('+').map(str::trim).filter(|flag| !matches!(*flag, "" | "-"));
        flags.try_for_each(|flag| one_of(flag, PARTITION_POLICIES, WHAT))
    })
}

pub(super) fn root_hash(text: &str) -> Judgement {
    let digits = text.split_whitespace().collect::<String>();
    let is_hash = digits.len() >= 32 && digits.len() % 2 == 0 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    expect(is_hash || text.starts_with('/'), "a hash of at least 32 digits in base 16, or an absolute path")
}

pub(super) fn root_signature(text: &str) -> Judgement {
    match text.strip_prefix("base64:") {
        Some(data) => base64(data),
        None => expect(text.starts_with('/'), "an absolute path, or `base64:` and the signature"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn mounts() {
        sorts(bind_paths, &["/a -/b:/c %t/d:/e:norbind"], &[], &["a:/b", "/a:b", "/a:/b:ro"]);
        sorts(temporary_paths, &["/var:ro,size=10%% /a"], &[], &["var:ro"]);
    }

    #[test]
    fn images() {
        sorts(
            mount_images,
            &["-/a.raw:/mnt", "/a:/b:ro", "/a:/b:root:ro:usr:rw"],
            &[],
            &["/a.raw", "a:/b", "/a:/b:rot:ro"],
        );
        sorts(extension_images, &["/a.raw", "/a:root:ro"], &[], &["a.raw"]);
        sorts(image_options, &["ro", "root:ro home:rw"], &[], &["rot:ro"]);
        sorts(image_policy, &["*", "root=verity+signed:=absent"], &[], &["root", "root=safe", "rot=open"]);
        sorts(root_hash, &["/a", &"0f".repeat(16)], &[], &["0f", "a.hash"]);
        sorts(root_signature, &["/a.p7s", "base64:aGk="], &[], &["a.p7s", "base64:!"]);
    }
}
