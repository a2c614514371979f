//! Gives the same files to a dialect and to its program.

use std::ops::Range;
use std::process::{Command, Stdio};

use fastrand::Rng;
use inicheck_core::{Dialect, Document, ItemRef, ReadOptions, Value};
use serde_json::Value as Json;

use crate::random::Vocabulary;

/// Stands in our reading for a value that only the program can work out.
pub const ANY_VALUE: Json = Json::Bool(true);

/// A real reader, and how to compare with it.
pub struct Reader {
    pub dialect: Dialect,
    /// How many files there is time for.
    pub files: usize,
    pub vocabulary: Vocabulary,
    /// The name of the vocabulary's first header.
    pub section: &'static str,
    /// Our reading, in the form in which `ask.py` gives the program's when it is asked about this section.
    pub ours: fn(&Document, &str) -> Json,
    /// Whether the program splits lists itself.
    pub has_lists: bool,
    /// Whether a text, or the program's reading of it, shows an accident of the program that we do not follow.
    pub is_accident: fn(&str, &Json) -> bool,
    /// Whether the program departs from the specification that we follow, so that the text is not used.
    pub is_disputed: fn(&str) -> bool,
}

/// The elements of a value that is read as a list.
pub fn list_of(document: &Document, item: ItemRef<'_>) -> Vec<String> {
    let value = document.value_of(&document.tree().items[item.position()]);
    document.syntax().list(value).into_iter().map(Into::into).collect()
}

/// Whether a section is opened twice or has an item twice, which the engine refuses and a document keeps.
pub fn has_repeats(document: &Document) -> bool {
    let (naming, mut seen) = (document.naming(), std::collections::HashSet::new());
    document.sections().any(|section| {
        let mut names = section.items().map(|item| Some(naming.item(item.name()))).chain([None]);
        names.any(|name| !seen.insert((naming.section(section.name()), name)))
    })
}

fn agrees(ours: &Json, theirs: &Json) -> bool {
    match (ours, theirs) {
        (Json::Array(ours), Json::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(ours, theirs)| agrees(ours, theirs))
        }
        (Json::Object(ours), Json::Object(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().all(|(name, ours)| theirs.get(name).is_some_and(|theirs| agrees(ours, theirs)))
        }
        _ => *ours == ANY_VALUE && !theirs.is_null() || ours == theirs,
    }
}

/// Whether a line gives nothing, and is neither a comment nor blank.
fn skips_a_line(document: &Document) -> bool {
    let items = document.sections().flat_map(|section| section.items());
    let read: Vec<_> = items.map(|item| item.name_span().start..item.value_span().end).collect();
    let headers = Vec::from_iter(document.sections().filter_map(|section| section.header_span()));
    let (mut end, mut header_goes_on) = (0, false);
    document.text().split_inclusive(['\n', '\r']).any(|line| {
        let start = end;
        end += line.len();
        let is_within = |spans: &[Range<usize>]| spans.iter().any(|span| span.start < end && start < span.end);
        let continued = line.trim_end().strip_suffix('\\');
        let first = continued.unwrap_or(line).chars().find(|c| !c.is_whitespace() && !c.is_control());
        let is_content = first.is_some_and(|first| !matches!(first, '#' | ';'));
        // The span of a header that a backslash continues has only its first line.
        let is_header = header_goes_on || is_within(&headers);
        if is_content {
            header_goes_on = is_header && continued.is_some();
        }
        is_content && !is_header && !is_within(&read)
    })
}

impl Reader {
    fn document(&self, text: &str) -> Document {
        Document::from_text("file", text, ReadOptions::new().dialect(self.dialect)).unwrap()
    }

