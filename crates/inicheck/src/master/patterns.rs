//! The regular expressions of one master. Each is compiled once, and together they have a limit.

use std::sync::Arc;

use compact_str::CompactString;
use foldhash::HashMap;
use inicheck_core::master::Word;
use inicheck_core::master::mistake::Mistake;
use inicheck_core::wording::shown;

use crate::schema::pattern::Pattern;
use crate::schema::sources::Sources;

const MOST_BYTES: u64 = 256 << 20;

pub(super) struct Patterns {
    /// For each file, whether its own tests have checked its patterns. Those compile it whole and alone.
    checked_files: Vec<bool>,
    by_source: HashMap<(CompactString, bool), Arc<Pattern>>,
    bytes: u64,
}

impl Patterns {
    pub fn new(sources: &Sources) -> Self {
        let is_included = !sources.is_all_ready();
        let is_checked = |file| sources.index.is_some() || is_included && sources.is_ready(file);
        Patterns {
            checked_files: (0..sources.files.len()).map(is_checked).collect(),
            by_source: HashMap::default(),
            bytes: 0,
        }
    }

    /// One from an index, which the tests of its master have checked.
    pub fn indexed(&mut self, source: &str, ignores_case: bool) -> Arc<Pattern> {
        let known = self.by_source.entry((source.into(), ignores_case));
        known.or_insert_with(|| Arc::new(Pattern::unchecked(source, ignores_case))).clone()
    }

    pub fn compile(&mut self, word: &Word, ignores_case: bool) -> Result<Arc<Pattern>, Mistake> {
        let key = (CompactString::from(&*word.text), ignores_case);
        if let Some(pattern) = self.by_source.get(&key) {
            return Ok(pattern.clone());
        }
        let is_checked = word.site.is_some_and(|site| self.checked_files.get(site.file as usize) == Some(&true));
        let pattern = Arc::new(match is_checked {
            true => Pattern::unchecked(&word.text, ignores_case),
            false => Pattern::new(&word.text, ignores_case).map_err(|cause| malformed(word, &cause))?,
        });
        self.by_source.insert(key, pattern.clone());
        let was_within = self.bytes <= MOST_BYTES;
        self.bytes = self.bytes.saturating_add(pattern.bytes);
        // One mistake refuses the master, and nothing is built until a file is checked.
        if was_within && self.bytes > MOST_BYTES {
            let message =
                format!("the regular expressions up to here are past the limit of {} MiB of memory", MOST_BYTES >> 20);
            let help = "use fewer of them, and `max_length` in place of a large count".to_owned();
            return Err(Mistake { help: Some(help), ..Mistake::new(word.site, message) });
        }
        Ok(pattern)
    }
}

fn malformed(word: &Word, cause: &str) -> Mistake {
    Mistake {
        help: word.site.filter(|_| !word.quoted).map(|_| "a pattern that contains a comma goes in quotes".to_owned()),
        ..Mistake::new(word.site, format!("bad regular expression {}: {cause}", shown(&word.text)))
    }
}
