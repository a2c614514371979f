//! The `%` specifiers, which systemd replaces in most texts.

use inicheck::Problem;

use crate::form::Judgement;

const LETTERS: &str = "aAbBcCdDEfgGhHiIjJlLmMnNopPqrRsStTuUvVwWyY";

/// What follows each `%`, but for the pairs `%%`.
pub(super) fn used_in(text: &str) -> impl Iterator<Item = char> {
    text.split("%%").flat_map(|part| part.split('%').skip(1)).filter_map(|rest| rest.chars().next())
}

/// Whether a part of `text` is known only once systemd has loaded the unit.
pub(crate) fn is_used_in(text: &str) -> bool {
    used_in(text).any(|letter| LETTERS.contains(letter))
}

/// Before anything but a letter or a digit, `%` stands for itself.
pub(crate) fn known(text: &str) -> Judgement {
    match used_in(text).find(|&letter| letter.is_ascii_alphanumeric() && !LETTERS.contains(letter)) {
        Some(letter) => Err(Problem::error(format!("`%{letter}` is not a specifier that systemd knows"))
            .help("write `%%` for a percent sign")),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn only_letters_and_digits_are_specifiers() {
        sorts(known, &["%i on %H", "100%", "50% off", "%%F", "%%%n", "%é"], &[], &["%F", "a%20b", "%%%Q"]);
    }
}