    fn ask(&self, cases: &[(String, String)]) -> Vec<Json> {
        let mut child = Command::new("python3")
            .args([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/ask.py"), self.dialect.as_str()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .expect("python3 is missing");
        serde_json::to_writer(std::io::BufWriter::new(child.stdin.take().unwrap()), cases).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "the reader cannot be run: {}", String::from_utf8_lossy(&output.stderr));
        let readings: Vec<Json> = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(readings.len(), cases.len());
        readings
    }

    /// Fails unless each text is read alike, and returns how many are accepted.
    fn compare(&self, cases: &[(String, String)]) -> usize {
        let (readings, mut differences) = (self.ask(cases), Vec::new());
        let mut accidents = 0;
        for ((text, section), theirs) in cases.iter().zip(&readings) {
            let document = self.document(text);
            let report = document.report();
            let ours = if report.is_valid() { (self.ours)(&document, section) } else { Json::Null };
            if !agrees(&ours, theirs) && (self.is_accident)(text, theirs) {
                accidents += 1;
            } else if !agrees(&ours, theirs) {
                let error = report.errors().next().map_or("", |error| error.message());
                differences.push((text.len(), format!("{text:?}\n    we: {ours} {error}\n    it: {theirs}")));
            } else if report.diagnostics().is_empty() && skips_a_line(&document) {
                differences.push((text.len(), format!("{text:?}\n    a line is skipped in silence")));
            }
        }
        differences.sort();
        let shortest: Vec<_> = differences.iter().take(14).map(|(_, shown)| shown.as_str()).collect();
        assert!(shortest.is_empty(), "{} of {} differ:\n{}", differences.len(), cases.len(), shortest.join("\n"));
        println!("{}: {accidents} differ by a known accident", self.dialect);
        assert!(accidents <= cases.len() / 100, "too many are excused");
        readings.iter().filter(|reading| !reading.is_null()).count()
    }
}

/// `READERS_SEED` tries other files than the usual ones.
fn seeded() -> Rng {
    Rng::with_seed(std::env::var("READERS_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number")))
}

pub fn reading(reader: &Reader) {
    let mut rng = seeded();
    let texts = std::iter::repeat_with(|| reader.vocabulary.file(&mut rng)).filter(|text| !(reader.is_disputed)(text));
    let cases = Vec::from_iter(texts.take(reader.files).map(|text| (text, reader.section.into())));
    let accepted = reader.compare(&cases);
    println!("{}: {accepted} of {} files are accepted", reader.dialect, cases.len());
    assert!((cases.len() / 4..cases.len() * 9 / 10).contains(&accepted), "too few are accepted, or too few refused");
}

/// What is written must be what we read, and what we read must be what the program reads.
pub fn writing(reader: &Reader) {
    let (mut rng, mut cases, vocabulary) = (seeded(), Vec::new(), &reader.vocabulary);
    let tries = reader.files / 3;
    for _ in 0..tries {
        let old_value = rng.choice(["", "key = old\n", "key =\n"]).unwrap();
        let mut document = reader.document(&format!("{}\n{old_value}last = 1\n", vocabulary.headers[0]));
        let section = if rng.u8(..4) == 0 { vocabulary.spoilt(&mut rng, "new") } else { reader.section.to_owned() };
        let is_list = reader.has_lists && rng.bool();
        let texts = Vec::from_iter((0..if is_list { rng.u8(..4) } else { 1 }).map(|_| vocabulary.jumble(&mut rng)));
        let mut elements = texts.iter().map(|text| Value::from(text.as_str()));
        let value = if is_list { Value::List(elements.collect()) } else { elements.next().unwrap() };
        if document.add_section(&section).and_then(|()| document.set(&section, "key", value)).is_err() {
            continue;
        }
        let item = document.item(&section, "key").unwrap();
        let read = if is_list { list_of(&document, item) } else { vec![item.value().unwrap().into()] };
        assert_eq!(read, texts, "{:?}", document.text());
        if !(reader.is_disputed)(document.text()) {
            cases.push((document.text().to_owned(), section));
        }
    }
    println!("{}: {} of {tries} values are written", reader.dialect, cases.len());
    assert!(cases.len() > tries / 3, "too few are written");
    let exact = Reader { is_accident: |_, _| false, ..*reader };
    assert_eq!(exact.compare(&cases), cases.len(), "a written file is refused");
}
