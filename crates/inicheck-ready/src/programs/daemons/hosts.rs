//! Lists of servers and domains.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use inicheck::{Problem, Severity};

use crate::form::{Judgement, doubt, expect, is_among};
use crate::programs::systemd::network::is_port;
use crate::programs::systemd::words::{Backslash, words};

/// Judges each word of a list in which only white space separates, and quotes mean nothing.
pub(crate) fn each(line: &str, judge: impl Fn(&str) -> Judgement) -> Judgement {
    let is_error = |problem: &Problem| problem.parts().severity == Severity::Error;
    let mistakes = line.split_ascii_whitespace().filter_map(|word| Some((word, judge(word).err()?)));
    let Some((word, problem)) = mistakes.min_by_key(|(_, problem)| !is_error(problem)) else { return Ok(()) };
    let problem = if is_error(&problem) { problem } else { problem.with_value(line) };
    Err(match word {
        _ if word.contains(',') => problem.help("write spaces between them, and no commas"),
        _ if word.contains(['"', '\'']) => problem.help("quotes are part of the value here, so remove them"),
        _ => problem,
    })
}

pub(crate) fn is_host_name(text: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.chars().count()) && label.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
    };
    text.strip_suffix('.').unwrap_or(text).split('.').all(is_label)
}

/// An IP address, which may have a port.
pub(crate) fn is_socket(text: &str) -> bool {
    let is_host = |host: &str| match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(inside) => inside.parse::<Ipv6Addr>().is_ok(),
        None => host.parse::<Ipv4Addr>().is_ok(),
    };
    text.parse::<IpAddr>().is_ok() || text.rsplit_once(':').is_some_and(|(host, port)| is_host(host) && is_port(port))
}

/// What stands before the `mark`, which must not be last.
fn before(text: &str, mark: char) -> Option<&str> {
    text.split_once(mark).map_or(Some(text), |(start, end)| (!end.is_empty() && !end.contains(',')).then_some(start))
}

/// Each is `address:port%interface#name`.
pub(super) fn dns_servers(line: &str) -> Judgement {
    each(line, |server| {
        let holds = before(server, '#').and_then(|rest| before(rest, '%')).is_some_and(is_socket);
        expect(holds, "IP addresses such as `192.0.2.1`, `192.0.2.1:53` or `192.0.2.1#dns.example.org`")
    })
}

pub(super) fn listener(text: &str) -> Judgement {
    let socket = text.strip_prefix("udp:").or_else(|| text.strip_prefix("tcp:")).unwrap_or(text);
    expect(is_socket(socket), "one IP address, as in `192.0.2.1`, `192.0.2.1:53` or `udp:[2001:db8::1]:53`")
}

pub(super) fn time_servers(line: &str) -> Judgement {
    each(line, |server| {
        let is_address = before(server, '%').is_some_and(|address| address.parse::<IpAddr>().is_ok());
        expect(is_address || is_host_name(server), "names of hosts or IP addresses, with no port")
    })?;
    // A host may well be called `server`, but then it hardly comes before another.
    let command = line.split_once(' ').map(|(first, _)| first).filter(|first| is_among(first, "server pool"));
    match command.or_else(|| line.split_ascii_whitespace().find(|word| is_among(word, "iburst minpoll maxpoll"))) {
        Some(word) => Err(doubt(line, format!("`{word}` is read as a server, since this is only a list of hosts"))),
        None => Ok(()),
    }
}

/// After a `~` it only routes queries, and is not searched.
pub(crate) fn domain(word: &str) -> Judgement {
    let name = word.strip_prefix('~').unwrap_or(word);
    // The reverse zone of a small network has a slash.
    if matches!(name, "" | "." | "*") || is_host_name(&name.replace('/', "-")) {
        return Ok(());
    }
    let problem = Problem::expected("domains such as `example.org` or `~example.org`");
    Err(if name.starts_with(['*', '.']) {
        problem.help("a domain covers all names below it, with no `*.`")
    } else {
        problem
    })
}

pub(super) fn quoted_domains(line: &str) -> Judgement {
    words(line, Backslash::Stays)?.iter().try_for_each(|word| {
        expect(!word.text.contains(' '), "domains with no quotes around several of them")?;
        each(&word.text, domain)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn servers() {
        let good = ["192.0.2.1 2001:db8::1", "192.0.2.1:53%eth0#a.example", "[::1]:53", "2001:db8::#a"];
        let bad = ["192.0.2.1,192.0.2.2", "\"192.0.2.1\"", "a.example", "192.0.2.1#", "[::1]", "::1#a,::2", "::1 # a"];
        sorts(dns_servers, &good, &[], &bad);
        sorts(listener, &["::1", "udp:[::1]:53", "tcp:192.0.2.1"], &[], &["53", "::1 ::2", "192.0.2.1:0"]);
        let bad = ["a.example,b.example", "a.example:123", "['a.example']", "a..example"];
        sorts(time_servers, &["a.example. 192.0.2.1 fe80::1%eth0"], &["a.example iburst", "server a.example"], &bad);
    }

    #[test]
    fn domains() {
        let good = ["~. a.example", "\"~a.example\"", "~0/25.2.0.192.in-addr.arpa"];
        sorts(quoted_domains, &good, &[], &["a.example,b.example", "~*.example", ".example", "\"a b\"", "\"a"]);
    }
}
