//! Finds the brackets and quotes that leave a piece of Python unfinished. Anything in doubt passes.

use inicheck::Problem;

use crate::form::Judgement;

pub(crate) fn python_code(text: &str) -> Judgement {
    scan(text).map_err(|mistake| Problem::error(format!("this is not valid Python, since {mistake}")))
}

fn scan(text: &str) -> Result<(), &'static str> {
    if text.contains("'''") || text.contains("\"\"\"") {
        return Ok(());
    }
    let (mut chars, mut closers, mut quote) = (text.chars(), Vec::new(), None);
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\\', _) => drop(chars.next()),
            (_, Some(open)) => quote = (c != open).then_some(open),
            ('"' | '\'', None) => quote = Some(c),
            ('#', None) => drop(chars.find(|c| *c == '\n')),
            ('(', None) => closers.push(')'),
            ('[', None) => closers.push(']'),
            ('{', None) => closers.push('}'),
            (')' | ']' | '}', None) if closers.pop() != Some(c) => return Err("a bracket closes nothing"),
            _ => {}
        }
    }
    match (quote, closers.is_empty()) {
        (Some(_), _) => Err("a quote is never closed"),
        (None, false) => Err("a bracket is never closed"),
        (None, true) => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn brackets_count_outside_texts_and_comments() {
        let good = ["", r#"f("(", '\'')[0]"#, "a = 1 # it's (\nb = {}", "'''it's'''"];
        sorts(python_code, &good, &[], &["f(a", "f(a]", "a)", "f('a)"]);
    }
}
