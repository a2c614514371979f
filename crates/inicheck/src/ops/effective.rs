//! All values of a config with their origins, for people to read.

use std::borrow::Cow;

use inicheck_core::wording::{escape_controls, without_logins};
use inicheck_core::{GLOBAL_SECTION, Value};

use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;

/// The comments stand in one column, but for those of longer lines.
const WIDEST: usize = 48;

impl UserConfig {
    /// Every value that is in effect, in the master's order, each with a comment that says where it came from. Passwords
    /// are masked, so it is for people to read; [`ConfigWriter`](crate::ConfigWriter) writes a file that can be loaded.
    ///
    /// # Example
    ///
    /// ```
    /// let text = "[@inicheck]\nformat: 2\n[db]\nkey: type = password\nport: type = port, default = 5432";
    /// let master = inicheck::MasterConfig::builder().text("master.ini", text).build()?;
    /// let config = master.load_str("app.ini", "[db]\nkey = hunter2")?;
    /// assert_eq!(config.effective_text(), "[db]\nkey = ********  # app.ini:2\nport = 5432     # the default\n");
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn effective_text(&self) -> String {
        let mut sections = Vec::from_iter(self.state.present());
        sections.sort_by_key(|(_, name, state)| (name.key() != GLOBAL_SECTION, state.section_id.unwrap_or(u32::MAX)));
        let block = |(position, name, _): (usize, &inicheck_core::Identifier, _)| {
            let header = self.document().syntax().header(&without_logins(name.spelling()));
            let header = (name.key() != GLOBAL_SECTION).then(|| format!("{}\n", escape_controls(&header)));
            header.unwrap_or_default() + &self.effective_lines(position)
        };
        Vec::from_iter(sections.into_iter().map(block).filter(|block| !block.is_empty())).join("\n")
    }

    fn effective_lines(&self, section: usize) -> String {
        let mut items = Vec::from_iter(self.items_at(section));
        items.sort_by_key(|item| item.slot().entry_id.map_or(u32::MAX, |id| id.index));
        let line = |item: &Item<'_>| escape_controls(&format!("{} = {}", item.shown_name(), shown(item))).into_owned();
        let lines = Vec::from_iter(items.iter().map(line));
        let width = lines.iter().map(|line| line.chars().count()).filter(|width| *width <= WIDEST).max().unwrap_or(0);
        let with_origin = |(line, item): (&String, &Item<'_>)| {
            format!("{line:width$}  # {}\n", escape_controls(&item.origin_in_words()))
        };
        lines.iter().zip(&items).map(with_origin).collect()
    }
}

/// As it was written, so that `16M` and `5 min` stay so, unless it is masked or a path.
fn shown(item: &Item<'_>) -> String {
    let is_written = |value: &Value| !matches!(value, Value::Secret(_) | Value::Path(_) | Value::Text(_) | Value::None);
    let spelled = |value: &Value| item.config.document().syntax().spell(value).unwrap_or_else(|_| value.to_string());
    let element = |value: &Value| if let Value::Text(_) = value { spelled(value) } else { value.to_string() };
    let texts = match item.shown_value() {
        Cow::Borrowed(Value::List(elements)) if elements.is_empty() => return "[]".to_owned(),
        Cow::Borrowed(value) if value.elements().iter().all(is_written) && !item.texts().is_empty() => {
            item.texts().into_iter().map(|(text, _)| text).collect()
        }
        value => Vec::from_iter(value.elements().iter().map(element)),
    };
    texts.join(", ")
}
