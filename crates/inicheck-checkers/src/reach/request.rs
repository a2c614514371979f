//! Requests one URL.

use std::io::ErrorKind::{TimedOut, WouldBlock};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use inicheck_core::Code;
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, Proxy, ProxyProtocol};
use url::Url;

use super::exchange::{Reply, USER_AGENT};
use super::forward;
use super::proxy::proxy_for;
use super::scheme::is_http;
use crate::Problem;

const SECONDS: u64 = 5;
const MOST_REDIRECTS: usize = 10;

pub(super) fn request(url: &Url) -> Result<(), Problem> {
    // The host alone is named, because the rest of a URL may hold a password or a token.
    let host = url.host_str().unwrap_or_default();
    follow(url.clone()).map_err(|failure| Problem::error(format!("{host} {failure}")).code(Code::Unreachable))
}

/// Redirects are followed here, since each may need another proxy. A failure is worded to follow the host's name.
fn follow(mut url: Url) -> Result<(), String> {
    let deadline = Instant::now() + Duration::from_secs(SECONDS);
    for _ in 0..=MOST_REDIRECTS {
        match ask(&url, deadline)? {
            Reply { status: 300..=399, location: Some(location) } => {
                url = url
                    .join(&location)
                    .ok()
                    .filter(is_http)
                    .ok_or("redirects to an address that is not an http or https URL")?;
            }
            // An API that wants a login, or another method than GET, is there.
            Reply { status: ..=399 | 401 | 403 | 405, .. } => return Ok(()),
            Reply { status: 407, .. } => return Err("cannot be reached: the proxy wants a login".to_owned()),
            Reply { status, .. } => return Err(format!("answers this URL with the status {status}")),
        }
    }
    Err(format!("redirects more than {MOST_REDIRECTS} times"))
}

fn ask(url: &Url, deadline: Instant) -> Result<Reply, String> {
    let (proxy, way) = match proxy_for(url, |name| std::env::var(name).ok()) {
        // The value may hold a password.
        Some((name, value)) => (
            Some(Proxy::new(&value).map_err(|_| format!("cannot be reached: {name} is not the URL of a proxy"))?),
            format!(" through the proxy in {name}"),
        ),
        None => (None, String::new()),
    };
    let reply = match proxy {
        Some(proxy) if url.scheme() == "http" && proxy.protocol() == ProxyProtocol::Http => {
            forward::ask(url, &proxy, deadline).map_err(ureq::Error::Io)
        }
        proxy => ask_by_client(url, proxy, deadline),
    };
    let too_slow = || format!("does not answer{way} within {SECONDS} seconds");
    reply.map_err(|cause| match cause {
        ureq::Error::Timeout(_) => too_slow(),
        ureq::Error::Io(cause) if matches!(cause.kind(), TimedOut | WouldBlock) => too_slow(),
        ureq::Error::BadUri(_) => "cannot be sent a request for this URL".to_owned(),
        cause => format!("cannot be reached{way}: {cause}"),
    })
}

fn ask_by_client(url: &Url, proxy: Option<Proxy>, deadline: Instant) -> Result<Reply, ureq::Error> {
    let needs_tls =
        url.scheme() == "https" || proxy.as_ref().is_some_and(|proxy| proxy.protocol() == ProxyProtocol::Https);
    let config = Agent::config_builder()
        .proxy(proxy)
        .user_agent(USER_AGENT)
        .max_redirects(0)
        .http_status_as_error(false)
        .timeout_global(Some(deadline.saturating_duration_since(Instant::now())));
    let config = if needs_tls { config.tls_config(TLS.clone()) } else { config };
    let response = Agent::from(config.build()).get(url.as_str()).call()?;
    Ok(Reply::new(response.status().as_u16(), response.headers().get("location").map(|value| value.as_bytes())))
}

static TLS: LazyLock<TlsConfig> = LazyLock::new(|| {
    #[allow(deprecated, reason = "ring lacks post-quantum keys, but builds with a C compiler alone")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let system = rustls_native_certs::load_native_certs().certs;
    let system: Vec<_> = system.iter().map(|root| Certificate::from_der(root).to_owned()).collect();
    // A slim container has no roots of its own.
    let roots = if system.is_empty() { RootCerts::WebPki } else { RootCerts::Specific(Arc::new(system)) };
    TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(roots).build()
});
