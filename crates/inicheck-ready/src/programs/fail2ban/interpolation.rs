//! `%(name)s`. The item that it names is mostly in another file, so only its form is certain.

use std::borrow::Cow;

use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Context, Problem};

use crate::form::{Judgement, is_among, may_read_siblings};

/// The items that fail2ban's own files give to all jails and filters.
const VARIABLES: &str = include_str!("variables.txt");
/// Stands for a value that another item has.
pub(super) const UNKNOWN: &str = "_x_";

/// The text with a stand-in for each `%(name)s`, and those names.
pub(super) fn expand(text: &str) -> Result<(Cow<'_, str>, Vec<&str>), Problem> {
    if !text.contains('%') {
        return Ok((text.into(), Vec::new()));
    }
    let (mut expanded, mut names, mut rest) = (String::new(), Vec::new(), text);
    while let Some((before, after)) = rest.split_once('%') {
        let field = after.strip_prefix('(').and_then(|field| field.split_once(')'));
        let (stand_in, after) = match (after.strip_prefix('%'), field) {
            (Some(after), _) => ("%", after),
            (None, Some((name, after))) if !name.is_empty() && after.starts_with('s') => {
                names.push(name);
                (UNKNOWN, &after[1..])
            }
            (None, Some(_)) => {
                return Err(
                    refusal("a `%(name)` is missing its `s`").help("write `%(name)s`, or `%%` for a percent sign")
                );
            }
            (None, None) => {
                return Err(
                    refusal("a `%` is followed by neither `%` nor `(name)s`").help("write `%%` for a percent sign")
                );
            }
        };
        expanded.extend([before, stand_in]);
        rest = after;
    }
    Ok(((expanded + rest).into(), names))
}

fn refusal(message: &'static str) -> Problem {
    Problem::error(message).code(Code::Syntax)
}

/// Judges a name that the value of an item uses.
pub(super) fn reference(name: &str, context: &Context<'_>) -> Judgement {
    let lower = name.to_ascii_lowercase();
    if lower == context.item() {
        let help = format!("for the value that an earlier file gives it, write `%(known/{lower})s`");
        return Err(refusal("the item refers to itself").help(help).about(name));
    }
    let is_of_section = name.contains('/');
    if is_of_section
        || is_among(&lower, VARIABLES)
        || !may_read_siblings(context)
        || context.sibling_text(&lower).is_some()
    {
        return Ok(());
    }
    // One who adds to a known name means another item.
    let is_longer = |known: &str| lower.strip_prefix(known).is_some_and(|rest| rest != "s");
    match VARIABLES.split_whitespace().find(|known| is_typo(&lower, known) && !is_longer(known)) {
        Some(known) => Err(Problem::warning(format!("neither this file nor those of fail2ban define {}", shown(name)))
            .code(Code::Relation)
            .help(format!("did you mean `{known}`?"))
            .about(name)),
        None => Ok(()),
    }
}

/// Whether only fail2ban knows the value: it uses another item, or a `<tag>`.
pub(super) fn is_open(expanded: &str) -> bool {
    expanded.contains(UNKNOWN) || expanded.contains('<') && expanded.contains('>')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_percent_sign_is_doubled_or_starts_a_name() {
        let good = ["a%%b", "%(known/failregex)s x", "%(__name__)s[mode=%(mode)s]", "%%(a)"];
        sorts(|text| expand(text).map(drop), &good, &[], &["%Y", "80%", "%(a)", "%(a)d", "%(a", "%()s", "%%%"]);
    }
}
