//! A fault as people may see it, with the passwords of its document masked.

use std::ops::Range;

use inicheck::wording::{MASK, escape_controls};
use inicheck::{Document, LineIndex, UserConfig};

use crate::Fault;
use crate::fault::Alteration;

/// Masking a shorter text wherever it occurs would blot out a log, and so give the text away.
const SHORTEST_MASKED: usize = 3;

pub(crate) struct Masking<'a> {
    document: &'a Document,
    /// In order; each is within one line.
    secrets: Vec<Range<usize>>,
    lines: LineIndex<'a>,
}

impl<'a> Masking<'a> {
    /// `config` is that of the document, and tells which of its items are passwords.
    pub fn new(document: &'a Document, config: &UserConfig) -> Self {
        Masking { document, secrets: config.secret_spans(), lines: document.lines() }
    }

    /// Counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.lines.line(offset)
    }

    /// Whether a fault is in a line with a password. Any message about it could then quote the password as a name.
    pub fn touches_a_secret(&self, fault: &Fault<'_>) -> bool {
        let edits = || fault.edits.iter().flat_map(|edit| [self.lines_of(&edit.range, false), edit.copied.clone()]);
        edits().any(|range| self.secrets_in(range).next().is_some())
    }

    /// The lines that go and the lines that come, as the hunks of a unified diff with no context, for people to read.
    pub fn diff(&self, fault: &Fault<'_>) -> String {
        let (mut diff, mut shift) = (String::new(), 0);
        for edits in fault.edits.chunk_by(|a, b| {
            self.line(a.range.end) == self.line(b.range.start) && a.range.is_empty() == b.range.is_empty()
        }) {
            let lines =
                self.lines_of(&(edits[0].range.start..edits[edits.len() - 1].range.end), !edits[0].copied.is_empty());
            let (before, after) = (self.edited(lines.clone(), &[]), self.edited(lines.clone(), edits));
            let [before, after] = [before, after]
                .map(|text| text.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(visible).collect::<Vec<_>>());
            // Ending a last line, so that another can follow it, does not change it.
            let same = usize::from(before.len() < after.len() && before.first() == after.first());
            let (before, after, first) = (&before[same..], &after[same..], (self.line(lines.start) + same) as isize);
            let start = |first: isize, count: usize| first - isize::from(count == 0);
            diff += &format!(
                "@@ -{},{} +{},{} @@\n",
                start(first, before.len()),
                before.len(),
                start(first + shift, after.len()),
                after.len()
            );
            diff.extend(
                before.iter().flat_map(|line| ["-", line, "\n"]).chain(after.iter().flat_map(|line| ["+", line, "\n"])),
            );
            shift += after.len() as isize - before.len() as isize;
        }
        diff
    }

    /// The passwords, both as they are and as `fault` leaves them.
    pub fn passwords(&self, fault: Option<&Fault<'_>>) -> Vec<String> {
        let (text, mut passwords) = (self.document.text(), Vec::new());
        for secret in &self.secrets {
            let mut faulty = text[secret.clone()].to_owned();
            for edit in fault
                .iter()
                .flat_map(|fault| fault.edits.iter().rev())
                .filter(|edit| secret.start <= edit.range.start && edit.range.end <= secret.end)
            {
                faulty.replace_range(edit.range.start - secret.start..edit.range.end - secret.start, &edit.text);
            }
            // A program may cut a comment off, or quotes.
            for whole in [&text[secret.clone()], &faulty] {
                let uncommented = [" #", " ;", "\t#", "\t;"]
                    .iter()
                    .filter_map(|mark| whole.split(mark).next())
                    .min_by_key(|part| part.len())
                    .unwrap_or(whole);
                passwords.extend([whole, uncommented].map(|part| part.trim().trim_matches(['"', '\'']).to_owned()));
            }
        }
        passwords.retain(|password| password.len() >= SHORTEST_MASKED);
        // A log is read as UTF-8, and may quote the file in its own encoding.
        let garbled = |password: &String| match self.document.encoding() {
            "UTF-8" => None,
            "UTF-16LE" | "UTF-16BE" => Some(password.chars().map(String::from).collect::<Vec<_>>().join("\0")),
            _ => Some(password.replace(|c: char| !c.is_ascii(), "\u{fffd}")),
        };
        passwords.extend(Vec::from_iter(passwords.iter().filter_map(garbled)));
        passwords
    }

    /// The whole lines around a range. Lines that are inserted before a line do not change it.
    fn lines_of(&self, range: &Range<usize>, inserts_lines: bool) -> Range<usize> {
        let [first, last] = [range.start, range.end].map(|offset| self.lines.line_range(self.line(offset)));
        let ends_a_line = last.start == range.end && first.start == range.start && (inserts_lines || !range.is_empty());
        first.start..if ends_a_line { range.end } else { last.end }
    }

    fn secrets_in(&self, range: Range<usize>) -> impl Iterator<Item = &Range<usize>> {
        let first = self.secrets.partition_point(|secret| secret.end <= range.start);
        self.secrets[first..].iter().take_while(move |secret| secret.start < range.end)
    }

    fn edited(&self, lines: Range<usize>, edits: &[Alteration]) -> String {
        let (mut shown, mut reached) = (String::new(), lines.start);
        for edit in edits {
            self.push_masked(&mut shown, reached..edit.range.start);
            let is_in_secret = edit.copied.is_empty()
                && self.secrets_in(edit.range.start.saturating_sub(1)..edit.range.start + 1).next().is_some();
            if is_in_secret && !edit.text.trim().is_empty() {
                push_mask(&mut shown)
            } else {
                shown.push_str(&edit.text)
            }
            self.push_masked(&mut shown, edit.copied.clone());
            reached = edit.range.end;
        }
        self.push_masked(&mut shown, reached..lines.end.max(reached));
        shown
    }

    fn push_masked(&self, shown: &mut String, range: Range<usize>) {
        let (text, mut reached) = (self.document.text(), range.start);
        for secret in self.secrets_in(range.clone()).filter(|_| !range.is_empty()) {
            shown.push_str(&text[reached..secret.start.max(reached)]);
            push_mask(shown);
            reached = secret.end.min(range.end);
        }
        shown.push_str(&text[reached..range.end]);
    }
}

fn push_mask(shown: &mut String) {
    if !shown.ends_with(MASK) {
        shown.push_str(MASK);
    }
}

/// A line with its control characters, other than tabs, spelled out.
pub(crate) fn visible(line: &str) -> String {
    line.split('\t').map(escape_controls).collect::<Vec<_>>().join("\t")
}
