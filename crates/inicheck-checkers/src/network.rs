//! URLs, addresses, hosts and ports.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use inicheck_core::Value;
use inicheck_core::text::is_space;

use crate::reach::UrlAnswers;
use crate::{Checker, Context, Problem, Shape};

const NAME_IS_NO_ADDRESS: &str = "inicheck does not look up names; write an address, such as `127.0.0.1` for localhost";

pub(crate) struct Url;

impl Checker for Url {
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        url(text)
    }

    fn check(&self, value: &Value, context: &Context<'_>) -> Result<(), Problem> {
        match value {
            Value::Text(text) if context.checks_urls() => {
                context.url_answers().unwrap_or(&UrlAnswers::default()).answer(text)
            }
            _ => Ok(()),
        }
    }

    fn requests_urls(&self) -> bool {
        true
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }
}

/// Casts a `url`.
pub fn url(text: &str) -> Result<Value, Problem> {
    const NO_SCHEME: &str = "start it with its scheme, such as `https://`";
    let refuse = |help: String| Err(Problem::expected("a URL").help(help));
    match url::Url::parse(text) {
        Err(url::ParseError::RelativeUrlWithoutBase) => refuse(NO_SCHEME.to_owned()),
        _ if text.contains(is_space) => refuse("it has a space; in its path, write that as `%20`".to_owned()),
        Err(cause) => refuse(cause.to_string()),
        // `localhost:8080` and `C:\data` parse, with a host or a drive as their scheme.
        Ok(url)
            if url.scheme().len() == 1 || url.cannot_be_a_base() && !url.path().starts_with(char::is_alphabetic) =>
        {
            refuse(NO_SCHEME.to_owned())
        }
        // The parser fixes `https:/host`, which most clients do not.
        Ok(url) if url.has_host() && !text.contains("://") => refuse("write `://` after the scheme".to_owned()),
        Ok(_) => Ok(text.into()),
    }
}

/// Casts an `ip`.
pub fn ip(text: &str) -> Result<Value, Problem> {
    let is_ip = match (text.split_once('/'), text.split_once('%')) {
        (Some((address, prefix)), _) => match (address.parse::<IpAddr>(), prefix.parse::<u8>()) {
            (Ok(address), Ok(bits)) => !prefix.starts_with('+') && bits <= if address.is_ipv4() { 32 } else { 128 },
            _ => false,
        },
        (_, Some((address, zone))) if address.parse::<Ipv6Addr>().is_ok() => {
            !zone.is_empty() && zone.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        }
        _ => {
            let bracketed = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            text.parse::<IpAddr>().is_ok()
                || text.parse::<SocketAddr>().is_ok()
                || bracketed.is_some_and(|address| address.parse::<Ipv6Addr>().is_ok())
        }
    };
    if is_ip {
        return Ok(text.into());
    }
    Err(Problem::expected("an IP address")
        .help("write it like `192.0.2.1`, `192.0.2.1:80`, `192.0.2.0/24` or `2001:db8::1`"))
}

/// Casts an `ipaddress`, which has no port, prefix length or zone.
pub(crate) fn ip_address(text: &str) -> Result<Value, Problem> {
    if text.parse::<IpAddr>().is_ok() {
        return Ok(text.into());
    }
    let help = match () {
        () if ip(text).is_ok() => "write the address alone, with no port, prefix length, zone or brackets",
        () if host(text).is_ok() => NAME_IS_NO_ADDRESS,
        () => "write it like `192.0.2.1` or `2001:db8::1`",
    };
    Err(Problem::expected("an IP address").help(help))
}

/// Casts a `socketaddress`.
pub(crate) fn socket_address(text: &str) -> Result<Value, Problem> {
    if text.parse::<SocketAddr>().is_ok() {
        return Ok(text.into());
    }
    let help = match without_port(text) {
        Err(help) => help,
        Ok("") => "write an address before the colon; `0.0.0.0` means all addresses",
        Ok(name) if host(name).is_ok() && !name.starts_with('[') => NAME_IS_NO_ADDRESS,
        Ok(_) => "write it like `192.0.2.1:80` or `[2001:db8::1]:80`",
    };
    Err(Problem::expected("an IP address with a port").help(help))
}

