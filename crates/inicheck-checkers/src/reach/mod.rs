//! Whether a URL answers. Only the feature `check-urls` brings in an HTTP client.

mod answers;
#[cfg(feature = "check-urls")]
mod exchange;
#[cfg(feature = "check-urls")]
mod forward;
#[cfg(feature = "check-urls")]
mod proxy;
#[cfg(feature = "check-urls")]
mod request;
mod scheme;

pub use answers::UrlAnswers;
#[cfg(feature = "check-urls")]
use request::request;

#[cfg(not(feature = "check-urls"))]
fn request(_: &url::Url) -> Result<(), crate::Problem> {
    let problem = crate::Problem::error("URLs cannot be requested without the feature `check-urls`");
    Err(problem.code(inicheck_core::Code::Unreachable))
}
