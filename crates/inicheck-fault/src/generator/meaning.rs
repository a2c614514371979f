//! Values that are well spelled, and wrong.

use inicheck::wording::shown;
use inicheck::{Error, ErrorKind};
use regex::Regex;

use super::template::Template;
use crate::{Fault, Site, Target};

const SIZE_UNITS: [&str; 3] = ["K", "M", "G"];
const TIME_UNITS: [&str; 4] = ["ms", "s", "min", "h"];

/// A value such as `-1.5 GB`, in its parts.
struct Quantity<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    /// With the space before it.
    unit: &'a str,
}

impl<'a> Quantity<'a> {
    fn at(site: Site<'a>) -> Option<Self> {
        let text = Some(site.text()).filter(|_| site.target == Target::Value)?;
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (number, unit) =
            unsigned.split_at(unsigned.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(unsigned.len()));
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let is_exponent = unit.strip_prefix(['e', 'E']).is_some_and(|exponent| exponent.parse::<i32>().is_ok());
        let is_unit =
            is_exponent || unit.len() <= 8 && unit.trim_start().chars().all(|c| c.is_ascii_alphabetic() || c == '%');
        (number.parse::<f64>().is_ok() && is_unit).then_some(Quantity {
            is_negative: text.starts_with('-'),
            whole,
            fraction,
            unit,
        })
    }

    fn is_zero(&self) -> bool {
        self.whole.bytes().chain(self.fraction.bytes()).all(|digit| digit == b'0')
    }

    /// The point is moved in the text, so that nothing is rounded.
    fn times_ten_to(&self, power: isize) -> String {
        const PADDING: &str = "0000";
        let digits = [PADDING, self.whole, self.fraction, PADDING].concat();
        let (whole, fraction) = digits.split_at((PADDING.len() + self.whole.len()).saturating_add_signed(power));
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let (sign, point) = (if self.is_negative { "-" } else { "" }, if fraction.is_empty() { "" } else { "." });
        [sign, if whole.is_empty() { "0" } else { whole }, point, fraction, self.unit].concat()
    }
}

pub(super) fn magnitude<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    if let Some(quantity) = Quantity::at(blank.site()).filter(|quantity| !quantity.is_zero()) {
        [-3, -1, 1, 3]
            .into_iter()
            .for_each(|power| found(blank.site().replaced(blank.kind(), &quantity.times_ten_to(power))));
    }
}

pub(super) fn negate<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    if let Some(quantity) = Quantity::at(blank.site()).filter(|quantity| !quantity.is_zero()) {
        let (site, sign) = (blank.site(), if quantity.is_negative { "" } else { "-" });
        found(site.replaced(blank.kind(), &[sign, site.text().trim_start_matches(['-', '+'])].concat()));
    }
}

pub(super) fn unit<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let site = blank.site();
    let Some(quantity) = Quantity::at(site).filter(|quantity| !quantity.unit.contains(|c: char| c.is_ascii_digit()))
    else {
        return;
    };
    let own = quantity.unit.trim_start();
    let is_size = own.starts_with(['K', 'M', 'G', 'T', 'k', 'g']) || own.ends_with(['b', 'B']);
    let others: &[&str] = match own {
        "" => &["K", "s"],
        _ if is_size => &SIZE_UNITS,
        _ => &TIME_UNITS,
    };
    let end = site.span().end;
    for other in
        others.iter().filter(|other| if is_size { !own.to_uppercase().starts_with(**other) } else { own != **other })
    {
        found(blank.clone().replace(end - own.len()..end, other));
    }
    if !own.is_empty() {
        found(blank.replace(end - quantity.unit.len()..end, ""));
    }
}

pub(super) struct FromList(pub Vec<String>);

impl Template for FromList {
    fn faults<'a>(&self, site: Site<'a>, found: &mut dyn FnMut(Fault<'a>)) {
        self.0.iter().filter(|text| *text != site.text()).for_each(|text| found(site.replaced("list", text)));
    }
}

pub(super) struct Rewrite(Regex, String);

impl Rewrite {
    pub fn new(pattern: &str, replacement: &str) -> Result<Self, Error> {
        let regex = Regex::new(pattern).map_err(|cause| {
            let cause = cause.to_string();
            Error::new(
                ErrorKind::Usage,
                format!(
                    "bad regular expression {}: {}",
                    shown(pattern),
                    cause.lines().last().unwrap_or_default().trim_start_matches("error: ")
                ),
            )
        })?;
        Ok(Rewrite(regex.clone(), braced_groups(&regex, replacement)?))
    }
}

/// The regex crate reads `$1k` as the group `1k`, and a group that it lacks as nothing.
fn braced_groups(regex: &Regex, replacement: &str) -> Result<String, Error> {
    let mut parts = Vec::new();
    for literal in replacement.split("$$") {
        let mut pieces = literal.split('$');
        let mut braced = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let digits = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
            let (group, rest) = piece.strip_prefix('{').and_then(|inside| inside.split_once('}')).unwrap_or(digits);
            if !group.parse().is_ok_and(|number: usize| number < regex.captures_len())
                && !regex.capture_names().any(|name| name == Some(group))
            {
                let message = format!(
                    "{} is not a group of the regular expression; write `$1`, `${{name}}`, or `$$` for a dollar",
                    shown(&["$", piece].concat())
                );
                return Err(Error::new(ErrorKind::Usage, message));
            }
            braced.extend(["${", group, "}", rest]);
        }
        parts.push(braced);
    }
    Ok(parts.join("$$"))
}

impl Template for Rewrite {
    fn faults<'a>(&self, site: Site<'a>, found: &mut dyn FnMut(Fault<'a>)) {
        let rewritten = self.0.replace(site.text(), &self.1);
        if rewritten != site.text() {
            found(site.replaced("rewrite", &rewritten));
        }
    }
}
