//! A start must be before its end.

use chrono::NaiveDateTime;
use inicheck_core::internal::shown;
use inicheck_core::{Code, Value};

use crate::{Context, Problem};

const STARTS: [&str; 2] = ["start", "begin"];
const ENDS: [&str; 2] = ["end", "stop"];
/// The search for a partner of another name looks at this many items, so that a huge section takes linear time.
const MOST_SCANNED: usize = 1000;

/// A name, cut at the word that makes it a start or an end.
#[derive(Clone, Copy)]
struct Marked<'a> {
    before: &'a str,
    after: &'a str,
    is_start: bool,
}

pub(super) fn check_order(moment: NaiveDateTime, context: &Context<'_>) -> Result<(), Problem> {
    let Some(own) = marked(context.item()) else { return Ok(()) };
    let Some(partner) = namesake(own, context).or_else(|| only_candidate(own, context)) else { return Ok(()) };
    let Some(&Value::DateTime(other)) = context.sibling(&partner) else { return Ok(()) };
    let (is_ordered, relation) = if own.is_start { (moment < other, "before") } else { (moment > other, "after") };
    if is_ordered {
        return Ok(());
    }
    let message = format!("{moment} must be {relation} {}, which is {other}", shown(&partner));
    Err(Problem::error(message).code(Code::DateOrder))
}

/// A whole word counts before a part of one, so that `restart_end` is an end.
fn marked(name: &str) -> Option<Marked<'_>> {
    let markers = || STARTS.iter().map(|word| (word, true)).chain(ENDS.iter().map(|word| (word, false)));
    let cuts = || {
        markers().flat_map(|(word, is_start)| {
            name.match_indices(word).map(move |(at, _)| Marked {
                before: &name[..at],
                after: &name[at + word.len()..],
                is_start,
            })
        })
    };
    let is_whole =
        |cut: &Marked<'_>| !cut.before.ends_with(char::is_alphabetic) && !cut.after.starts_with(char::is_alphabetic);
    cuts().find(is_whole).or_else(|| cuts().next())
}

fn namesake(own: Marked<'_>, context: &Context<'_>) -> Option<String> {
    let opposites = if own.is_start { ENDS } else { STARTS };
    opposites
        .map(|word| [own.before, word, own.after].concat())
        .into_iter()
        .find(|name| context.sibling_text(name).is_some())
}

fn only_candidate(own: Marked<'_>, context: &Context<'_>) -> Option<String> {
    let is_free = |other: Marked<'_>| other.is_start != own.is_start && namesake(other, context).is_none();
    let mut candidates = context
        .siblings()
        .take(MOST_SCANNED)
        .filter(|(name, entry)| entry.type_name() == context.entry().type_name() && marked(name).is_some_and(is_free));
    let (name, _) = candidates.next()?;
    candidates.next().is_none().then(|| name.to_owned())
}
