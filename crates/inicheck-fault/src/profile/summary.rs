//! A profile for the terminal.

use std::fmt;

use inicheck::wording::{Table, counted, escape_controls};

use super::{Mending, Outcome, Profile, Record, Verdict, count_of, percent, share_noticed};

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let master =
            self.verdict.filter(|_| self.outcome.is_some()).map(|verdict| format!("master: {:8}  ", verdict.as_str()));
        let mut added = self.diff.lines().filter_map(|line| line.strip_prefix('+'));
        let change = added
            .next()
            .filter(|_| added.next().is_none())
            .map(|line| format!(": {}", line.trim()))
            .unwrap_or_default();
        let fault = format!("{} in {}{change}", self.kind, self.place());
        write!(f, "{:4}  {:15}  {}{}", self.number, self.result(), master.unwrap_or_default(), escape_controls(&fault))
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut by_item = self.grouped(|record| (record.file.clone(), record.place()));
        by_item.sort_by(|(a, _), of_a, (b, _), of_b| (a, of_a[0].line).cmp(&(b, of_b[0].line)));
        writeln!(
            f,
            "{}",
            self.table(
                "Item",
                by_item.iter().map(|((_, place), records)| (place.as_str(), &records[..])),
                self.has_master
            )
        )?;
        writeln!(
            f,
            "{}",
            self.table(
                "Kind",
                self.grouped(|record| record.kind).iter().map(|(kind, records)| (*kind, &records[..])),
                false
            )
        )?;
        if self.has_master && self.has_program {
            writeln!(f, "{}", self.side_by_side())?;
        }
        if self.has_master {
            let [undone, restored, other] = Mending::ALL.map(|mending| self.count_mended(mending));
            writeln!(
                f,
                "Fixes undo {undone} byte for byte, restore the values of {restored} more, and turn {other} into something else."
            )?;
        }
        writeln!(f, "{}", escape_controls(&self.headline()))
    }
}

impl Profile {
    pub(super) fn headline(&self) -> String {
        let all = Vec::from_iter(&self.records);
        let counts: Vec<String> =
            self.results().iter().map(|result| format!("{} {result}", count_of(&all, result))).collect();
        let share = match self.has_program {
            true => format!("the program noticed {}", percent(self.share_noticed())),
            false => format!("the master catches {} of those that matter", percent(self.share_noticed())),
        };
        let stopped = if self.is_complete { "" } else { " before the run was stopped" };
        format!("{}: {}{stopped}: {}; {share}", self.name, counted(all.len(), "fault"), counts.join(", "))
    }

    fn table<'a>(
        &self,
        title: &str,
        groups: impl Iterator<Item = (&'a str, &'a [&'a Record])>,
        has_remedies: bool,
    ) -> Table {
        let results = self.results();
        let titles = results.iter().map(|result| result[..1].to_uppercase() + &result[1..]);
        let last = ["Share".to_owned()]
            .into_iter()
            .chain(has_remedies.then(|| "What would catch the faults that the master missed".to_owned()));
        let mut table = Table::new([title.to_owned()].into_iter().chain(titles).chain(last));
        for (name, records) in groups {
            let mut remedies: Vec<&str> = records.iter().filter_map(|record| record.remedy).collect();
            remedies.sort_unstable();
            remedies.dedup();
            let counts = results.iter().map(|result| count_of(records, result).to_string());
            table.row(
                [name.to_owned()]
                    .into_iter()
                    .chain(counts)
                    .chain([percent(share_noticed(records))])
                    .chain(has_remedies.then(|| remedies.join("; "))),
            );
        }
        table
    }

    /// For each verdict of the master, the faults that the program noticed and those that it did not.
    pub(super) fn agreement(&self) -> [(&'static str, [usize; 2]); 3] {
        Verdict::ALL.map(|verdict| {
            let unnoticed = self
                .records
                .iter()
                .filter(|record| (record.verdict, record.outcome) == (Some(verdict), Some(Outcome::Unnoticed)))
                .count();
            (verdict.as_str(), [self.count(verdict) - unnoticed, unnoticed])
        })
    }

    fn side_by_side(&self) -> Table {
        let mut table = Table::new(["By the master", "The program noticed", "The program did not"]);
        self.agreement().into_iter().for_each(|(verdict, [noticed, unnoticed])| {
            table.row([verdict, &noticed.to_string(), &unnoticed.to_string()])
        });
        table
    }
}
