//! The names by which users ask for an encoding.

use super::Encoding;
use super::code_page::CodePage;
use crate::diagnostic::error::{Error, ErrorKind};
use crate::wording::shown;

/// Without their dashes. The web takes some of them for windows-1252.
const ASCII_LABELS: [&str; 10] =
    ["ascii", "usascii", "us", "646", "iso646us", "isoir6", "ansix3.41968", "csascii", "cp367", "ibm367"];

pub(crate) fn by_label(label: &str) -> Result<Encoding, Error> {
    // Python's spellings (`latin-1`, `utf_16_le`, `utf-8-sig`, `cp932`) are what our users know.
    let dashed = label.trim_ascii().to_ascii_lowercase().replace('_', "-");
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
    let joined = alias.replace('-', "");
    if ASCII_LABELS.contains(&joined.as_str()) {
        return Ok(Encoding::CodePage(CodePage::ASCII));
    }
    [label, alias, &joined].into_iter().find_map(of_the_web).or_else(|| of_dos(&joined)).ok_or_else(|| {
        let label = shown(label);
        let message = format!("unknown encoding {label}; try utf-8, utf-16le, windows-1252, cp850 or shift_jis");
        Error::new(ErrorKind::Usage, message)
    })
}

fn of_the_web(label: &str) -> Option<Encoding> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::Web)
}

fn of_dos(label: &str) -> Option<Encoding> {
    let number = ["cp", "ibm", "csibm", "dos", "oem"].iter().find_map(|prefix| label.strip_prefix(prefix));
    match number.unwrap_or(label).trim_start_matches('0') {
        "866" => Some(Encoding::Web(encoding_rs::IBM866)),
        "874" => Some(Encoding::Web(encoding_rs::WINDOWS_874)),
        number => CodePage::of_dos(number).map(Encoding::CodePage),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_encoding_has_its_usual_names() {
        let names = [
            ("US-ASCII", &["ascii", "US-ASCII", "us_ascii", " ascii ", "ANSI_X3.4-1968", "646"][..]),
            ("IBM850", &["cp850", "CP-850", "ibm850", "IBM_850", "850", "dos-850"]),
            ("IBM858", &["cp858", "IBM00858"]),
            ("IBM866", &["cp866", "866", "oem866"]),
            ("windows-1252", &["latin-1", "iso-8859-1", "cp1252", "ibm819"]),
            ("UTF-16LE", &["utf_16_le", "utf-16"]),
        ];
        for (name, labels) in names {
            labels.iter().for_each(|label| assert_eq!(by_label(label).unwrap().name(), name, "{label}"));
        }
        for label in ["", "cp", "cp851", "ibm", "iso-2022-kr"] {
            assert!(by_label(label).is_err(), "{label}");
        }
    }
}
