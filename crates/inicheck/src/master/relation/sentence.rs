//! A rule in words.

use inicheck_core::master::{Expression, Operator, Term};

pub(super) fn in_words(check: &Expression<'_>, when: Option<&Expression<'_>>) -> String {
    let condition =
        when.map(|when| format!("when {}, ", clause(when, ["is", "is not"], "is true"))).unwrap_or_default();
    condition + &clause(check, ["must be", "must not be"], "must be true")
}

/// `verbs` affirm and deny. What has no plain form is quoted, with `otherwise` after it.
fn clause(expression: &Expression<'_>, verbs: [&str; 2], otherwise: &str) -> String {
    plain(expression, verbs).unwrap_or_else(|| format!("{} {otherwise}", quote(expression)))
}

fn plain(expression: &Expression<'_>, [is, is_not]: [&str; 2]) -> Option<String> {
    Some(match &expression.term {
        Term::Name(_) => format!("{} {is} true", quote(expression)),
        Term::Not(inner) if !matches!(inner.term, Term::Chain(..)) => plain(inner, [is_not, is])?,
        Term::Call(function, arguments) => match (*function, &arguments[..]) {
            ("given", [item]) => format!("{} {is} set", quote(item)),
            ("has_section", [Expression { term: Term::Text(name), .. }]) => format!("[{name}] {is} there"),
            ("has_section", [item]) => format!("{} {is} the name of a section that exists", quote(item)),
            ("has_item", [Expression { term: Term::Text(name), .. }]) => format!("`{name}` {is} there"),
            ("unique", [item, ..]) => format!("{} {is} different from that of each earlier section", quote(item)),
            ("matches", [text, pattern]) => format!("{} {is} text that matches {}", quote(text), quote(pattern)),
            ("contains", [text, part]) => format!("{} {is} text with {} in it", quote(text), quote(part)),
            ("starts_with", [text, part]) => format!("{} {is} text that starts with {}", quote(text), quote(part)),
            ("ends_with", [text, part]) => format!("{} {is} text that ends with {}", quote(text), quote(part)),
            _ => return None,
        },
        Term::Chain(left, rest) => {
            let [(operator, right)] = &rest[..] else { return None };
            let (verb, relation) = match operator {
                Operator::Equal => (is, ""),
                Operator::Unequal => (is_not, ""),
                Operator::AtMost => (is, "at most "),
                Operator::AtLeast => (is, "at least "),
                Operator::Below => (is, "less than "),
                Operator::Above => (is, "more than "),
                Operator::In => (is, "in "),
                Operator::NotIn => (is_not, "in "),
                Operator::And | Operator::Or if [left, right].iter().all(|side| !is_junction(side)) => {
                    let joint = if *operator == Operator::And { " and " } else { " or " };
                    return Some([plain(left, [is, is_not])?, plain(right, [is, is_not])?].join(joint));
                }
                _ => return None,
            };
            format!("{} {verb} {relation}{}", quote(left), quote(right))
        }
        _ => return None,
    })
}

fn is_junction(expression: &Expression<'_>) -> bool {
    matches!(&expression.term, Term::Chain(_, rest) if matches!(rest.first(), Some((Operator::And | Operator::Or, _))))
}

/// It is not cut short, so that a password in it is found whole.
fn quote(expression: &Expression<'_>) -> String {
    match expression.term {
        Term::Text(_) => expression.text.to_owned(),
        _ => format!("`{}`", Vec::from_iter(expression.text.lines().map(str::trim)).join(" ").replace('`', "")),
    }
}
