//! Where pip looks for packages. No message quotes a URL, since it may hold a password.

use inicheck::{Code, Context, Problem};

use crate::form::{Judgement, may_read_siblings};

fn doubt(part: &str, message: &'static str, help: &'static str) -> Judgement {
    Err(Problem::warning(message).help(help).about(part))
}

/// The words of a list, up to what was meant as a comment.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.split_whitespace().take_while(|word| !word.starts_with(['#', ';'])))
}

/// One word of a list, which only white space splits.
pub(super) fn word(word: &str) -> Judgement {
    if word.starts_with(['"', '\'']) || word.starts_with("[\"") || word.starts_with("['") {
        doubt(word, "the quotes are read as part of the value", "remove them")
    } else if word.ends_with(',') || word.contains(",http") {
        doubt(word, "a comma is read as part of the value", "put only a space or a line break between two elements")
    } else if word.contains("${") {
        doubt(
            word,
            "pip does not expand variables in this file",
            "write the value, or set the `PIP_` variable of this item",
        )
    } else {
        Ok(())
    }
}

/// `index-url`.
pub(super) fn index(text: &str, context: &Context<'_>) -> Judgement {
    indexes(text, context)?;
    words(text).nth(1).filter(|second| second.contains("://")).map_or(Ok(()), |second| {
        doubt(second, "the URLs are read as one", "keep one, and move the others to `extra-index-url`")
    })
}

/// `extra-index-url`.
pub(super) fn indexes(text: &str, context: &Context<'_>) -> Judgement {
    links(text, context)?;
    words(text).try_for_each(|url| {
        let first = url.split(['/', '\\']).next().unwrap_or_default();
        let is_host = first.contains('.') && !first.starts_with('.') && !url.contains("://");
        match url.trim_end_matches('/') {
            _ if is_host => {
                doubt(url, "with no scheme, this is read as the path of a folder", "put `https://` before it")
            }
            "https://pypi.org" | "https://test.pypi.org" | "https://pypi.python.org" => {
                doubt(url, "this is the web site and not its index", "add `/simple`")
            }
            _ => Ok(()),
        }
    })
}

/// `find-links`.
pub(super) fn links(text: &str, context: &Context<'_>) -> Judgement {
    words(text).try_for_each(word)?;
    let Some(trusted) = trusted_hosts(context) else { return Ok(()) };
    let trusted = foldhash::HashSet::from_iter(words(&trusted));
    // `trusted-host` reports what is wrong with itself.
    let is_skipped = |url: &&str| {
        url.strip_prefix("http://").map(host_and_port).is_some_and(|(host, with_port)| {
            let is_local = matches!(host, "localhost" | "[::1]") || host.starts_with("127.");
            !is_local && !trusted.contains(&*host.to_lowercase()) && !trusted.contains(&*with_port.to_lowercase())
        })
    };
    match words(text).find(is_skipped).filter(|_| trusted.iter().all(|host| trusted_host(host).is_ok())) {
        Some(url) => Err(Problem::warning("pip skips a URL with `http://` unless its host is in `trusted-host`")
            .code(Code::Relation)
            .help("write `https://`, or add the host to `trusted-host`")
            .about(url)),
        None => Ok(()),
    }
}

/// Those that hold for the section or for `pip install`, in lower case. `None` if they cannot be known.
fn trusted_hosts(context: &Context<'_>) -> Option<String> {
    let lists = [context.section(), "global", "install"].map(|section| context.text_in(section, "trusted-host"));
    let is_known = may_read_siblings(context) && !context.is_template();
    is_known.then(|| Vec::from_iter(lists.into_iter().flatten()).join("\n").to_lowercase())
}

/// The host alone, and with its port, of what follows a scheme.
fn host_and_port(rest: &str) -> (&str, &str) {
    let with_port = rest.split('/').next().unwrap_or(rest).rsplit('@').next().unwrap_or(rest);
    (with_port.rsplit_once(':').filter(|_| !with_port.ends_with(']')).map_or(with_port, |(host, _)| host), with_port)
}

/// One word of `trusted-host`.
pub(super) fn trusted_host(host: &str) -> Judgement {
    word(host)?;
    if host.contains("://") {
        doubt(host, "a URL is never the name of a host", "write only the host, with an optional port")
    } else if host.contains(',') {
        doubt(host, "a comma is read as part of the host", "put only a space or a line break between two hosts")
    } else if host.contains('*') {
        doubt(host, "pip does not accept a pattern here", "write each host")
    } else {
        Ok(())
    }
}
