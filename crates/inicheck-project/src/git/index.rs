//! The paths in git's index, in its versions 2 to 4, whole or split.

use std::fs;
use std::ops::Range;
use std::path::Path;

/// Each path of version 4 repeats a part of the one before it, so without a limit they could fill any memory.
const LONGEST_PATH: usize = 8192;

/// The paths that git tracks, in order.
#[derive(Default)]
pub(super) struct Tracked {
    names: Vec<u8>,
    paths: Vec<Range<usize>>,
    ignores_case: bool,
}

/// What is left to read of a file.
struct Bytes<'a>(&'a [u8]);

impl Tracked {
    /// An index that is missing or damaged has only the paths that could be read.
    pub fn read(git_folder: &Path, hash_bytes: usize, ignores_case: bool) -> Self {
        let mut tracked = Tracked { ignores_case, ..Tracked::default() };
        tracked.add_index(git_folder, hash_bytes);
        if ignores_case {
            tracked.names.make_ascii_lowercase();
        }
        tracked.paths.sort_by_key(|path| &tracked.names[path.clone()]);
        tracked
    }

    /// Whether it has a path or one below it. `path` starts at the root, and ends in `/`.
    pub fn has(&self, path: &[u8]) -> bool {
        let folder = if self.ignores_case { path.to_ascii_lowercase() } else { path.to_owned() };
        let first_from = |start: &[u8]| {
            let position = self.paths.partition_point(|path| self.names[path.clone()] < *start);
            self.paths.get(position).map(|path| &self.names[path.clone()])
        };
        let file = folder.strip_suffix(b"/").unwrap_or(&folder);
        first_from(file) == Some(file) || first_from(&folder).is_some_and(|next| next.starts_with(&folder))
    }

    fn add_index(&mut self, git_folder: &Path, hash_bytes: usize) -> Option<()> {
        let read =
            |name: &str| Some(git_folder.join(name)).filter(|file| file.is_file()).and_then(|file| fs::read(file).ok());
        let index = read("index")?;
        let mut link = self.add_entries(&index, hash_bytes)?.extension(b"link")?;
        // A split index has the changes to a shared one.
        let hash = String::from_iter(link.take(hash_bytes)?.iter().map(|byte| format!("{byte:02x}")));
        let own = std::mem::take(&mut self.paths);
        read(&format!("sharedindex.{hash}")).and_then(|shared| self.add_entries(&shared, hash_bytes).map(drop));
        let mut is_deleted = link.bitmap(self.paths.len()).unwrap_or_default().into_iter();
        self.paths.retain(|_| is_deleted.next() != Some(true));
        self.paths.extend(own);
        Some(())
    }

    /// Returns the extensions, which follow the entries.
    fn add_entries<'a>(&mut self, index: &'a [u8], hash_bytes: usize) -> Option<Bytes<'a>> {
        const STAT_BYTES: usize = 40;
        const HAS_MORE_FLAGS: u64 = 0x4000;
        let mut rest = Bytes(index.strip_prefix(b"DIRC")?);
        let (version, count, mut last) = (rest.number(4)?, rest.number(4)?, 0..0);
        for _ in 0..count {
            let before = rest.0.len();
            rest.take(STAT_BYTES + hash_bytes)?;
            let flags = rest.number(2)?;
            rest.take(if flags & HAS_MORE_FLAGS == 0 { 0 } else { 2 })?;
            let kept = if version == 4 { last.len().checked_sub(rest.varint()?)? } else { 0 };
            let name = rest.take(memchr::memchr(0, rest.0).filter(|length| kept + length <= LONGEST_PATH)?)?;
            rest.take(if version == 4 { 1 } else { 8 - (before - rest.0.len()) % 8 })?;
            let start = self.names.len();
            self.names.extend_from_within(last.start..last.start + kept);
            self.names.extend_from_slice(name);
            last = start..self.names.len();
            self.paths.push(last.clone());
        }
        Some(rest)
    }
}

impl<'a> Bytes<'a> {
    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    fn number(&mut self, length: usize) -> Option<u64> {
        Some(self.take(length)?.iter().fold(0, |number, byte| number << 8 | u64::from(*byte)))
    }

    /// Seven bits in each byte, and one is added before each further byte.
    fn varint(&mut self) -> Option<usize> {
        let mut number = 0usize;
        loop {
            let byte = usize::from(*self.take(1)?.first()?);
            number = number.checked_add(byte & 127)?;
            if byte < 128 {
                return Some(number);
            }
            number = number.checked_add(1)?.checked_mul(128)?;
        }
    }

    fn extension(mut self, wanted: &[u8]) -> Option<Bytes<'a>> {
        loop {
            let (name, length) = (self.take(4)?, self.number(4)?);
            let content = self.take(length.try_into().ok()?)?;
            if name == wanted {
                return Some(Bytes(content));
            }
        }
    }

    /// At least the first `count` bits of an EWAH bitmap, in which a word describes a run of equal words and of the literal
    /// ones after it.
    fn bitmap(&mut self, count: usize) -> Option<Vec<bool>> {
        let (_, length) = (self.number(4)?, usize::try_from(self.number(4)?).ok()?);
        let (mut words, mut bits) = (Bytes(self.take(length.checked_mul(8)?)?), Vec::new());
        while let Some(marker) = words.number(8).filter(|_| bits.len() < count) {
            let run = ((marker >> 1) & u64::from(u32::MAX)) * 64;
            bits.resize(bits.len() + run.min(count as u64) as usize, marker & 1 == 1);
            for _ in 0..marker >> 33 {
                let word = words.number(8)?;
                bits.extend((0..64).map(|bit| (word >> bit) & 1 == 1));
            }
        }
        Some(bits)
    }
}
