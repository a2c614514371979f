//! ASCII and the code pages of DOS, which the encodings of the web leave out.

use oem_cp::code_table::*;

/// An encoding with one byte for each character, whose lower half is ASCII.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct CodePage {
    pub name: &'static str,
    upper_half: UpperHalf,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum UpperHalf {
    Empty,
    Full(&'static [char; 128]),
    WithGaps(&'static [Option<char>; 128]),
}

impl CodePage {
    pub const ASCII: CodePage = CodePage { name: "US-ASCII", upper_half: UpperHalf::Empty };

    /// 866 and 874 are not here, because the web has them.
    pub fn of_dos(number: &str) -> Option<Self> {
        use UpperHalf::{Full, WithGaps};
        let (name, upper_half) = match number {
            "437" => ("IBM437", Full(&DECODING_TABLE_CP437)),
            "720" => ("DOS-720", Full(&DECODING_TABLE_CP720)),
            "737" => ("IBM737", Full(&DECODING_TABLE_CP737)),
            "775" => ("IBM775", Full(&DECODING_TABLE_CP775)),
            "850" => ("IBM850", Full(&DECODING_TABLE_CP850)),
            "852" => ("IBM852", Full(&DECODING_TABLE_CP852)),
            "855" => ("IBM855", Full(&DECODING_TABLE_CP855)),
            "857" => ("IBM857", WithGaps(&DECODING_TABLE_CP857)),
            "858" => ("IBM858", Full(&DECODING_TABLE_CP858)),
            "860" => ("IBM860", Full(&DECODING_TABLE_CP860)),
            "861" => ("IBM861", Full(&DECODING_TABLE_CP861)),
            "862" => ("IBM862", Full(&DECODING_TABLE_CP862)),
            "863" => ("IBM863", Full(&DECODING_TABLE_CP863)),
            "864" => ("IBM864", WithGaps(&DECODING_TABLE_CP864)),
            "865" => ("IBM865", Full(&DECODING_TABLE_CP865)),
            "869" => ("IBM869", Full(&DECODING_TABLE_CP869)),
            _ => return None,
        };
        Some(CodePage { name, upper_half })
    }

    /// The text, and whether it has U+FFFD for a byte that means nothing.
    pub fn decode(self, bytes: &[u8]) -> (String, bool) {
        let text: String =
            bytes.iter().map(|&byte| self.character(byte).unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        let is_malformed = text.contains(char::REPLACEMENT_CHARACTER);
        (text, is_malformed)
    }

    /// `None` if the code page lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let mut upper: Vec<(char, u8)> = (128..=255).filter_map(|byte| Some((self.character(byte)?, byte))).collect();
        upper.sort_unstable();
        let byte = |c: char| match c.is_ascii() {
            true => Some(c as u8),
            false => upper.binary_search_by_key(&c, |&(known, _)| known).ok().map(|at| upper[at].1),
        };
        text.chars().map(byte).collect()
    }

    fn character(self, byte: u8) -> Option<char> {
        let Some(at) = usize::from(byte).checked_sub(128) else { return Some(byte.into()) };
        match self.upper_half {
            UpperHalf::Empty => None,
            UpperHalf::Full(table) => Some(table[at]),
            UpperHalf::WithGaps(table) => table[at],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_with_a_meaning_is_written_back() {
        let pages: Vec<CodePage> = (0..1000).filter_map(|number| CodePage::of_dos(&number.to_string())).collect();
        assert_eq!(pages.len(), 16);
        for page in pages {
            let bytes: Vec<u8> = (0..=255).filter(|&byte| page.character(byte).is_some()).collect();
            let (text, is_malformed) = page.decode(&bytes);
            assert!(bytes.len() > 240 && !is_malformed, "{}", page.name);
            assert_eq!(page.encode(&text), Some(bytes), "{}", page.name);
            assert_eq!(page.encode("雪"), None);
        }
    }
}
