//! Judges the defaults, bounds and options of a field by each type that the field may turn out to have.

use std::cmp::Ordering;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddrV4, SocketAddrV6};
use std::path::Path;

use inicheck_checkers::internal::{Grammar, Surroundings};
use inicheck_checkers::{Context, Registry};
use inicheck_core::internal::{Comparison, EntryFacts, compare};
use inicheck_core::master::parse_type;
use inicheck_core::wording::{did_you_mean, listed, shown};
use inicheck_core::{Entry, Naming, Severity, Value};
use proc_macro2::TokenStream;
use quote::quote;

use crate::attribute::{Attribute, Word};
use crate::mistakes::{Mistakes, optional};

/// The types of a master that a Rust type has unless `type` says otherwise.
#[rustfmt::skip]
const USUAL_TYPES: [&str; 14] = [
    "string", "password", "bool", "int", "bigint", "float", "size", "duration", "date", "datetime", "path", "url",
    "ipaddress", "socketaddress",
];

type Test = fn(&str) -> bool;

/// The Rust types that take fewer texts than their type in a master, with what they take.
const NARROW_TYPES: [(&str, &str, Test); 7] = [
    ("char", "one character", |text| text.parse::<char>().is_ok()),
    ("f32", "a number that fits in 32 bits", |text| {
        text.parse::<f64>().map_or(true, |wide| wide.is_finite() == (wide as f32).is_finite())
    }),
    ("NonZero", "anything but 0", |text| cast("bigint", text) != Ok(Value::Int(0))),
    ("Ipv4Addr", "an IPv4 address", |text| text.parse::<Ipv4Addr>().is_ok()),
    ("Ipv6Addr", "an IPv6 address", |text| text.parse::<Ipv6Addr>().is_ok()),
    ("SocketAddrV4", "an IPv4 address with a port", |text| text.parse::<SocketAddrV4>().is_ok()),
    ("SocketAddrV6", "an IPv6 address with a port", |text| text.parse::<SocketAddrV6>().is_ok()),
];

