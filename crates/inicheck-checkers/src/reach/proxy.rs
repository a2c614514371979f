//! The proxy that the environment names for a URL, by the rules of curl.

use std::net::IpAddr;

use url::{Host, Url};

/// The name and the value of the variable that gives the proxy, unless the URL is to be asked directly.
pub(super) fn proxy_for(url: &Url, environment: impl Fn(&str) -> Option<String>) -> Option<(String, String)> {
    let variable = |name: &str| {
        [name.to_owned(), name.to_uppercase()].into_iter().find_map(|name| {
            let value = environment(&name).filter(|value| !value.trim().is_empty())?;
            Some((name, value.trim().to_owned()))
        })
    };
    let exceptions = variable("no_proxy").map(|(_, list)| list.to_lowercase()).unwrap_or_default();
    if exceptions.split([',', ' ']).any(|exception| covers(exception, url)) {
        return None;
    }
    variable(&format!("{}_proxy", url.scheme())).or_else(|| variable("all_proxy"))
}

fn covers(exception: &str, url: &Url) -> bool {
    let with_port = url.port_or_known_default().and_then(|port| exception.strip_suffix(&format!(":{port}")));
    [exception].into_iter().chain(with_port).any(|pattern| {
        let host = url.host_str().unwrap_or_default().trim_end_matches('.');
        let prefix = pattern.strip_suffix('*').or(Some(pattern).filter(|pattern| pattern.ends_with('.')));
        prefix.is_some_and(|prefix| host.starts_with(prefix))
            || match url.host() {
                Some(Host::Ipv4(address)) => is_in_network(address.into(), pattern),
                Some(Host::Ipv6(address)) => is_in_network(address.into(), pattern),
                _ => is_in_domain(host, pattern.trim_matches(['*', '.'])),
            }
    })
}

fn is_in_domain(host: &str, domain: &str) -> bool {
    !domain.is_empty() && host.strip_suffix(domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

/// `network` is an address, with or without a prefix length.
fn is_in_network(address: IpAddr, network: &str) -> bool {
    let (base, length) = network.split_once('/').unwrap_or((network, "128"));
    let shared_bits = match (address, base.trim_matches(['[', ']']).parse()) {
        (address, Ok(base)) if address == base => return true,
        (IpAddr::V4(address), Ok(IpAddr::V4(base))) => (address.to_bits() ^ base.to_bits()).leading_zeros(),
        (IpAddr::V6(address), Ok(IpAddr::V6(base))) => (address.to_bits() ^ base.to_bits()).leading_zeros(),
        _ => return false,
    };
    length.parse().is_ok_and(|length: u32| shared_bits >= length)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(url: &str, variables: &[(&str, &str)]) -> Option<String> {
        let environment =
            |name: &str| variables.iter().find(|(known, _)| *known == name).map(|(_, value)| (*value).into());
        proxy_for(&Url::parse(url).unwrap(), environment).map(|(_, value)| value)
    }

    #[test]
    fn the_scheme_picks_the_variable() {
        let variables = [("HTTPS_PROXY", "secure"), ("https_proxy", ""), ("http_proxy", "a"), ("HTTP_PROXY", "b")];
        assert_eq!(chosen("https://example.org", &variables).unwrap(), "secure");
        assert_eq!(chosen("http://example.org", &variables).unwrap(), "a");
        assert_eq!(chosen("http://example.org", &variables[..2]), None);
        assert_eq!(chosen("http://example.org", &[("ALL_PROXY", "all"), variables[0]]).unwrap(), "all");
    }

    #[test]
    fn an_exception_is_a_domain_or_a_network() {
        let is_direct = |url, list| chosen(url, &[("all_proxy", "proxy"), ("NO_PROXY", list)]).is_none();
        for list in ["*", "example.org", "a, .EXAMPLE.org", "*.example.org", "www.example.org:80", "www.*"] {
            assert!(is_direct("http://www.example.org", list), "{list}");
        }
        for list in ["", ",", "ample.org", "example.org:81", "192.0.2.0/0"] {
            assert!(!is_direct("http://www.example.org", list), "{list}");
        }
        for list in ["192.0.2.7", "192.0.2.0/24", "192.0.", "192.0.2.7:80"] {
            assert!(is_direct("http://192.0.2.7", list) && !is_direct("http://192.1.2.7", list), "{list}");
        }
        for list in ["2001:db8::1", "[2001:db8::1]:80", "2001:db8::/32"] {
            assert!(is_direct("http://[2001:db8::1]", list) && !is_direct("http://[::1]", list), "{list}");
        }
    }
}
