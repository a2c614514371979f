//! A start must be before its end.

use chrono::NaiveDateTime;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Value};

use super::partner::{Neighbours, partner};
use crate::{Context, Problem};

/// The search for a partner of another name looks at this many items, so that a huge section takes linear time.
const MOST_SCANNED: usize = 1000;

pub(super) fn check_order(moment: NaiveDateTime, context: &Context<'_>) -> Result<(), Problem> {
    let Some(partner) = partner(context.item(), context) else { return Ok(()) };
    let Some(&Value::DateTime(other)) = context.sibling(&partner.name) else { return Ok(()) };
    let (is_ordered, relation) = if partner.is_end { (moment < other, "before") } else { (moment > other, "after") };
    if is_ordered {
        return Ok(());
    }
    let message = format!("{moment} must be {relation} {}, which is {other}", shown(&partner.name));
    Err(Problem::error(message).code(Code::DateOrder))
}

impl Neighbours for Context<'_> {
    fn has(&self, name: &str) -> bool {
        self.sibling_text(name).is_some()
    }

    fn paired(&self) -> impl Iterator<Item = &str> {
        let siblings = self.siblings().take(MOST_SCANNED);
        siblings.filter(|(_, entry)| entry.type_name() == self.entry().type_name()).map(|(name, _)| name)
    }
}
