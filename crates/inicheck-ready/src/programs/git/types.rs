//! git's numbers and colours.

use inicheck::Registry;

use crate::form::{Form, Judgement, expect, is_among, is_unsigned, register_forms, unknown_word};

const COLORS: &str = "normal default black red green yellow blue magenta cyan white";
const ATTRIBUTES: &str = "bold dim italic ul blink reverse strike";

pub(crate) fn register(registry: &mut Registry) {
    register_forms(registry, [("git_int", Form(int)), ("git_color", Form(color))]);
}

fn int(text: &str) -> Judgement {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let digits = unsigned.strip_suffix(['k', 'm', 'g', 'K', 'M', 'G']).unwrap_or(unsigned);
    expect(is_unsigned(digits), "a whole number, with `k`, `m` or `g` after it or not")
}

fn color(text: &str) -> Judgement {
    let (colors, others): (Vec<&str>, Vec<&str>) = text.split_whitespace().partition(|word| is_color(word));
    if let Some(word) = others.iter().find(|word| !is_attribute(word)) {
        return Err(unknown_word(word, &[COLORS, ATTRIBUTES].join(" "), "colours and attributes, such as `red bold`"));
    }
    expect(colors.len() <= 2, "at most two colours, for the text and its background")
}

fn is_color(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    match word.strip_prefix('#') {
        Some(digits) => matches!(digits.len(), 3 | 6) && digits.bytes().all(|byte| byte.is_ascii_hexdigit()),
        None => {
            is_among(word.strip_prefix("bright").unwrap_or(&word), COLORS)
                || word.parse::<i16>().is_ok_and(|number| (-1..=255).contains(&number))
        }
    }
}

fn is_attribute(word: &str) -> bool {
    let plain = word.strip_prefix("no-").or_else(|| word.strip_prefix("no")).unwrap_or(word);
    word.eq_ignore_ascii_case("reset") || is_among(plain, ATTRIBUTES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn numbers_and_colours() {
        sorts(int, &["0", "-1", "512m", "0x10"], &[], &["1.5g", "2gb", "k", "", "true"]);
        let good = ["", "red", "Yellow black ul", "brightblue no-bold", "#ff0ab3 22", "reset"];
        sorts(color, &good, &[], &["orange", "red blue green", "256", "bold,red", "underline"]);
    }
}
