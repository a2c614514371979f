//! Bytes to text and back. This is the only place that knows about encodings.

mod code_page;
mod label;

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use self::code_page::CodePage;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::{Error, ErrorKind};
use crate::file::read::check_size;
use crate::place::span::Span;
use crate::wording::shown;

pub(crate) use label::by_label;

const UTF_8: Encoding = Encoding::Web(encoding_rs::UTF_8);
const UTF_16LE: Encoding = Encoding::Web(encoding_rs::UTF_16LE);
const UTF_16BE: Encoding = Encoding::Web(encoding_rs::UTF_16BE);

/// A way to store text as bytes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    /// One of the WHATWG Encoding Standard.
    Web(&'static encoding_rs::Encoding),
    CodePage(CodePage),
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Encoding::Web(encoding) => encoding.name(),
            Encoding::CodePage(page) => page.name,
        }
    }

    /// The text, and whether it has U+FFFD for bytes that are not valid.
    fn decode(self, bytes: &[u8]) -> (String, bool) {
        match self {
            Encoding::Web(encoding) => {
                let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
                (text.into_owned(), is_malformed)
            }
            Encoding::CodePage(page) => page.decode(bytes),
        }
    }
}

/// How a text was stored.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Storage {
    pub encoding: Encoding,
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
        match self.encoding {
            Encoding::Web(encoding) => {
                let (bytes, _, had_unmappable) = encoding.encode(text);
                (!had_unmappable).then_some(bytes)
            }
            Encoding::CodePage(page) => page.encode(text).map(Cow::Owned),
        }
    }
}

/// The bytes of a new file. UTF-16 gets a byte-order mark, without which few programs can read it.
pub(crate) fn encode_new(text: &str, encoding: Encoding) -> Result<Cow<'_, [u8]>, Error> {
    let has_bom = encoding == UTF_16LE || encoding == UTF_16BE;
    let storage = Storage { encoding, has_bom };
    // Some encoders put a look-alike for what they lack, as Shift_JIS puts a backslash for the yen sign.
    let is_faithful = |text: &str, bytes: &[u8]| has_bom || encoding == UTF_8 || encoding.decode(bytes).0 == text;
    storage.encode(text).filter(|bytes| is_faithful(text, bytes)).ok_or_else(|| {
        let is_lacking = |one: &&str| storage.encode(one).is_none_or(|bytes| !is_faithful(one, &bytes));
        let lacking = text.matches(|_| true).find(is_lacking).unwrap_or_default();
        let number = lacking.chars().next().map_or(0, u32::from);
        let message = format!("{} does not have the character {} (U+{number:04X})", encoding.name(), shown(lacking));
        Error::new(ErrorKind::Unwritable, message)
    })
}

pub(crate) struct Decoded {
    pub text: String,
    pub storage: Storage,
    /// The bytes, kept only if the text does not encode back to them.
    pub original: Option<Vec<u8>>,
    pub problem: Option<Diagnostic>,
}

/// A byte-order mark decides; then `given`; then the bytes themselves.
pub(crate) fn decode(mut bytes: Vec<u8>, given: Option<Encoding>) -> Decoded {
    let bom = encoding_rs::Encoding::for_bom(&bytes);
    let bom_length = bom.map_or(0, |(_, length)| length);
    let known = bom.map(|(encoding, _)| Encoding::Web(encoding)).or(given).or_else(|| unmarked_utf16(&bytes));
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
    let (text, malformed) = encoding.decode(&bytes[bom_length..]);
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
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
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

fn guess(bytes: &[u8]) -> Encoding {
    const SAMPLE: usize = 256 << 10;
    let start = encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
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
        return Encoding::Web(encoding_rs::WINDOWS_1252);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    Encoding::Web(detector.guess(None, Utf8Detection::Deny))
}

/// Whether the start of a text is too full of control characters to be one that a person wrote.
pub(crate) fn looks_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let is_control = |byte: &&u8| **byte < b' ' && !matches!(byte, b'\t'..=b'\r');
    memchr::memchr(0, sample).is_some() && sample.iter().filter(is_control).count() * 20 > sample.len()
}

pub(crate) fn decode_text_file(name: &str, bytes: Vec<u8>, given: Option<Encoding>) -> Result<Decoded, Error> {
    check_size(name, bytes.len())?;
    let is_utf32 = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    let decoded = decode(bytes, given);
    let cause = match (is_utf32, looks_binary(&decoded.text)) {
        (true, _) => "its encoding is UTF-32; save it as UTF-8",
        (_, true) => "it is a binary file, not text",
        _ => return Ok(decoded),
    };
    Err(Error::new(ErrorKind::Io, format!("cannot read {name}: {cause}")))
}
