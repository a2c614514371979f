//! The questions that a dialect answers, and the parts that dialects are made of.

pub(crate) mod ambiguity;
pub(crate) mod builder;
pub(crate) mod comment;
pub(crate) mod elements;
pub(crate) mod escape;
pub(crate) mod foreign;
pub(crate) mod include;
pub(crate) mod interpolate;
pub(crate) mod order;

use std::borrow::Cow;

use self::elements::{Elements, Expected, split_list};
use self::include::Include;
use self::order::{LaterLine, Rank, Reference};
use self::rules::{Rules, ScanOptions, Variant};
use self::spelling::text_of;
use self::tree::{RawValue, Tree};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Severity;
use crate::place::lines::LongLine;
use crate::value::Value;

pub(crate) mod mistakes;
pub(crate) mod rules;
pub(crate) mod spelling;
pub(crate) mod tree;
pub(crate) mod unseen;

/// The names of the items that a file uses as variables.
#[derive(Default)]
pub struct Variables<'a> {
    /// Those that its own lines use.
    pub used: foldhash::HashSet<&'a str>,
    /// Whether it takes in other files, which may use any name.
    pub are_shared: bool,
}

/// All that differs between dialects.
pub trait Syntax: Sync {
    /// Its plain facts.
    fn rules(&self) -> &'static Rules;

    /// The same dialect as the settings of a master change it, if they can.
    fn variant(&self, _: Variant) -> Option<&'static dyn Syntax> {
        None
    }

    /// Splits a text into headers and items.
    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine>;

    /// What is wrong with a file although each of its lines can be read. It is not asked of a template whose
    /// renderings may have other lines.
    fn mistakes_of_whole(&self, _text: &str, _tree: &Tree) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Whether only white space stands between a name and its value in this section.
    fn separates_by_space(&self, _section: &str) -> bool {
        false
    }

    /// A value as one text: decoded, and not interpolated.
    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        value.decoded().into()
    }

    /// The elements of a value that is a list.
    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        split_list(&self.whole_text(value)).map(|part| part.to_owned().into()).collect()
    }

    /// A value as the elements that its type takes. With no type, the item is unknown.
    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        let list = expected.filter(|expected| expected.is_list() && !value.is_opaque());
        Elements::literal(list.map_or_else(|| vec![self.whole_text(value)], |_| self.list(value)), value, list)
    }

    /// The ways in which `text` may be written as a value, the best first. Each is read back before it is used.
    fn spellings(&self, text: &str) -> Vec<String> {
        vec![text.to_owned()]
    }

    /// The same for a list.
    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        self.spellings(&elements.join(","))
    }

    /// A value as it must be written to read back the same, with `\n` between its lines, or the reason that it cannot.
    fn spell(&self, value: &Value) -> Result<String, &'static str> {
        spell_by_trial(self, value)
    }

    /// The lines of a file that take in others, in their order.
    fn includes(&self, _text: &str, _tree: &Tree) -> Vec<Include> {
        Vec::new()
    }

    /// Where a section of this name must stand.
    fn rank(&self, _section: &str) -> Rank {
        Rank::Plain
    }

    /// What the item `name` takes from the lines above it.
    fn references<'a>(&self, _name: &str, _value: RawValue<'a>) -> Vec<Reference<'a>> {
        Vec::new()
    }

    /// The items that a file may have of its own, as variables.
    fn variables<'a>(&self, _text: &'a str, _tree: &'a Tree) -> Variables<'a> {
        Variables::default()
    }

    /// What a repeat of the item with this key does.
    fn later_line(&self, _key: &str) -> LaterLine {
        LaterLine::Wins
    }

    /// The list to which the item with this key adds, if other items add to it too. An empty line of any empties it.
    fn shared_list(&self, _key: &str) -> Option<&'static str> {
        None
    }

    /// The key of an item without the prefixes that only say how it is set.
    fn without_modifiers<'k>(&self, key: &'k str) -> &'k str {
        key
    }

    /// The folders beside a file of this name whose `.conf` files are read after it, the most specific first.
    fn drop_in_folders(&self, _name: &str) -> Vec<String> {
        Vec::new()
    }

    /// The header of a section.
    fn header(&self, section: &str) -> String {
        ["[", section, "]"].concat()
    }

    /// The section below whose header that of `section` must stand.
    fn parent_of<'n>(&self, _section: &'n str) -> Option<&'n str> {
        None
    }
}

impl dyn Syntax {
    /// The same as [`spell`](Syntax::spell), even through interpolation.
    pub fn spell_literally(&self, value: &Value) -> Result<String, &'static str> {
        self.spell(value).map(|text| if self.rules().interpolates { text.replace('%', "%%") } else { text })
    }
}

/// The first of a dialect's spellings that its own scan reads back the same, and with nothing to say if there is one.
fn spell_by_trial(syntax: &(impl Syntax + ?Sized), value: &Value) -> Result<String, &'static str> {
    let texts: Vec<_> =
        value.elements().iter().map(|element| text_of(element, syntax.rules())).collect::<Result<_, _>>()?;
    let (texts, is_list) = (Vec::from_iter(texts.iter().map(|text| &**text)), matches!(value, Value::List(_)));
    let mut spellings = if is_list { syntax.list_spellings(&texts) } else { syntax.spellings(texts[0]) };
    // Whether it reads back, and then whether it does so in silence.
    let try_out = |spelling: &String| {
        // WireGuard keeps the spaces of this item, and the last line shows whether the value runs on.
        let text = &format!("[Interface]\nPostUp={spelling}\nMTU=1\n");
        let tree = &syntax.scan(text, ScanOptions::USUAL).ok().filter(|_| !spelling.contains(['\n', '\r', '\0']))?;
        let [item, _] = tree.items[..] else { return None };
        let read = RawValue { text, tree, item, has_inline_comments: true };
        let is_same = if is_list { syntax.list(read) == texts } else { syntax.whole_text(read) == texts[0] };
        let is_refused = tree.problems.iter().any(|problem| problem.severity() == Severity::Error);
        (is_same && !is_refused && !item.is_bare())
            .then(|| tree.problems.is_empty() && read.ambiguity().is_none() && !read.is_opaque())
    };
    let trials: Vec<Option<bool>> = spellings.iter().map(try_out).collect();
    let best = trials.iter().position(|trial| *trial == Some(true)).or_else(|| trials.iter().position(Option::is_some));
    best.map(|best| spellings.swap_remove(best))
        .ok_or("this dialect has no way to write it so that it reads back the same")
}
