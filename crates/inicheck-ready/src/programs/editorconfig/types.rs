//! What EditorConfig's items take beside their own values.

use inicheck::{Code, Problem, Registry, Severity};

use crate::form::{Form, Judgement, doubt, is_among};

pub(crate) fn register(registry: &mut Registry) {
    registry.insert("editorconfig_unset", Form(unset));
}

fn unset(text: &str) -> Judgement {
    if text.eq_ignore_ascii_case("unset") {
        Ok(())
    } else if is_among(&text.to_ascii_lowercase(), "off false ignore none null") {
        // Editors ignore a value that they do not know, which is just what is meant.
        let problem = doubt(text, format!("`{text}` is not in the specification")).help("write `unset`");
        Err(problem.severity(Severity::Note).code(Code::InvalidOption))
    } else if text.split_whitespace().nth(1).is_some_and(|word| word.starts_with(['#', ';'])) {
        let problem =
            doubt(text, "to newer editors, the comment is part of the value").help("give it a line of its own");
        Err(problem.code(Code::AmbiguousComment))
    } else {
        Err(Problem::expected("`unset`"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn what_works_in_most_editors_is_no_error() {
        sorts(unset, &["Unset"], &["off", "4 # wide"], &["four", "4#"]);
    }
}
