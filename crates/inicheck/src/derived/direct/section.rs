//! One section, as all layers give it.

use compact_str::{CompactString, format_compact};
use inicheck_core::master::Operator;
use inicheck_core::{GLOBAL_SECTION, Value};
use smallvec::SmallVec;

use super::lines::{Given, Header, Lines, Taken};
use super::value::{Text, cast};
use super::{NeedsMaster, sure};
use crate::derived::model::{Attribute, Field, Rule, Struct, Type};
use crate::schema::operand::Operand;
use crate::schema::variable::is_variable_of;

#[rustfmt::skip]
const COMPARISONS: [(&str, Operator); 6] = [
    ("<=", Operator::AtMost), (">=", Operator::AtLeast), ("==", Operator::Equal), ("!=", Operator::Unequal),
    ("<", Operator::Below), (">", Operator::Above),
];

/// Whether these leave the reading of a known name, and the outcome for a right value, as they are.
pub(in crate::derived) fn are_harmless(attributes: &[Attribute]) -> bool {
    attributes.iter().all(|attribute| {
        matches!(
            attribute.name,
            "description"
                | "title"
                | "url"
                | "deprecated"
                | "renamed_from"
                | "prefixes"
                | "header"
                | "env_prefix"
                | "old_names"
                | "misread_values"
                | "unknown_items"
                | "unknown_sections"
        )
    })
}

pub(in crate::derived) struct Section<'a> {
    lines: &'a Lines<'a>,
    /// It is empty for a whole config.
    pub name: CompactString,
    headers: SmallVec<[&'a Taken<Header<'a>>; 4]>,
    /// It is one of several, which no variable can name.
    repeats: bool,
}

impl<'a> Section<'a> {
    pub fn named(lines: &'a Lines<'a>, name: CompactString) -> Self {
        let own = lines.headers.iter().filter(|header| header.what.name.eq_ignore_ascii_case(&name));
        Section { lines, headers: own.inspect(|header| header.take()).collect(), name, repeats: false }
    }

