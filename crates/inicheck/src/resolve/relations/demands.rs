//! What could be added to a config so that a broken rule is met.

use inicheck_core::master::Operator;
use inicheck_core::{Identifier, Severity};

use super::{Evaluation, Violation};
use crate::schema::operand::Operand;
use crate::schema::relation::{Node, Step};

/// Something that a rule needs, and that the config does not have.
pub(crate) enum Demand {
    /// A section and an item in it.
    Item(Identifier, Identifier),
    Section(Identifier),
    /// Any section that matches the master's section at this position.
    Pattern(u32),
}

impl Violation<'_> {
    /// The alternatives, in the order of the rule. If the rule needs several things, these are for the first of them.
    pub fn demands(&self) -> Vec<Demand> {
        if self.no_value.is_some() { Vec::new() } else { self.evaluation.demands(&self.evaluation.relation.check) }
    }

    /// Whether a new config must meet the rule. A ready master also uses warnings for a file that its program cannot use.
    pub fn is_binding(&self) -> bool {
        let spec = &self.evaluation.relation.spec;
        let is_ready = self.evaluation.inputs.master.sources.is_ready_at(spec.site);
        spec.severity.is_none_or(|severity| severity >= if is_ready { Severity::Warning } else { Severity::Error })
    }
}

impl Evaluation<'_> {
    /// For a condition that is false, or a count that is too small.
    fn demands(&self, node: &Node) -> Vec<Demand> {
        match node {
            Node::Given(item) | Node::Item(item) | Node::Value(item) => Vec::from_iter(self.demand_item(*item)),
            Node::Once(inner) | Node::Length(inner) => self.demands(inner),
            Node::Count(conditions) => self.demands_of_any(conditions.iter()),
            Node::HasSection(names) => Vec::from_iter(self.demand_section(names)),
            Node::Sections(_, Some(name), None) => vec![Demand::Section(name.clone())],
            Node::Sections(id, None, None) => vec![Demand::Pattern(*id)],
            Node::Chain(first, steps) => self.demands_of_chain(first, steps),
            _ => Vec::new(),
        }
    }

    fn demands_of_chain(&self, first: &Node, steps: &[Step]) -> Vec<Demand> {
        let mut operands = [first].into_iter().chain(steps.iter().map(|step| &step.operand));
        let is_too_small = |limit: &Node| match (self.value(first), self.value(limit)) {
            (Ok(Operand::Int(count)), Ok(Operand::Int(limit))) => count <= limit,
            _ => false,
        };
        match steps {
            [Step { operator: Operator::Or, .. }, ..] => self.demands_of_any(operands),
            [Step { operator: Operator::And, .. }, ..] => {
                operands.find(|operand| !self.is_true(operand)).map_or_else(Vec::new, |unmet| self.demands(unmet))
            }
            [Step { operator: Operator::Above | Operator::AtLeast | Operator::Equal, operand, .. }]
                if is_too_small(operand) =>
            {
                self.demands(first)
            }
            _ => Vec::new(),
        }
    }

    fn demands_of_any<'n>(&self, conditions: impl Iterator<Item = &'n Node>) -> Vec<Demand> {
        conditions.filter(|condition| !self.is_true(condition)).flat_map(|unmet| self.demands(unmet)).collect()
    }

    fn is_true(&self, condition: &Node) -> bool {
        self.value(condition).and_then(|outcome| outcome.flag()).unwrap_or(false)
    }

    fn demand_item(&self, position: usize) -> Option<Demand> {
        let name = &self.items[position];
        let section = name.section.as_ref().or_else(|| Some(self.section_of(name)?.0))?;
        (!self.is_true(&Node::Given(position))).then(|| Demand::Item(section.clone(), name.item.clone()))
    }

    fn demand_section(&self, names: &Node) -> Option<Demand> {
        let (master, names) = (self.inputs.master, self.value(names).ok()?);
        let mut names = names.elements().iter().filter_map(|name| match name {
            Operand::Text(name) => Some(master.naming.section(name)),
            _ => None,
        });
        let name = names.find(|name| !self.has_section(name).unwrap_or(true))?;
        Some(master.labelled_section(&name).map_or(Demand::Section(name), Demand::Pattern))
    }
}