/// Casts a `hostport`.
pub(crate) fn host_and_port(text: &str) -> Result<Value, Problem> {
    let help = match without_port(text) {
        Ok(name) if host(name).is_ok() && name.starts_with('[') == name.contains(':') => return Ok(text.into()),
        Ok(_) => "write it like `example.org:80`, `192.0.2.1:80` or `[2001:db8::1]:80`",
        Err(help) => help,
    };
    Err(Problem::expected("a host with a port").help(help))
}

/// What stands before the port, or else what is wrong with the port.
fn without_port(text: &str) -> Result<&str, &'static str> {
    match text.rsplit_once(':').filter(|_| !text.ends_with(']')) {
        _ if text.contains("://") => Err("write it with no scheme"),
        None if text.parse::<u16>().is_ok() => Err("write an address and a colon before the port"),
        None => Err("add a colon and the port"),
        Some((before, _)) if before.contains(':') && !before.starts_with('[') => {
            Err("an IPv6 address goes in brackets, as in `[2001:db8::1]:80`")
        }
        Some((before, port)) if port.parse::<u16>().is_ok() && !port.starts_with('+') => Ok(before),
        Some(_) => Err("a port is a number from 0 to 65535"),
    }
}

/// Casts a `host`: a name or an address, as it is written.
pub fn host(text: &str) -> Result<Value, Problem> {
    let bracketed = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let is_ipv6 =
        bracketed.split('%').next().is_some_and(|address| address.parse::<Ipv6Addr>().is_ok()) && ip(bracketed).is_ok();
    let is_label = |label: &str| {
        (1..=63).contains(&label.chars().count())
            && label.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '_')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    // `10.0.0.256` is a wrong address, and no name.
    let is_numeric = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let is_name = !is_numeric && text.len() <= 254 && text.strip_suffix('.').unwrap_or(text).split('.').all(is_label);
    if is_ipv6 || is_name || text.parse::<IpAddr>().is_ok() {
        return Ok(text.into());
    }
    let help = match text.rsplit_once(':') {
        _ if text.contains("://") => Some("write the host alone, with no scheme"),
        Some((_, after)) if port(after).is_ok() => Some("write the host alone, with no port"),
        _ if is_numeric => Some("an IPv4 address has four numbers from 0 to 255"),
        _ => None,
    };
    Err(Problem::expected("a host's name or address").help_if(help))
}

/// Casts a `port`. Port 0 is accepted, because it asks the system for any free port.
pub fn port(text: &str) -> Result<Value, Problem> {
    let mut cast = crate::number::int_or_doubt(text);
    match &mut cast {
        Ok(Value::Int(number)) if u16::try_from(*number).is_err() => {
            return Err(Problem::expected("a port from 0 to 65535")
                .code(inicheck_core::Code::OutOfRange)
                .with_value(*number));
        }
        Err(problem) if problem.parts().value.is_none() => problem.parts_mut().text = "the number of a port".into(),
        _ => {}
    }
    cast
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_needs_a_real_scheme() {
        for text in ["https://example.org/A,b#c", "file:///tmp/x", "mailto:ops@example.org", "jdbc:mysql://db/x"] {
            assert_eq!(url(text), Ok(text.into()));
        }
        for text in ["example.org", "localhost:8080", "C:\\data", "https:/example.org", "https://", "http://a b"] {
            assert!(url(text).is_err(), "{text}");
        }
    }

    #[test]
    fn an_address_may_have_a_port_or_a_prefix() {
        for text in ["192.0.2.1", "192.0.2.1:80", "192.0.2.0/24", "::1", "[::1]:80", "2001:db8::/64", "fe80::1%eth0"] {
            assert_eq!(ip(text), Ok(text.into()));
        }
        for text in ["300.1.1.1", "192.0.2", "192.0.2.0/33", "192.0.2.1:70000", "localhost"] {
            assert!(ip(text).is_err(), "{text}");
        }
    }
}
