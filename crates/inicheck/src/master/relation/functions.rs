//! The functions of rules.

use inicheck_core::master::{Expression, FUNCTIONS, Term, Word};
use inicheck_core::text::keyword;
use inicheck_core::wording::{did_you_mean, listed, shown};

use super::facts::Facts;
use super::kind::Kind;
use super::{Compiler, RuleError};
use crate::schema::operand::Operand;
use crate::schema::relation::{Condition, Location, Node, TextTest, Uniqueness};

type Compiled<'a> = Result<(Node, Facts<'a>), RuleError<'a>>;

impl<'a> Compiler<'a, '_> {
    /// `text` is the whole call.
    pub(super) fn call(&mut self, text: &'a str, function: &'a str, arguments: &[Expression<'a>]) -> Compiled<'a> {
        let misused = |takes: &str| RuleError::new(function, format!("`{function}` takes {takes}"), None);
        let plain = |node, kind| (node, Facts { text, kind, is_list: false, entry: None });
        let uses_of_section = self.uses_of_section;
        let (node, facts) = match (&*keyword(function), arguments) {
            (
                name @ ("given" | "value" | "default" | "written"),
                [Expression { text: item, term: Term::Name(parts) }],
            ) => {
                let (position, typed) = self.item(item, parts)?;
                let facts = Facts { text, ..self.facts_of(item, typed) };
                return match name {
                    "given" => Ok(plain(Node::Given(position), Kind::Flag)),
                    "value" => Ok((Node::Value(position), facts)),
                    "default" => Ok((Node::Default(position), facts)),
                    _ if typed.entry.is_secret() => Err(misused("no password")),
                    _ => Ok(plain(Node::Written(position), Kind::Text)),
                };
            }
            ("given" | "value" | "default" | "written", _) => return Err(misused("the name of one item")),
            ("unique", [Expression { text: item, term: Term::Name(parts) }, rest @ ..]) => {
                let (item, typed) = self.item(item, parts)?;
                let separator = match rest {
                    _ if self.items[item].section.is_some() => {
                        return Err(misused("an item of the rule's own section"));
                    }
                    [] => None,
                    [Expression { term: Term::Text(separator), .. }] if !separator.is_empty() => {
                        Some((*separator).to_owned())
                    }
                    _ => return Err(misused("one separator, in single quotes")),
                };
                let ignores_case = self.facts_of(text, typed).ignores_case();
                plain(Node::Unique(Uniqueness { item, ignores_case, separator }), Kind::Flag)
            }
            ("unique", _) => return Err(misused("the name of one item")),
            ("len", [only]) => match self.term(only, None)? {
                (node, facts) if facts.is_list || facts.is_one(Kind::Text) => {
                    plain(Node::Length(node.into()), Kind::Number)
                }
                (_, facts) => return Err(misused(&format!("a list or text, but {}", facts.in_words()))),
            },
            ("count", [_, ..]) => {
                let conditions = arguments.iter().map(|each| self.condition(each)).collect::<Result<_, _>>()?;
                plain(Node::Count(conditions), Kind::Number)
            }
            ("count", []) => return Err(misused("one or more conditions")),
            ("has_section", [only]) => {
                let names = match self.named_section(only)? {
                    Some(name) => Node::Constant(Operand::Text(name.to_string())),
                    None => self.text(function, only)?.0,
                };
                plain(Node::HasSection(names.into()), Kind::Flag)
            }
            ("len" | "has_section", _) => return Err(misused("one value")),
            ("matches", [subject, Expression { text: written, term: Term::Text(source) }]) => {
                let pattern = self.shared.patterns.compile(&Word::new(source), false);
                let pattern = pattern.map_err(|mistake| RuleError::new(written, mistake.message, mistake.help))?;
                plain(
                    Node::Test(self.texts(function, subject, written)?.into(), TextTest::Matches(pattern)),
                    Kind::Flag,
                )
            }
            ("matches", _) => return Err(misused("a value, and a regular expression in quotes")),
            (name @ ("contains" | "starts_with" | "ends_with"), [subject, part]) => {
                let holds: fn(&str, &str) -> bool = match name {
                    "contains" => |text, part| text.contains(part),
                    "starts_with" => |text, part| text.starts_with(part),
                    _ => |text, part| text.ends_with(part),
                };
                let subject = self.texts(function, subject, part.text)?;
                let test = TextTest::Has(holds, self.one_text(function, part)?.into());
                plain(Node::Test(subject.into(), test), Kind::Flag)
            }
            ("contains" | "starts_with" | "ends_with", _) => return Err(misused("a value, and a text to look for")),
            ("join", [_, _, ..]) => {
                let parts = arguments.iter().map(|part| self.text(function, part));
                let (parts, are_lists): (_, Vec<bool>) = parts.collect::<Result<_, _>>()?;
                let lists = are_lists.into_iter().filter(|is_list| *is_list).count();
                if lists > 1 {
                    return Err(misused("at most one list"));
                }
                (Node::Join(parts), Facts { text, kind: Kind::Text, is_list: lists == 1, entry: None })
            }
            ("join", _) => return Err(misused("two or more texts")),
            ("replace", [subject, old, new]) => {
                let (subject, is_list) = self.text(function, subject)?;
                let parts = [subject, self.one_text(function, old)?, self.one_text(function, new)?];
                (Node::Replace(parts.into()), Facts { text, kind: Kind::Text, is_list, entry: None })
            }
            ("replace", _) => return Err(misused("a text, the part to replace, and what replaces it")),
            ("lower", [subject]) => {
                let (subject, is_list) = self.text(function, subject)?;
                (Node::Lower(subject.into()), Facts { text, kind: Kind::Text, is_list, entry: None })
            }
            ("lower", _) => return Err(misused("one text")),
            ("sections", [label]) => plain(self.sections(label, None)?, Kind::Number),
            ("sections", [label, condition]) => plain(self.sections(label, Some(condition))?, Kind::Number),
            ("sections", _) => return Err(misused("the name of a section in quotes, and an optional condition")),
            ("section_name" | "has_item", _) if self.home.is_none() => {
                return Err(RuleError::new(
                    function,
                    "a rule of [@rules] does not belong to a section".to_owned(),
                    None,
                ));
            }
            ("has_item", [Expression { term: Term::Text(name), .. }]) => {
                self.uses_of_section += 1;
                plain(Node::HasItem(self.master.naming.item(name)), Kind::Flag)
            }
            ("has_item", _) => return Err(misused("the name of an item, in single quotes")),
            ("section_name", []) => {
                self.uses_of_section += 1;
                plain(Node::Location(Location::Section), Kind::Text)
            }
            ("file_name", []) => plain(Node::Location(Location::FileName), Kind::Text),
            ("file_path", []) => plain(Node::Location(Location::FilePath), Kind::Text),
            ("section_name" | "file_name" | "file_path", _) => return Err(misused("nothing")),
            (other, _) => {
                let help = did_you_mean(other, FUNCTIONS)
                    .unwrap_or_else(|| format!("there are {}", listed(FUNCTIONS.into_iter(), "and")));
                return Err(RuleError::new(function, format!("unknown function {}", shown(function)), help));
            }
        };
        let is_costly = !matches!(node, Node::Length(_) | Node::Count(_) | Node::HasSection(_));
        Ok((if is_costly && uses_of_section == self.uses_of_section { Node::Once(node.into()) } else { node }, facts))
    }

    /// An argument that is text, and whether it is a list.
    fn text(&mut self, function: &'a str, argument: &Expression<'a>) -> Result<(Node, bool), RuleError<'a>> {
        match self.term(argument, None)? {
            (node, facts) if facts.kind.may_be(Kind::Text) => Ok((node, facts.is_list)),
            (_, facts) => {
                Err(RuleError::new(function, format!("`{function}` takes text, but {}", facts.in_words()), None))
            }
        }
    }

    fn one_text(&mut self, function: &'a str, argument: &Expression<'a>) -> Result<Node, RuleError<'a>> {
        match self.text(function, argument)? {
            (node, false) => Ok(node),
            _ => Err(RuleError::new(argument.text, format!("`{function}` takes one text here, not a list"), None)),
        }
    }

    /// An item of any type stands for its text. `sought` is the part of the rule that it is compared with.
    fn texts(&mut self, function: &'a str, subject: &Expression<'a>, sought: &'a str) -> Result<Node, RuleError<'a>> {
        let Term::Name(parts) = &subject.term else { return Ok(self.text(function, subject)?.0) };
        let (position, typed) = self.item(subject.text, parts)?;
        self.secrets.extend(typed.entry.is_secret().then_some(sought));
        Ok(Node::Texts(position))
    }

    fn sections(&mut self, label: &Expression<'a>, condition: Option<&Expression<'a>>) -> Result<Node, RuleError<'a>> {
        let master = self.master;
        let Term::Text(written) = label.term else {
            return Err(RuleError::new(label.text, "the name of the section goes in single quotes".to_owned(), None));
        };
        let name = master.naming.section(written);
        let Some(id) = master.labelled_section(&name).or_else(|| master.find_section(&name)) else {
            let meant = master.nearest_section(&name, self.effort);
            let help = meant.map(|meant| format!("did you mean {}?", shown(meant.spelling())));
            return Err(RuleError::new(label.text, format!("the master has no section [{name}]"), help));
        };
        let name = Some(name).filter(|name| *name != master.sections[id as usize].name);
        let Some(condition) = condition else { return Ok(Node::Sections(id, name, None)) };
        let outer = (self.home.replace(id), std::mem::take(&mut self.items), self.uses_of_section);
        let node = self.condition(condition);
        let items = std::mem::take(&mut self.items);
        (self.home, self.items, self.uses_of_section) = outer;
        Ok(Node::Sections(id, name, Some(Condition { node: node?, items }.into())))
    }
}
