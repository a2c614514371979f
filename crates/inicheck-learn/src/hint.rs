//! What is usual, without being sure enough for a rule.

use inicheck::Dialect;

use crate::Rule;
use crate::counts::Counts;
use crate::fit::{FLOAT, Fit, INT, SIZE, TELLING, amount, of_element};

/// Fewer files than this show no habit.
pub(crate) const FEWEST_FILES: usize = 5;
const MOST_OPTIONS: usize = 6;
/// A range reaches this many median absolute deviations to each side: for a normal distribution, 3 standard deviations.
const DEVIATIONS: f64 = 4.45;
const REQUIRED_SHARE: f64 = 0.95;

/// Properties that an entry could have. The master holds them as commented-out lines.
#[derive(Debug, Clone, PartialEq)]
pub struct Hint {
    pub(crate) section: Option<String>,
    pub(crate) item: String,
    pub(crate) properties: String,
    pub(crate) reason: String,
}

impl Hint {
    /// The section, unless the hint holds in all.
    pub fn section(&self) -> Option<&str> {
        self.section.as_deref()
    }

    /// The item.
    pub fn item(&self) -> &str {
        &self.item
    }

    /// The properties as a master writes them, such as `min = 1, max = 64`.
    pub fn properties(&self) -> &str {
        &self.properties
    }

    /// What the files show.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

pub(crate) fn hints(rule: &Rule, counts: &Counts, all_files: usize) -> impl Iterator<Item = Hint> {
    let hint = |section: Option<&str>, (properties, reason)| Hint {
        section: section.map(str::to_owned),
        item: rule.item.clone(),
        properties,
        reason,
    };
    let values = counts.values.ranked();
    let of_values = match rule.types & TELLING {
        _ if !rule.is_supported || values.iter().map(|(_, files)| files).sum::<usize>() < FEWEST_FILES => None,
        0 => options(&values),
        types if types & !(INT | SIZE | FLOAT) == 0 => range(&values, types),
        _ => None,
    };
    let home = counts
        .homes
        .ranked()
        .first()
        .copied()
        .filter(|&(_, files)| files >= FEWEST_FILES && files as f64 >= REQUIRED_SHARE * all_files as f64);
    let required = home.map(|(home, files)| {
        hint(Some(home), ("required = true".to_owned(), format!("{files} of {all_files} files have it")))
    });
    of_values.map(|found| hint(rule.section(), found)).into_iter().chain(required)
}

/// Few values, of which a new file is unlikely to bring another: the share of values seen once estimates that chance.
fn options(values: &[(&str, usize)]) -> Option<(String, String)> {
    let files: usize = values.iter().map(|(_, files)| files).sum();
    let seen_once = values.iter().filter(|(_, files)| *files == 1).count();
    let is_word = |value: &str| !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || "_-.+".contains(c));
    let options: Vec<&str> = values.iter().map(|(value, _)| *value).collect();
    (options.len() <= MOST_OPTIONS && seen_once * 10 <= files && options.iter().all(|value| is_word(value)))
        .then(|| (format!("options = [{}]", options.join(" ")), format!("the only values in {files} files")))
}

/// The least and the greatest value near the median. Positive amounts differ by factors, so their logarithms are used.
fn range(values: &[(&str, usize)], types: Fit) -> Option<(String, String)> {
    let mut amounts: Vec<(f64, usize, &str)> =
        values.iter().filter_map(|&(text, files)| Some((amount(text)?, files, text))).collect();
    amounts.retain(|(.., text)| of_element(text, Dialect::default()) & types != 0);
    amounts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let is_positive = amounts.first()?.0 > 0.0;
    let scaled = |amount: f64| if is_positive { amount.ln() } else { amount };
    let &(middle, _, middle_text) = median(&amounts)?;
    let mut deviations: Vec<_> =
        amounts.iter().map(|&(amount, files, text)| ((scaled(amount) - scaled(middle)).abs(), files, text)).collect();
    deviations.sort_by(|a, b| a.0.total_cmp(&b.0));
    let reach = Some(DEVIATIONS * median(&deviations)?.0).filter(|reach| *reach > 0.0)?;
    let mut usual = amounts.iter().filter(|(amount, ..)| (scaled(*amount) - scaled(middle)).abs() <= reach);
    let [min, max, middle] = [usual.next()?.2, usual.next_back()?.2, middle_text].map(str::to_uppercase);
    Some((format!("min = {min}, max = {max}"), format!("the usual range; the median is {middle}")))
}

fn median<'a, 't>(sorted: &'a [(f64, usize, &'t str)]) -> Option<&'a (f64, usize, &'t str)> {
    let (total, mut passed) = (sorted.iter().map(|(_, files, _)| files).sum::<usize>(), 0);
    sorted.iter().find(|(_, files, _)| {
        passed += files;
        passed * 2 >= total
    })
}
