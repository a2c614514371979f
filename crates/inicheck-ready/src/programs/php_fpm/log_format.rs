//! The format of a pool's access log.

use inicheck::Problem;

use crate::form::{Judgement, is_among};

pub(super) fn log_format(text: &str) -> Judgement {
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('%') {
        let (option, after) = match after.strip_prefix('{').map(|inside| inside.split_once('}')) {
            Some(Some(parts)) => parts,
            Some(None) => return Err(Problem::error("a `%{` has no closing `}`")),
            None => ("", after),
        };
        let mut letters = after.chars();
        letters.next().map_or(Ok(()), |letter| placeholder(letter, option))?;
        rest = letters.as_str();
    }
    Ok(())
}

/// `option` is what stands in its braces.
fn placeholder(letter: char, option: &str) -> Judgement {
    let (options, help) = match letter {
        't' | 'T' => return Ok(()),
        'e' | 'o' if option.is_empty() => {
            return Err(Problem::error(format!("`%{letter}` needs a name")).help(format!("write `%{{NAME}}{letter}`")));
        }
        'e' | 'o' => return Ok(()),
        'C' => ("total user system", "write `total`, `user` or `system`"),
        'd' => (
            "seconds milli milliseconds mili miliseconds micro microseconds",
            "write `seconds`, `milliseconds` or `microseconds`",
        ),
        'M' => ("bytes kilo kilobytes mega megabytes", "write `bytes`, `kilobytes` or `megabytes`"),
        '%' | 'f' | 'l' | 'm' | 'n' | 'p' | 'P' | 'q' | 'Q' | 'r' | 'R' | 's' | 'u' => ("", "remove the braces"),
        _ => return Err(Problem::error(format!("PHP-FPM has no placeholder `%{letter}`")).help("write `%%` for a `%`")),
    };
    if option.is_empty() || is_among(&option.to_ascii_lowercase(), options) {
        return Ok(());
    }
    Err(Problem::error(format!("`%{letter}` does not accept the text in its braces")).help(help))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn each_placeholder_has_its_own_options() {
        sorts(
            log_format,
            &["", "%R - %u %t \"%m %r%Q%q\" %s %f %{milli}d %{Kilo}M %C%%", "%{%Y-%m-%d}T %{HTTP_HOST}e"],
            &[],
            &["%z", "%e", "%{hours}d", "%{a}s", "%{milli", "100% sure", "%é"],
        );
    }
}
