//! The keywords of a JSON Schema that narrow a number or a text.

use serde_json::{Number, Value};

use super::node::Node;
use crate::draft::outline::Declaration;

/// The formats of texts that have a type of their own, or that limit nothing.
const FORMATS: [(&str, &str); 12] = [
    ("uri", "url"),
    ("url", "url"),
    ("hostname", "host"),
    ("ipv4", "ipaddress"),
    ("ipv6", "ipaddress"),
    ("ip", "ipaddress"),
    ("ipvanyaddress", "ipaddress"),
    ("date", "date"),
    ("date-time", "datetime"),
    ("password", "password"),
    ("path", "string"),
    ("binary", "string"),
];

pub(super) fn of_text(node: &mut Node<'_>, entry: &mut Declaration) {
    let known = |value: &Value| FORMATS.into_iter().find(|(format, _)| value == format);
    let (format, type_name) = node.take("format", known).unwrap_or(("", "string"));
    entry.set("type", if node.peek("writeOnly").is_some_and(|flag| flag == true) { "password" } else { type_name });
    match format {
        "ipv4" => entry.set("not_pattern", ".*:.*"),
        "ipv6" => entry.set("not_pattern", "[^:]*"),
        _ => {}
    }
    lengths(node, ["minLength", "maxLength"], ["min_length", "max_length"], entry);
    node.take("pattern", Value::as_str).into_iter().for_each(|pattern| entry.set("pattern", whole_pattern(pattern)));
}

/// The closest of the least counts, and the closest of the greatest.
pub(super) fn lengths(
    node: &mut Node<'_>,
    keywords: [&str; 2],
    properties: [&'static str; 2],
    entry: &mut Declaration,
) {
    let least = node.take_where(keywords[0], Value::as_u64).into_iter().max().filter(|least| *least > 0);
    let most = node.take_where(keywords[1], Value::as_u64).into_iter().min();
    for (property, count) in properties.into_iter().zip([least, most]) {
        count.into_iter().for_each(|count| entry.set(property, count));
    }
}

/// A pattern of a schema may match any part of a text, and one of a master must match all of it.
pub(super) fn whole_pattern(pattern: &str) -> String {
    // These are plain characters in a schema, and syntax in a master.
    let literal = |part: &str| part.replace("\\<", "<").replace("\\>", ">").replace("&&", "&\\&").replace("~~", "~\\~");
    let pattern = &Vec::from_iter(pattern.split("\\\\").map(literal)).join("\\\\");
    if has_outer_alternatives(pattern) {
        return format!(".*(?:{pattern}).*");
    }
    let rest = pattern.strip_prefix('^').filter(|rest| !rest.starts_with(['*', '+', '?', '{']));
    let start = rest.map_or(format!(".*{pattern}"), str::to_owned);
    let is_escaped = |before: &str| (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
    start.strip_suffix('$').filter(|before| !is_escaped(before)).map_or(format!("{start}.*"), str::to_owned)
}

fn has_outer_alternatives(pattern: &str) -> bool {
    matches!(regex_syntax::ast::parse::Parser::new().parse(pattern), Ok(regex_syntax::ast::Ast::Alternation(_)))
}

/// A bound, and whether it is itself excluded.
type Bound<'a> = (&'a Number, bool);

fn bounds<'a>(node: &mut Node<'a>, keyword: &str, exclusive: &str) -> Vec<Bound<'a>> {
    // Draft 4 has a flag where later drafts have a number.
    let is_excluded = node.take(exclusive, Value::as_bool).unwrap_or(false);
    let included = node.take_where(keyword, Value::as_number).into_iter().map(|bound| (bound, is_excluded));
    included.chain(node.take_where(exclusive, Value::as_number).into_iter().map(|bound| (bound, true))).collect()
}

pub(super) fn of_integer(node: &mut Node<'_>, entry: &mut Declaration) {
    let nearest = |(bound, is_excluded): Bound<'_>, step: i128| {
        let float = bound.as_f64().unwrap_or_default();
        let whole = bound.as_i128().unwrap_or(if step > 0 { float.ceil() } else { float.floor() } as i128);
        if is_excluded && float.fract() == 0.0 { whole.saturating_add(step) } else { whole }
    };
    let (least, most) = node.take("format", |format| range_of(format.as_str()?)).unwrap_or_default();
    let least =
        bounds(node, "minimum", "exclusiveMinimum").into_iter().map(|bound| nearest(bound, 1)).chain(least).max();
    let most =
        bounds(node, "maximum", "exclusiveMaximum").into_iter().map(|bound| nearest(bound, -1)).chain(most).min();
    let is_big = least.into_iter().chain(most).any(|bound| i64::try_from(bound).is_err());
    entry.set("type", if is_big { "bigint" } else { "int" });
    least.into_iter().for_each(|least| entry.set("min", least));
    most.into_iter().for_each(|most| entry.set("max", most));
}

/// The bounds of the formats that schemars and OpenAPI give to whole numbers.
fn range_of(format: &str) -> Option<(Option<i128>, Option<i128>)> {
    let is_signed = !format.starts_with('u');
    match format.strip_prefix(if is_signed { "int" } else { "uint" })? {
        "" | "64" if is_signed => Some((None, None)),
        "" => Some((Some(0), None)),
        bits => {
            let bits = bits.parse().ok().filter(|bits: &u32| (8..=64).contains(bits))? - u32::from(is_signed);
            Some((Some(if is_signed { -(1 << bits) } else { 0 }), Some((1 << bits) - 1)))
        }
    }
}

pub(super) fn of_float(node: &mut Node<'_>, entry: &mut Declaration) {
    entry.set("type", "float");
    node.take("format", |format| (format == "float" || format == "double").then_some(()));
    let mut excluded = Vec::new();
    for (property, sign, keywords) in
        [("min", 1.0, ["minimum", "exclusiveMinimum"]), ("max", -1.0, ["maximum", "exclusiveMaximum"])]
    {
        let height = |(bound, _): &Bound<'_>| sign * bound.as_f64().unwrap_or_default();
        let closest = bounds(node, keywords[0], keywords[1])
            .into_iter()
            .max_by(|a, b| height(a).total_cmp(&height(b)).then(a.1.cmp(&b.1)));
        if let Some((bound, is_excluded)) = closest {
            entry.set(property, bound);
            excluded.extend(is_excluded.then_some(bound));
        }
    }
    if !excluded.is_empty() {
        entry.set_list("not_options", excluded);
    }
}
