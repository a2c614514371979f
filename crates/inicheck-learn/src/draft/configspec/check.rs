//! The syntax of one check of a configspec, such as `integer(1, 99, default=20)`.

/// A call of a check function.
#[derive(Debug, PartialEq, Default)]
pub(super) struct Check {
    pub function: String,
    pub positional: Vec<String>,
    pub named: Vec<(String, Argument)>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Argument {
    /// The word `None` with no quotes.
    None,
    Text(String),
    List(Vec<String>),
}

impl Check {
    /// `None` if the text is no check. As in ConfigObj, whatever follows the arguments is ignored.
    pub fn parse(text: &str) -> Option<Self> {
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let mut check = Check { function: text[..end].to_owned(), ..Check::default() };
        let after = text[end..].trim_start();
        let Some(mut rest) = after.strip_prefix('(') else {
            let is_name = !text.starts_with(|c: char| c.is_ascii_digit());
            return (is_name && (after.is_empty() || after.starts_with('#'))).then_some(check);
        };
        while !rest.trim_start().starts_with(')') {
            rest = check.add_argument(rest.trim_start())?.trim_start();
            rest = rest.strip_prefix(',').or(rest.starts_with(')').then_some(rest))?;
        }
        (end > 0).then_some(check)
    }

    /// Reads the argument at the start of `text`, and returns what follows it.
    fn add_argument<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let Some(value) = text[end..].trim_start().strip_prefix('=').filter(|_| end > 0).map(str::trim_start) else {
            let (word, rest) = word(text)?;
            self.positional.push(word.to_owned());
            return Some(rest);
        };
        let (argument, rest) = match value.strip_prefix("list(") {
            Some(elements) => list(elements)?,
            None => word(value).map(|(word, rest)| {
                (
                    if word == "None" && value.starts_with('N') {
                        Argument::None
                    } else {
                        Argument::Text(word.to_owned())
                    },
                    rest,
                )
            })?,
        };
        self.named.push((text[..end].to_owned(), argument));
        Some(rest)
    }

    /// Removes the argument of this name.
    pub fn take(&mut self, name: &str) -> Option<Argument> {
        self.named.iter().position(|(own, _)| own == name).map(|position| self.named.remove(position).1)
    }
}

fn list(mut rest: &str) -> Option<(Argument, &str)> {
    let mut elements = Vec::new();
    loop {
        if let Some(after) = rest.trim_start().strip_prefix(')') {
            return Some((Argument::List(elements), after));
        }
        let (element, after) = word(rest.trim_start())?;
        elements.push(element.to_owned());
        rest = after.trim_start().strip_prefix(',').unwrap_or(after);
    }
}

/// The word at the start of a text without its quotes, and what follows it. A quote closes only before `,` or `)`.
fn word(text: &str) -> Option<(&str, &str)> {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '"' | '\'')) else {
        // A reference such as `%(name)s` has brackets of its own.
        let is_end = |(at, mark): &(usize, &str)| *mark == "," || !text[at + 1..].starts_with('s');
        let (end, _) = text.match_indices([',', ')']).find(is_end).filter(|(end, _)| *end > 0)?;
        return Some((text[..end].trim_end(), &text[end..]));
    };
    let inside = &text[1..];
    let (end, _) = inside.match_indices(quote).find(|(at, _)| inside[at + 1..].trim_start().starts_with([',', ')']))?;
    Some((&inside[..end], &inside[end + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_protect_commas_brackets_and_the_word_none() {
        let mut check =
            Check::parse(r#"option('a, b', "it's", 3, default='None', x=None, y=list('(', b c,)) # why"#).unwrap();
        assert_eq!(check.positional, ["a, b", "it's", "3"]);
        assert_eq!(check.take("default"), Some(Argument::Text("None".into())));
        assert_eq!(check.take("x"), Some(Argument::None));
        assert_eq!(check.take("y"), Some(Argument::List(vec!["(".into(), "b c".into()])));
    }

    #[test]
    fn a_value_of_a_config_is_no_check() {
        for text in ["8080", "/var/log", "a, b", "integer(1", "string(default='x)", "(1)", "f(,)"] {
            assert_eq!(Check::parse(text), None, "{text}");
        }
    }
}