    /// The sections that a field stands for. A plain one is there even if no file has it.
    pub fn sections(&self, field: &Field) -> Result<SmallVec<[Section<'a>; 1]>, NeedsMaster> {
        let (lines, mut sections) = (self.lines, SmallVec::<[Section<'a>; 1]>::new());
        let name =
            if self.name.is_empty() { field.name.into() } else { format_compact!("{}.{}", self.name, field.name) };
        let Type::Struct(declared) = field.element else {
            // Its items, and its header, are left untaken.
            return sure(are_harmless(field.attributes)).map(|()| sections);
        };
        if field.is_list {
            let own = lines.headers.iter().filter(|header| header.what.name.eq_ignore_ascii_case(&name));
            let section =
                |header| Section { lines, name: name.clone(), headers: [header].into_iter().collect(), repeats: true };
            sections.extend(own.inspect(|header| header.take()).map(section));
        } else if field.is_map {
            for whole in lines.headers.iter().map(|header| header.what.name) {
                let is_own = |(start, rest): (&str, &str)| {
                    start.eq_ignore_ascii_case(&name) && rest.len() > 1 && rest.starts_with('.')
                };
                if whole.split_at_checked(name.len()).is_some_and(is_own)
                    && !sections.iter().any(|section| section.name.eq_ignore_ascii_case(whole))
                {
                    sections.push(Section::named(lines, whole.into()));
                }
            }
        } else {
            let section = Section::named(lines, name);
            // A struct that only holds other sections has no header.
            sure(section.headers.iter().all(|header| !header.what.items.is_empty()) || !declared.has_sections())?;
            sections.extend(Some(section).filter(|section| !field.is_optional || !section.headers.is_empty()));
        }
        let holds = |attribute: &Attribute| match (attribute.name, attribute.words) {
            ("required", ["true"]) => sections.iter().any(|section| !section.headers.is_empty()),
            ("min_count", [fewest]) => fewest.parse().is_ok_and(|fewest: usize| sections.len() >= fewest),
            ("max_count", [most]) => most.parse().is_ok_and(|most: usize| sections.len() <= most),
            _ => are_harmless(std::slice::from_ref(attribute)),
        };
        sure(field.attributes.iter().all(holds) && are_harmless(declared.attributes)).map(|()| sections)
    }

    /// The value of a field, which is a list if the field is.
    pub fn value(&self, field: &Field) -> Result<Value, NeedsMaster> {
        cast(field, self.text(field, true)?, self.lines)
    }

    /// What the last layer that gives a field says.
    fn text(&self, field: &Field, takes: bool) -> Result<Text<'a>, NeedsMaster> {
        let (mut last, mut last_layer) = (Text::Default, 0);
        for header in &self.headers {
            let Header { file, items, .. } = &header.what;
            for item in self.lines.items[items.clone()].iter().filter(|item| is_named(item.what.0, field.name)) {
                sure(!item.what.1.is_empty() && !item.what.1.is_bare())?;
                takes.then(|| item.take());
                (last, last_layer) = (Text::Line(file, item.what.1), item.layer);
            }
        }
        for given in self.lines.given.iter().filter(|_| !self.repeats) {
            let section = if self.name.is_empty() { GLOBAL_SECTION } else { &self.name };
            let text = match given.what {
                Given::Variable(name, text) if is_variable_of(name, section, field.name) => {
                    // Ahead of any header, it would open a section of a map under a spelling of its own.
                    sure(
                        !self.name.contains('.') || self.headers.first().is_none_or(|first| first.layer < given.layer),
                    )?;
                    Text::Variable(text.to_str().filter(|text| !text.is_empty()).ok_or(NeedsMaster)?)
                }
                Given::Value { section, item, value } if section == self.name && item == field.name => {
                    Text::Program(value)
                }
                _ => continue,
            };
            takes.then(|| given.take());
            if given.layer >= last_layer {
                (last, last_layer) = (text, given.layer);
            }
        }
        Ok(last)
    }

    pub fn check_rules(&self, declared: &Struct) -> Result<(), NeedsMaster> {
        sure(declared.rules.iter().all(|rule| self.holds(rule, declared) == Some(true)))
    }

    /// `None` unless the rule only compares a field of this section with another, or with a whole number.
    fn holds(&self, rule: &Rule, declared: &Struct) -> Option<bool> {
        let check = rule.attributes.iter().find(|attribute| attribute.name == "check")?.words.first()?;
        let (operator, (left, right)) =
            COMPARISONS.iter().find_map(|(sign, operator)| Some((*operator, check.split_once(sign)?)))?;
        let operand = |side: &str| {
            let side = side.trim_matches(' ');
            let is_name = rule.names.iter().any(|name| name.attribute == "check" && name.parts == [side]);
            let value = match declared.field(side).filter(|field| is_name && !field.is_section() && !field.is_map) {
                Some(field) => cast(field, self.text(field, false).ok()?, self.lines).ok()?,
                None => Value::Int(side.parse().ok().filter(|_| !side.starts_with('+'))?),
            };
            Some(value)
                .filter(|value| matches!(value, Value::None | Value::Int(_) | Value::Float(_) | Value::Duration(_)))
        };
        match (operand(left)?, operand(right)?) {
            _ if rule.attributes.iter().any(|attribute| attribute.name == "when") => None,
            (Value::None, _) | (_, Value::None) => Some(true),
            (Value::Duration(_), Value::Int(_) | Value::Float(_))
            | (Value::Int(_) | Value::Float(_), Value::Duration(_)) => None,
            (left, right) => {
                Operand::of(&left).ok()?.apply(operator, &Operand::of(&right).ok()?, false).ok()?.flag().ok()
            }
        }
    }
}

/// Most names differ in their lengths, and the others are mostly spelled alike.
#[inline]
fn is_named(written: &str, name: &str) -> bool {
    written.len() == name.len() && (written == name || written.eq_ignore_ascii_case(name))
}
