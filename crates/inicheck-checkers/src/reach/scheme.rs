//! Which URLs can be requested.

pub(super) fn is_http(url: &url::Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}
