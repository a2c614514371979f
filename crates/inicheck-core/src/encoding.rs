//! Bytes to text and back. This is the only place that knows about encodings.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Code, Diagnostic};
use crate::error::{Error, ErrorKind};
use crate::place::span::Span;
use crate::text::shown;

/// How a text was stored.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Storage {
    pub encoding: &'static Encoding,
    pub has_bom: bool,
}

impl Storage {
    pub const UTF8: Storage = Storage { encoding: UTF_8, has_bom: false };

    /// `None` if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        let marked = if self.has_bom { Cow::Owned(format!("\u{feff}{text}")) } else { Cow::Borrowed(text) };
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let to_bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(marked.encode_utf16().flat_map(to_bytes).collect());
        }
        if self.has_bom {
            return Some(Cow::Owned(marked.into_owned().into_bytes()));
        }
        let (bytes, _, had_unmappable) = self.encoding.encode(text);
        (!had_unmappable).then_some(bytes)
    }
}

pub(crate) struct Decoded {
    pub text: String,
    pub storage: Storage,
    /// The bytes, kept only if the text does not encode back to them.
    pub original: Option<Vec<u8>>,
    pub problem: Option<Diagnostic>,
}

pub(crate) fn by_label(label: &str) -> Result<&'static Encoding, Error> {
    // Python's spellings (`latin-1`, `utf_16_le`, `utf-8-sig`, `cp932`) are what our users know.
    let dashed = label.to_ascii_lowercase().replace('_', "-");
    let alias = match dashed.as_str() {
        "utf-8-sig" => "utf-8",
        "utf-16-le" | "utf16" => "utf-16le",
        "utf-16-be" => "utf-16be",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "mac-roman" | "macroman" => "macintosh",
        other => other,
    };
    let known = |label: &str| Encoding::for_label(label.as_bytes()).filter(|encoding| *encoding != REPLACEMENT);
    known(label).or_else(|| known(alias)).or_else(|| known(&alias.replace('-', ""))).ok_or_else(|| {
        let message = format!("unknown encoding {}; try utf-8, utf-16le, windows-1252 or shift_jis", shown(label));
        Error::new(ErrorKind::Usage, message)
    })
}

/// A byte-order mark decides; then `given`; then the bytes themselves.
pub(crate) fn decode(mut bytes: Vec<u8>, given: Option<&'static Encoding>) -> Decoded {
    let bom = Encoding::for_bom(&bytes);
    let bom_length = bom.map_or(0, |(_, length)| length);
    let known = bom.map(|(encoding, _)| encoding).or(given).or_else(|| unmarked_utf16(&bytes));
    if known.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(mut text) => {
                text.drain(..bom_length);
                let storage = Storage { encoding: UTF_8, has_bom: bom.is_some() };
                return Decoded { text, storage, original: None, problem: None };
            }
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let encoding = known.unwrap_or_else(|| guess(&bytes));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[bom_length..]);
    let text = text.into_owned();
    let first = |wanted: fn(char) -> bool| text.matches(wanted).next().map(|found| Span::within(&text, found));
    let problem = if known.is_none() && encoding == UTF_8 {
        let message = "the file was read as UTF-8, which is a guess, because this byte is not valid in it";
        Some(Diagnostic::warning(Code::Encoding, message).at(first(|c| c == '\u{fffd}')))
    } else if malformed {
        Some(Diagnostic::error(Code::Encoding, format!("the file has bytes that are not valid {}", encoding.name())))
            .map(|problem| problem.at(first(|c| c == '\u{fffd}')))
    } else {
        let message = format!("the file is not UTF-8; it was read as {}, which is a guess", encoding.name());
        known.is_none().then(|| Diagnostic::warning(Code::Encoding, message).at(first(|c| !c.is_ascii())))
    };
    let problem = problem.map(|problem| problem.advise("save it as UTF-8, or name its encoding with --encoding"));
    let storage = Storage { encoding, has_bom: bom.is_some() };
    let original = storage.encode(&text).is_none_or(|again| *again != *bytes).then_some(bytes);
    Decoded { text, storage, original, problem }
}

/// INI syntax is ASCII, so in UTF-16 most units have a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    memchr::memchr(0, sample)?;
    let mostly =
        |is_ascii: fn(&[u8]) -> bool| sample.chunks_exact(2).filter(|unit| is_ascii(unit)).count() * 4 > sample.len();
    if mostly(|unit| unit[0] != 0 && unit[1] == 0) {
        Some(UTF_16LE)
    } else {
        mostly(|unit| unit[0] == 0 && unit[1] != 0).then_some(UTF_16BE)
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE: usize = 256 << 10;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + SAMPLE);
    // A byte pasted in from elsewhere must not garble all the other characters.
    let count = |chunk: std::str::Utf8Chunk<'_>| {
        (chunk.valid().chars().filter(|c| !c.is_ascii()).count(), chunk.invalid().len())
    };
    let (valid, invalid) = bytes.utf8_chunks().map(count).fold((0, 0), |all, more| (all.0 + more.0, all.1 + more.1));
    if valid > 2 * invalid {
        return UTF_8;
    }
    // One or two odd bytes are too few for statistics, which then pick an exotic code page.
    if bytes[start..].iter().filter(|byte| !byte.is_ascii()).nth(2).is_none() {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether the start of a text is too full of control characters to be one that a person wrote.
pub(crate) fn looks_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let is_control = |byte: &&u8| **byte < b' ' && !matches!(byte, b'\t'..=b'\r');
    memchr::memchr(0, sample).is_some() && sample.iter().filter(is_control).count() * 20 > sample.len()
}
