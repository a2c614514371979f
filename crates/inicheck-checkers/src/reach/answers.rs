//! Asks each URL once, and several at a time.

use std::collections::{BTreeMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, OnceLock, PoisonError};
use std::thread;

use inicheck_core::{Code, Severity};
use url::Url;

use inicheck_core::limits::URLS_AT_ONCE;

use super::request;
use super::scheme::is_http;
use crate::Problem;

type Answer = Result<(), Problem>;

/// What URLs have answered. Threads that share it wait for each other's requests rather than repeat them.
#[derive(Default)]
pub struct UrlAnswers {
    answers: Mutex<BTreeMap<Url, Arc<OnceLock<Answer>>>>,
    open_requests: Mutex<usize>,
    one_has_ended: Condvar,
}

impl UrlAnswers {
    /// Requests `urls` side by side, so that their answers are at hand.
    pub fn ask_all<'a>(&self, urls: impl IntoIterator<Item = &'a str>) {
        let mut seen = HashSet::new();
        let urls: Vec<Url> = urls.into_iter().filter_map(requestable).filter(|url| seen.insert(url.clone())).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            while let Some(url) = urls.get(next.fetch_add(1, Ordering::Relaxed)) {
                drop(self.ask_once(url));
            }
        };
        thread::scope(|scope| {
            // The work of a thread that cannot be started falls to the others.
            (1..urls.len().min(URLS_AT_ONCE)).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
    }

    pub(crate) fn answer(&self, text: &str) -> Answer {
        let Some(url) = requestable(text) else {
            let note = Problem::error("only http and https URLs can be requested").severity(Severity::Note);
            return Err(note.code(Code::Unreachable));
        };
        self.ask_once(&url)
    }

    fn ask_once(&self, url: &Url) -> Answer {
        let answer =
            self.answers.lock().unwrap_or_else(PoisonError::into_inner).entry(url.clone()).or_default().clone();
        answer.get_or_init(|| self.ask_in_turn(url)).clone()
    }

    fn ask_in_turn(&self, url: &Url) -> Answer {
        let open = || self.open_requests.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = |open: &mut usize| *open >= URLS_AT_ONCE;
        *self.one_has_ended.wait_while(open(), is_full).unwrap_or_else(PoisonError::into_inner) += 1;
        let answer = request(url);
        *open() -= 1;
        self.one_has_ended.notify_one();
        answer
    }
}

/// Without its fragment, which no server sees.
fn requestable(text: &str) -> Option<Url> {
    let mut url = Url::parse(text).ok().filter(is_http)?;
    url.set_fragment(None);
    Some(url)
}
