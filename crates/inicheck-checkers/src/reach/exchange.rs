//! What a request sends and gets back, whether it goes through the HTTP client or straight to a proxy.

pub(super) const USER_AGENT: &str = concat!("inicheck/", env!("CARGO_PKG_VERSION"));

pub(super) struct Reply {
    pub status: u16,
    pub location: Option<String>,
}

impl Reply {
    pub fn new(status: u16, location: Option<&[u8]>) -> Self {
        Reply { status, location: location.map(|bytes| String::from_utf8_lossy(bytes).into_owned()) }
    }
}
