//! What can be written at the cursor. The line there is half typed, so it is read here and not by its dialect.

mod changelog;
mod config;
mod cursor;
mod master;
mod offer;
mod paths;

use std::collections::HashSet;

use gen_lsp_types::{CompletionList, CompletionParams};

use self::cursor::Cursor;
use self::offer::Offer;
use crate::capabilities::CompletionSupport;
use crate::file::{OpenFile, Reading};
use crate::ruler::Ruler;

pub(crate) const TRIGGERS: [&str; 7] = ["[", "=", ":", ",", " ", "/", "@"];

/// With more than these, the editor is told to ask again as the word grows.
const MOST_OFFERS: usize = 2000;

pub(crate) fn complete(file: &OpenFile, params: &CompletionParams, support: &CompletionSupport) -> CompletionList {
    let ruler = file.ruler();
    let at = ruler.offset(params.text_document_position_params.position);
    let trigger = params.context.as_ref().and_then(|context| context.trigger_character.as_deref());
    let cursor =
        Cursor { file, text: ruler.text, at, line: ruler.line_at(at), is_unasked: trigger.is_some_and(|it| it != "@") };
    let offers = match &file.reading {
        _ if cursor.typed().starts_with(['#', ';']) => Vec::new(),
        Reading::Config(choice, config) => config::offers(&cursor, choice, config),
        Reading::Master => master::offers(&cursor),
        Reading::ChangeLog => changelog::offers(&cursor),
        Reading::Failed | Reading::Other => Vec::new(),
    };
    list(offers, &cursor, &ruler, support)
}

fn list(
    mut offers: Vec<Offer<'_>>,
    cursor: &Cursor<'_>,
    ruler: &Ruler<'_>,
    support: &CompletionSupport,
) -> CompletionList {
    let mut seen = HashSet::new();
    offers.retain(|offer| seen.insert(offer.label.clone()));
    let is_incomplete = offers.len() > MOST_OFFERS;
    if is_incomplete {
        let typed =
            offers.first().map(|offer| cursor.text[offer.range.start..cursor.at].to_lowercase()).unwrap_or_default();
        offers.retain(|offer| offer.text.to_lowercase().contains(&typed));
    }
    offers.sort_by_key(|offer| offer.rank);
    let items =
        offers.into_iter().take(MOST_OFFERS).enumerate().map(|(order, offer)| offer.item(order, support, ruler));
    CompletionList { is_incomplete, items: items.collect(), ..CompletionList::default() }
}
