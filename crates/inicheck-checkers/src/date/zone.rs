//! The names of time zones.

use inicheck_core::Code;

use super::token::Token;
use crate::Problem;

/// Hours east of UTC, for the names that have one meaning in common use.
#[rustfmt::skip]
const PLAIN: &[(&str, i64)] = &[
    ("z", 0), ("ut", 0), ("utc", 0), ("gmt", 0), ("wet", 0), ("west", 1), ("cet", 1), ("cest", 2), ("eet", 2),
    ("eest", 3), ("msk", 3), ("awst", 8), ("jst", 9), ("kst", 9), ("aest", 10), ("aedt", 11), ("nzst", 12),
    ("nzdt", 13), ("est", -5), ("edt", -4), ("mst", -7), ("mdt", -6), ("pst", -8), ("pdt", -7), ("akst", -9),
    ("akdt", -8), ("hst", -10),
];

/// A place, and its minutes east of UTC.
type Meaning = (&'static str, i64);

/// A name with several meanings in common use.
pub(super) struct Ambiguous {
    name: &'static str,
    taken: Meaning,
    others: &'static [Meaning],
}

const AMBIGUOUS: &[Ambiguous] = &[
    Ambiguous { name: "CST", taken: ("the central US", -360), others: &[("China", 480), ("Cuba", -300)] },
    Ambiguous { name: "CDT", taken: ("the central US", -300), others: &[("Cuba", -240)] },
    Ambiguous { name: "BST", taken: ("Britain", 60), others: &[("Bangladesh", 360)] },
    Ambiguous { name: "IST", taken: ("India", 330), others: &[("Ireland", 60), ("Israel", 120)] },
];

#[derive(Clone, Copy)]
pub(super) struct Zone {
    pub minutes_east: i64,
    pub ambiguous: Option<&'static Ambiguous>,
}

impl Zone {
    pub const UTC: Zone = Zone::at(0);

    pub const fn at(minutes_east: i64) -> Self {
        Zone { minutes_east, ambiguous: None }
    }

    pub fn named(token: &Token<'_>) -> Option<Self> {
        let Token::Word(word) = token else { return None };
        let plain = PLAIN.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        plain.map(|(_, hours)| Zone::at(hours * 60)).or_else(|| {
            let found = AMBIGUOUS.iter().find(|zone| zone.name.eq_ignore_ascii_case(word))?;
            Some(Zone { minutes_east: found.taken.1, ambiguous: Some(found) })
        })
    }
}

impl Ambiguous {
    /// No meaning of IST prevails, so it is read only where a warning can go with it.
    pub fn needs_warning(&self) -> bool {
        self.name == "IST"
    }

    pub fn warning(&self) -> Problem {
        let Ambiguous { name, taken: (place, minutes), others } = *self;
        let message =
            format!("the zone {name} has several meanings, and is read as in {place}, UTC{}", offset(minutes));
        let choices: Vec<String> = [self.taken]
            .iter()
            .chain(others)
            .map(|&(place, minutes)| format!("`{}` for {place}", offset(minutes)))
            .collect();
        let help = format!("write an offset in its place: {}", choices.join(", "));
        Problem::warning(message).code(Code::AmbiguousZone).help(help)
    }
}

fn offset(minutes: i64) -> String {
    format!("{}{:02}:{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60)
}
