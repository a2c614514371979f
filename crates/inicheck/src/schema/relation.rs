//! Rules between items.

use std::fmt;
use std::sync::Arc;

use inicheck_core::Identifier;
use inicheck_core::master::Operator;
use inicheck_core::master::spec::RelationSpec;
use inicheck_core::wording::shown;

use super::operand::Operand;
use super::pattern::Pattern;
use super::versions::Lifetime;

pub(crate) struct Relation {
    pub spec: Arc<RelationSpec>,
    pub check: Node,
    pub when: Option<Node>,
    /// The items that it names, each once: first those of `check`, and then those of `when`.
    pub items: Vec<ItemName>,
    /// How many of them `check` names.
    pub checked: usize,
    /// The sections that it asks for by name.
    pub sections: Vec<Identifier>,
    /// What it demands, as a sentence that holds no password.
    pub sentence: String,
    /// The versions for which it holds.
    pub lifetime: Option<Lifetime>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ItemName {
    /// `None` for the section in which the rule is checked.
    pub section: Option<Identifier>,
    pub item: Identifier,
}

/// An item is a position in [`Relation::items`].
pub(crate) enum Node {
    Constant(Operand),
    /// A path, which starts at the config's folder.
    Path(String),
    Item(usize),
    Given(usize),
    /// The value of an item, or else its default.
    Value(usize),
    Default(usize),
    /// The elements of an item, before they are cast.
    Texts(usize),
    /// Its value as it stands in the file.
    Written(usize),
    Unique(Uniqueness),
    Test(Box<Node>, TextTest),
    Join(Vec<Node>),
    /// The text, the old part and the new one.
    Replace(Box<[Node; 3]>),
    Lower(Box<Node>),
    /// The position of the master's section, and the one name among those that it stands for.
    Sections(u32, Option<Identifier>, Option<Box<Condition>>),
    Location(Location),
    /// It is the same in every section, and is worked out once.
    Once(Box<Node>),
    List(Vec<Node>),
    Length(Box<Node>),
    Count(Vec<Node>),
    HasSection(Box<Node>),
    /// A name that the master need not know.
    HasItem(Identifier),
    Not(Box<Node>),
    Negative(Box<Node>),
    /// Each operator is applied to the result so far.
    Chain(Box<Node>, Vec<Step>),
}

impl Node {
    /// Whether its result depends on the value of an item, and not only on whether the item is set.
    pub fn reads_value_of(&self, item: usize) -> bool {
        let reads = |node: &Node| node.reads_value_of(item);
        match self {
            Node::Item(own) | Node::Value(own) | Node::Texts(own) | Node::Written(own) => *own == item,
            Node::Unique(call) => call.item == item,
            Node::Test(subject, TextTest::Has(_, part)) => reads(subject) || reads(part),
            Node::Test(inner, TextTest::Matches(_))
            | Node::Lower(inner)
            | Node::Once(inner)
            | Node::Length(inner)
            | Node::HasSection(inner)
            | Node::Not(inner)
            | Node::Negative(inner) => reads(inner),
            Node::Join(parts) | Node::List(parts) | Node::Count(parts) => parts.iter().any(reads),
            Node::Replace(parts) => parts.iter().any(reads),
            Node::Chain(first, steps) => reads(first) || steps.iter().any(|step| reads(&step.operand)),
            Node::Constant(_)
            | Node::Path(_)
            | Node::Given(_)
            | Node::Default(_)
            | Node::Sections(..)
            | Node::Location(_)
            | Node::HasItem(_) => false,
        }
    }
}

pub(crate) struct Uniqueness {
    pub item: usize,
    pub ignores_case: bool,
    /// What splits each text into the parts that are compared.
    pub separator: Option<String>,
}

pub(crate) enum TextTest {
    Matches(Arc<Pattern>),
    /// How a text has the part, and that part.
    Has(fn(&str, &str) -> bool, Box<Node>),
}

#[derive(Clone, Copy)]
pub(crate) enum Location {
    Section,
    FileName,
    FilePath,
}

/// What `sections` asks of each section. It has items of its own.
pub(crate) struct Condition {
    pub node: Node,
    pub items: Vec<ItemName>,
}

pub(crate) struct Step {
    pub operator: Operator,
    pub operand: Node,
    /// One side has options, which are compared without case.
    pub ignores_case: bool,
}

impl fmt::Display for ItemName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shown(self.item.spelling()))?;
        self.section.iter().try_for_each(|section| write!(f, " in [{section}]"))
    }
}
