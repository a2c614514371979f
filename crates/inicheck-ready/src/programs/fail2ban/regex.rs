//! The regular expressions of filters: one on each line, with tags such as `<HOST>`.

use inicheck::{Code, Context, Problem, Severity};

use super::interpolation::UNKNOWN;
use crate::form::{Judgement, is_among};
use crate::programs::python_shared::regex::regex;
use crate::programs::python_shared::text::lines;

/// The tags that say who has failed.
const CULPRITS: &str = "HOST ADDR IP4 IP6 DNS SUBNET F-ID F-ID/ F-IP4/ F-IP6/ F-ADDR/ F-SUBNET/ F-DNS/ F-MLFID";
const MISTAKEN_TAGS: &str = "host Host ip IP addr";

/// The names between `<` and `>`, without those of groups.
fn tags(line: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "_-/".contains(c);
    line.match_indices('<').filter(|(at, _)| !line[..*at].ends_with("?P")).filter_map(move |(at, _)| {
        let after = line[at + 1..].trim_start_matches(is_in_name);
        Some(&line[at + 1..line.len() - after.len()]).filter(|name| !name.is_empty() && after.starts_with('>'))
    })
}

/// Whether fail2ban puts the value of an item in the place of this tag.
fn is_item(tag: &str) -> bool {
    tag.contains(|c: char| c.is_ascii_lowercase()) && !is_among(tag, MISTAKEN_TAGS)
}

pub(super) fn expressions(text: &str) -> Judgement {
    lines(text).try_for_each(|line| expression(line).map_err(|problem| problem.about(start_of(line))))
}

/// The longest part that is written as it is read.
fn start_of(line: &str) -> &str {
    line.split(UNKNOWN).flat_map(|part| part.split('%')).max_by_key(|part| part.len()).unwrap_or(line)
}

fn expression(line: &str) -> Judgement {
    // Another item may open or close a group.
    let is_whole = !line.contains(UNKNOWN) && !tags(line).any(is_item);
    if let Err(problem) = regex(line) {
        let severity = if is_whole { Severity::Error } else { Severity::Warning };
        let help = problem.parts().help.clone();
        return Err(Problem::error("this line is not a valid regular expression").help_if(help).severity(severity));
    }
    if ["HOST", "ADDR"].iter().any(|own| tags(line).filter(|tag| tag == own).count() > 1) {
        return Err(Problem::error("an expression can have `<HOST>` or `<ADDR>` only once")
            .help("put each alternative on a line of its own"));
    }
    if line.replace("\\\\", "").contains("\\<HOST>") {
        return Err(Problem::error("a backslash before `<HOST>` breaks the expression").help("remove it"));
    }
    if line.match_indices("(?i)").any(|(at, _)| at > 0 && !line[..at].ends_with('(') && !line[..at].ends_with("(?:")) {
        return Err(Problem::warning("since Python 3.11, `(?i)` must be at the very start")
            .help("move it there, or write `(?i:...)`"));
    }
    if line.starts_with("\"^") || line.starts_with("'^") {
        return Err(
            Problem::warning("the quotes are read as part of the expression, so it never matches").help("remove them")
        );
    }
    Ok(())
}

/// `written` still has its `%(name)s`.
pub(super) fn has_culprits(written: &str, context: &Context<'_>) -> Judgement {
    let Some(line) = lines(written).find(|line| !may_name_culprit(line)) else { return Ok(()) };
    if context.sibling_text("prefregex").is_some() {
        return Ok(());
    }
    let help = if tags(line).any(|tag| is_among(tag, MISTAKEN_TAGS)) || line.contains("?P<host>") {
        "write the tag as `<HOST>`, in capitals"
    } else {
        "each line is an expression of its own and needs one, unless a `prefregex` has it"
    };
    // A jail or a `.local` file adds to a filter, which may have a `prefregex`.
    let is_alone = context.section() == "Definition" && context.file_name().is_some_and(|name| name.ends_with(".conf"));
    Err(Problem::error("this line has no `<HOST>`, so fail2ban says \"No failure-id group\"")
        .severity(if is_alone { Severity::Error } else { Severity::Warning })
        .code(Code::Relation)
        .help(help)
        .about(line))
}

fn may_name_culprit(line: &str) -> bool {
    let is_telling = |tag: &str| is_among(tag, CULPRITS) || is_item(tag) || tag == "F-NOFAIL";
    tags(line).any(is_telling)
        || line.matches("%(").count() > line.matches("%(__prefix_line)s").count()
        || ["?P<ip4>", "?P<ip6>", "?P<dns>", "?P<fid>", "?P<mlfid>"].iter().any(|group| line.contains(group))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn each_line_is_an_expression() {
        let good = ["", "^<HOST> a\n^b <F-USER>.*?</F-USER> <HOST>$", "(?i)^<ADDR>", "<HOST> ((?i)a)"];
        let bad = ["^<HOST> (a", "<HOST>\n*.php <HOST>", "a <HOST>|b <HOST>", r"<HOST> \login", r"a\<HOST>"];
        sorts(expressions, &good, &["^(?i)<HOST>", "\"^<HOST> a\"", "_x_ <HOST>)"], &bad);
    }
}
