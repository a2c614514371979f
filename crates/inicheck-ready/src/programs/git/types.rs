//! The table of git's types, and its numbers and colours.

use inicheck::{Checker, Code, Context, Problem, Registry, Shape, Value};

use super::{commands, dates, lists, paths, refs};
use crate::form::{Form, Judgement, expect, is_among, is_unsigned, register_forms, unknown_word};

const COLORS: &str = "normal default black red green yellow blue magenta cyan white";
const ATTRIBUTES: &str = "bold dim italic ul blink reverse strike";

pub(crate) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("git_int", Form(int)),
            ("git_int32", Form(|text| within(text, i32::MIN.into(), i32::MAX.into()))),
            ("git_uint", Form(|text| within(text, 0, u64::MAX.into()))),
            ("git_uint31", Form(|text| within(text, 0, i32::MAX.into()))),
            ("git_abbreviation", Form(abbreviation)),
            ("git_permissions", Form(permissions)),
            ("git_color", Form(color)),
            ("git_colors", Form(|text| text.split(',').try_for_each(color))),
            ("git_columns", Form(lists::columns)),
            ("git_dirstat", Form(lists::dirstat)),
            ("git_fsync", Form(lists::fsync)),
            ("git_highlights", Form(lists::highlights)),
            ("git_moved_whitespace", Form(lists::moved_whitespace)),
            ("git_sort_key", Form(lists::sort_key)),
            ("git_whitespace", Form(lists::whitespace)),
            ("git_date_format", Form(dates::format)),
            ("git_expiry", Form(dates::expiry)),
            ("git_branch_name", Form(refs::branch_name)),
            ("git_fetch_refspec", Form(refs::fetch_refspec)),
            ("git_push_refspec", Form(refs::push_refspec)),
            ("git_remote_head", Form(refs::remote_head)),
            ("git_path", Form(paths::path)),
            ("git_repository", Form(paths::repository)),
            ("git_submodule_path", Form(paths::submodule_path)),
            ("git_command", Form(commands::command)),
            ("git_editor", Form(commands::editor)),
            ("git_helper", Form(commands::helper)),
            ("git_update", Form(commands::update)),
            ("git_person", Form(paths::as_typed)),
        ],
    );
    registry.insert("git_alias", Placed(|text, context| commands::alias(context.item(), text)));
    registry.insert("git_included", Placed(|text, context| paths::included(context.section(), text)));
}

/// A form that depends on the name of its item or its section.
struct Placed(fn(&str, &Context<'_>) -> Judgement);

impl Checker for Placed {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        self.0(text, context).map(|()| text.into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// As C's `strtol` reads it, so a leading 0 makes it octal.
fn number(text: &str) -> Option<i128> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).to_ascii_lowercase();
    let power = unsigned.chars().last().and_then(|letter| "kmg".find(letter)).map_or(0, |position| position + 1);
    let digits = &unsigned[..unsigned.len() - power.min(1)];
    let (radix, body) = match digits.strip_prefix("0x") {
        Some(body) => (16, body),
        None => (if digits.starts_with('0') { 8 } else { 10 }, digits),
    };
    let amount = i128::from(u64::from_str_radix(body, radix).ok().filter(|_| is_unsigned(digits))?) << (10 * power);
    Some(if text.starts_with('-') { -amount } else { amount })
}

fn int(text: &str) -> Judgement {
    expect(number(text).is_some(), "a whole number, with an optional `k`, `m` or `g` after it")
}

fn within(text: &str, min: i128, max: i128) -> Judgement {
    let bound = match number(text) {
        Some(number) if number < min => format!("at least {min}"),
        Some(number) if number > max => format!("at most {max}"),
        _ => return int(text),
    };
    Err(Problem::expected(bound).code(Code::OutOfRange))
}

fn is_word(text: &str, words: &str) -> bool {
    is_among(&text.to_ascii_lowercase(), words)
}

fn abbreviation(text: &str) -> Judgement {
    if text.is_empty() || is_word(text, "auto false no off") {
        return Ok(());
    }
    expect(number(text).is_some(), "a number of digits, `auto` or `no`")?;
    within(text, 4, i32::MAX.into())
}

fn permissions(text: &str) -> Judgement {
    match u32::from_str_radix(text, 8) {
        Ok(mode) => expect(mode <= 2 || mode & 0o600 == 0o600, "a mode that lets the owner read and write"),
        Err(_) => expect(
            is_among(text, "umask group all world everybody")
                || text.is_empty()
                || is_word(text, "true yes on false no off")
                || number(text).is_some(),
            "`umask`, `group`, `all`, a boolean, or a mode such as `0660`",
        ),
    }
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
        sorts(int, &["0", "-1", "512m", "0x10"], &[], &["1.5g", "2gb", "k", "", "true", "08", "--1", "é"]);
        let good = ["", "red", "Yellow black ul", "brightblue no-bold", "#ff0ab3 22", "reset"];
        sorts(color, &good, &[], &["orange", "red blue green", "256", "bold,red", "underline"]);
    }

    #[test]
    fn a_unit_counts_towards_a_bound() {
        sorts(|text| within(text, 0, i32::MAX.into()), &["0", "1g", "010"], &[], &["-1", "2g", "x"]);
    }

    #[test]
    fn abbreviations_and_permissions_take_words_and_numbers() {
        sorts(abbreviation, &["auto", "No", "4", "40", ""], &[], &["3", "0", "short", "true"]);
        sorts(permissions, &["group", "0660", "1", "True", ""], &[], &["0444", "team", "Group"]);
    }
}
