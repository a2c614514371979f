//! The URLs of a repository. dnf does not look at them until it downloads. No message quotes one, since many hold a token.

use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Problem};

use crate::form::{Judgement, is_among};

/// Those of dnf itself. Any other may be a file in /etc/dnf/vars.
const VARIABLES: &str = "releasever basearch arch releasever_major releasever_minor";
const SCHEMES: &str = "http https ftp file";

pub(super) fn each(text: &str, judge: fn(&str) -> Judgement) -> Judgement {
    if text.contains("$(") || text.contains('`') {
        return Err(Problem::warning("no shell reads this file, so a command in it is not run")
            .help("write `$releasever` or `$basearch`"));
    }
    let mut urls = text.split([' ', ',', '\n']).filter(|url| !url.is_empty());
    urls.try_for_each(|url| judge(url).map_err(|problem| problem.about(url)))
}

pub(super) fn single(text: &str) -> Judgement {
    each(text.split(',').next().unwrap_or(text), url)?;
    if text.trim().contains([' ', '\n']) {
        return Err(Problem::warning("dnf reads all of this as one URL").help("only `baseurl` can have several"));
    }
    Ok(())
}

pub(super) fn base(text: &str) -> Judgement {
    if text.starts_with('/') {
        return Ok(());
    }
    url(text)?;
    let last = text.trim_end_matches('/').rsplit('/').next().unwrap_or(text);
    let help = match last {
        "repodata" | "repomd.xml" => "write the folder that contains `repodata`",
        _ if last.starts_with("metalink?") => "put this URL in `metalink`",
        _ if last.starts_with("mirrorlist?") || text.contains("://mirrorlist.") && last.starts_with('?') => {
            "put this URL in `mirrorlist`"
        }
        _ if text.ends_with(".repo") || text.ends_with(".rpm") && text.matches('/').count() > 2 => {
            "write the folder that contains `repodata`, not a file"
        }
        _ => return Ok(()),
    };
    Err(Problem::warning("dnf adds `repodata/repomd.xml` to this URL, and finds nothing there").help(help))
}

pub(super) fn key(text: &str) -> Judgement {
    if text.starts_with('/') {
        return Err(
            Problem::warning("a key must be a URL, and yum refuses a bare path").help("put `file://` before it")
        );
    }
    url(text)
}

fn url(text: &str) -> Judgement {
    if text.contains("\\$") {
        return Err(Problem::warning("the backslash before this `$` breaks the variable")
            .code(Code::Escape)
            .help("remove it; only a shell needs it"));
    }
    variables(text)?;
    if text.starts_with('$') || text == "None" {
        return Ok(());
    }
    let is_scheme = |scheme: &str| !scheme.is_empty() && scheme.chars().all(|c| c.is_ascii_alphanumeric() || c == '+');
    let Some((scheme, rest)) = text.split_once(':').filter(|(scheme, rest)| is_scheme(scheme) && rest.starts_with('/'))
    else {
        let help = match text {
            "\\" => "leave out the backslash; an indented line continues the value",
            _ if text.starts_with(['"', '\'', '<']) => "remove the marks around it",
            _ => "start it with `https://` or `file://`, and write a space in it as `%20`",
        };
        return Err(Problem::error("this is not a URL").help(help));
    };
    let (message, help) = match rest.strip_prefix("//") {
        // Plugins add schemes.
        _ if !is_among(scheme, SCHEMES) => match SCHEMES.split(' ').find(|known| is_typo(scheme, known)) {
            Some(_) if !is_among(scheme, "sftp ftps tftp") => {
                ("dnf does not know the scheme of this URL", "write `https`, `http`, `ftp` or `file`")
            }
            _ => return Ok(()),
        },
        Some(path) if scheme == "file" && !path.starts_with(['/', '$']) && !path.starts_with("localhost/") => {
            ("the first folder of this path is read as the name of a host", "write `file:///`, with three slashes")
        }
        _ if scheme == "file" => return Ok(()),
        None => ("this URL has only one slash before its host", "write `://`"),
        Some(path) if path.contains("///") || path.contains("-&arch=") || path.ends_with("arch=") => (
            "a part of this URL is empty, as when a shell has replaced `$releasever` or `$basearch`",
            "in a here-document, put its end mark in quotes",
        ),
        Some(_) => return Ok(()),
    };
    Err(Problem::warning(message).help(help))
}

fn variables(text: &str) -> Judgement {
    for after in text.split('$').skip(1) {
        let after = after.strip_prefix('{').unwrap_or(after);
        let name = &after[..after.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(after.len())];
        let is_near =
            |known: &&str| known.len() > 4 && (is_typo(name, known) || name == "basesearch" && *known == "basearch");
        if let Some(known) = VARIABLES.split(' ').find(is_near).filter(|_| !is_among(name, VARIABLES)) {
            return Err(Problem::warning(format!("dnf itself has no variable {}", shown(name)))
                .help(format!("did you mean `${known}`?")));
        }
    }
    Ok(())
}

pub(super) fn proxy(text: &str) -> Judgement {
    if is_among(text, "_none_ None libproxy") || text.is_empty() || text.contains("://") {
        return Ok(());
    }
    if is_among(&text.to_ascii_lowercase(), "none no false off 0") {
        return Err(
            Problem::warning("dnf reads this as the name of a host").help("for no proxy, leave the value empty")
        );
    }
    Err(Problem::warning("a proxy must be a URL, and yum refuses a bare host").help("put `http://` before it"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_base_is_the_url_of_a_folder() {
        let good = ["", "https://a/$releasever/${basearch}/,\nfile:///b /c", "$mirror/a", "s3://a", "http://a/$stream"];
        let doubtful = [
            "https://a/repodata/",
            "https://a/b.repo",
            "https://a/metalink?repo=b",
            "https://a/\\$basearch",
            "https://a/$releaserver",
            "https://a/$(uname -m)",
            "https://a/el///stable",
            "htps://a",
            "https:/a",
            "file://mnt/a",
        ];
        sorts(|text| each(text, base), &good, &doubtful, &["a.example/b", "https://a/b c", "https://a \\\nhttps://b"]);
    }

    #[test]
    fn other_urls() {
        sorts(key, &["file:///etc/a"], &["/etc/a"], &["RPM-GPG-KEY-a"]);
        sorts(single, &["https://a/?b=1,2"], &["https://a\nhttps://b"], &["a"]);
        sorts(proxy, &["", "_none_", "socks5://a:1"], &["a:3128", "none"], &[]);
    }
}