/// `field` is the constant that describes it.
pub fn check(field: &TokenStream, attributes: &[Attribute], mistakes: &mut Mistakes) {
    let own_type = attributes.iter().find(|attribute| attribute.name == "type").and_then(|it| it.words.first());
    if own_type.is_some_and(|word| !check_type(field, word, mistakes)) {
        return;
    }
    let own_type = own_type.map(|word| word.text.as_str());
    let types = own_type.as_ref().map_or(&USUAL_TYPES[..], std::slice::from_ref);
    for attribute in
        attributes.iter().filter(|it| matches!(&*it.name, "default" | "min" | "max" | "options" | "not_options"))
    {
        for word in &attribute.words {
            let (own_type, literals) = (optional(own_type), verdicts(attribute, word, types, attributes));
            mistakes.add_if(word.span, quote!(#field.literal_mistake(#own_type, &#literals)));
        }
    }
}

/// Whether it names built-in types.
fn check_type(field: &TokenStream, word: &Word, mistakes: &mut Mistakes) -> bool {
    let (names, registry) = (parse_type(&word.text).unwrap_or_else(|| vec![word.text.clone()]), Registry::new());
    let Some(unknown) = names.iter().find(|name| *name != "lowercase" && registry.get(name).is_none()) else {
        mistakes.add_if(word.span, quote!(#field.own_type_mistake(&[#(#names),*])));
        return true;
    };
    let help = match did_you_mean(unknown, registry.names()) {
        _ if unknown.contains("list") => {
            "write the type of one element, since the field says that it is a list".to_owned()
        }
        Some(help) => help,
        None => "for a type of your own, implement `FromStr`".to_owned(),
    };
    mistakes.add(word.span, format!("unknown type {}; {help}", shown(unknown)));
    false
}

fn verdicts(attribute: &Attribute, word: &Word, types: &[&str], others: &[Attribute]) -> TokenStream {
    let subject = match &*attribute.name {
        "default" => "the default",
        "min" | "max" => "the bound",
        _ => "the option",
    };
    let (mut mistakes, mut numbers) = (Vec::new(), Vec::new());
    for name in types {
        let value = cast(name, &word.text);
        let whole =
            value.iter().filter(|value| matches!(value, Value::Int(_) | Value::BigInt(_))).map(Value::to_string);
        numbers.extend(whole.filter_map(|digits| {
            let (is_negative, magnitude) =
                (digits.starts_with('-'), digits.trim_start_matches('-').parse::<u128>().ok()?);
            Some(quote!((#name, #is_negative, #magnitude)))
        }));
        let mistake = value.map_or_else(Some, |value| conflict(attribute, (&word.text, &value), name, others));
        mistakes.extend(mistake.map(|mistake| (*name, format!("{subject} {mistake}"))));
    }
    let narrow = NARROW_TYPES.iter().filter(|(.., takes)| attribute.name == "default" && !takes(&word.text));
    mistakes.extend(narrow.map(|(name, expected, _)| (*name, format!("{subject} must be {expected}"))));
    let (text, mistakes) = (&word.text, mistakes.iter().map(|(name, mistake)| quote!((#name, #mistake))));
    quote!(::inicheck::generated::Literals { mistakes: &[#(#mistakes),*], numbers: &[#(#numbers),*], words: &[#text] })
}

/// How a value of the type `name` is at odds with the field's other attributes.
fn conflict(attribute: &Attribute, (text, value): (&str, &Value), name: &str, others: &[Attribute]) -> Option<String> {
    let words = |property: &str| others.iter().find(|other| other.name == property).map_or(&[][..], |it| &it.words);
    let beyond = |property: &str, side: Ordering| {
        let is_beyond = |bound: &Value| compare(value, bound) == Comparison::Ordered(side);
        words(property).first().filter(|bound| cast(name, &bound.text).is_ok_and(|bound| is_beyond(&bound)))
    };
    let is_among = |property: &str| {
        let is_same =
            |word: &Word| word.text.eq_ignore_ascii_case(text) || cast(name, &word.text).as_ref() == Ok(value);
        words(property).iter().any(is_same)
    };
    let is_bound = matches!(&*attribute.name, "min" | "max");
    if is_bound && !matches!(compare(value, value), Comparison::Ordered(_)) {
        return Some(
            "needs a number, a size, a duration or a date; for a text, there are `min_length` and `max_length`".into(),
        );
    }
    let options = || listed(words("options").iter().map(|word| word.text.as_str()), "or");
    match (&*attribute.name, beyond("min", Ordering::Less), beyond("max", Ordering::Greater)) {
        ("not_options" | "min", ..) => None,
        (_, Some(min), _) => Some(format!("must be at least {}", min.text)),
        (_, _, Some(max)) => Some(format!("must be at most {}", max.text)),
        ("default", ..) if !words("options").is_empty() && !is_among("options") => {
            Some(format!("must be {}", options()))
        }
        ("default", ..) if is_among("not_options") => Some("is one of the `not_options`".into()),
        _ => None,
    }
}

/// The value of a text under the first alternative of a type that takes it, or else what the text must be.
fn cast(type_name: &str, text: &str) -> Result<Value, String> {
    let entry = Entry::new(Naming::default().item(""), EntryFacts::default());
    let context =
        Context::new("", "", &entry, Surroundings { folder: Path::new(""), date_order: None, check_urls: false });
    let (registry, mut verdict) = (Registry::new(), Ok(text.into()));
    for checker in parse_type(type_name).into_iter().flatten().filter_map(|name| registry.get(&name)) {
        let problem = match checker.cast(text, &context) {
            Ok(value) => return Ok(value),
            Err(problem) => problem,
        };
        let parts = problem.parts();
        if let Some(value) = parts.value.clone().filter(|_| parts.severity < Severity::Error) {
            return Ok(value);
        }
        let verb = if parts.grammar == Grammar::Expectation { "must be" } else { "is wrong:" };
        let help = parts.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
        verdict = Err(format!("{verb} {}{help}", parts.text));
    }
    verdict
}
