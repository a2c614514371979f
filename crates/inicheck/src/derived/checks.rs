//! What the compiler checks about a struct. The derive sees only the names of types, so it passes what it has found out
//! about each token to these functions, and fails there with the message that they return.

use super::model::{Field, Struct, Type, ValueType, is_same};

type Mistake = Option<&'static str>;

/// What a field turns out to be.
#[derive(Clone, Copy)]
pub enum Subject {
    Item,
    /// A section whose items all have one type.
    MapOfValues,
    Section,
}

/// The literals of one attribute.
pub struct Literals {
    /// What is wrong with them under each type that refuses one. A type has its name in a master or in Rust.
    pub mistakes: &'static [(&'static str, &'static str)],
    /// Those that are whole numbers under a type: its name, whether they are negative, and their magnitudes.
    pub numbers: &'static [(&'static str, bool, u128)],
    pub words: &'static [&'static str],
}

impl Field {
    pub const fn subject(&self) -> Subject {
        match self.element {
            Type::Struct(_) => Subject::Section,
            Type::Value(_) if self.is_section() => Subject::MapOfValues,
            Type::Value(_) => Subject::Item,
        }
    }

    /// What is wrong with its type, or with the place of its struct.
    pub const fn type_mistake(&self) -> Mistake {
        let Type::Struct(inner) = self.element else {
            return mistake_if(self.is_flattened && !self.is_map, "only a struct or a map of values can be flattened");
        };
        Some(match () {
            () if self.is_flattened && !self.is_plain() => "an `Option` or a collection of structs cannot be flattened",
            () if self.is_map && self.is_list => "a section that is found by its name cannot also repeat",
            () if inner.has_settings => {
                "this struct has an attribute that is a setting of a whole master; move that to the outermost struct"
            }
            () if inner.has_sections() && !self.is_plain() => {
                "a section that is optional, repeated or in a map cannot have sections within it; \
                 give the inner field `#[ini(flatten)]`, or move it out"
            }
            () => return None,
        })
    }

    /// What is wrong with a `type` whose alternatives are `names`.
    pub const fn own_type_mistake(&self, mut names: &[&str]) -> Mistake {
        while let ([name, rest @ ..], Type::Value(value)) = (names, &self.element) {
            if !contains(value.types, name) {
                return Some("a value of this type cannot become the Rust type of the field");
            }
            names = rest;
        }
        None
    }

    /// What is wrong with a default, a bound or options. `own_type` is that of the attribute `type`.
    pub const fn literal_mistake(&self, own_type: Option<&str>, literals: &Literals) -> Mistake {
        let Type::Value(value) = &self.element else { return None };
        let type_name = if let Some(own) = own_type { own } else { value.types[0] };
        let mut mistakes = literals.mistakes;
        while let [(name, mistake), rest @ ..] = mistakes {
            if is_same(name, type_name) || !value.is_parsed && is_same(name, value.rust_name) {
                return Some(mistake);
            }
            mistakes = rest;
        }
        mistake_if(!value.holds(type_name, literals.numbers) || !value.has_options(literals.words), value.refusal)
    }
}

impl ValueType {
    const fn holds(&self, type_name: &str, mut numbers: &[(&str, bool, u128)]) -> bool {
        while let ([(name, is_negative, magnitude), rest @ ..], Some((min, max))) = (numbers, self.range) {
            let fits = match *is_negative {
                true => min < 0 && *magnitude <= min.unsigned_abs(),
                false => *magnitude <= max && (min <= 0 || *magnitude >= min.unsigned_abs()),
            };
            if !fits && is_same(name, type_name) {
                return false;
            }
            numbers = rest;
        }
        true
    }

    const fn has_options(&self, mut words: &[&str]) -> bool {
        while let [word, rest @ ..] = words
            && contains(self.options, word)
        {
            words = rest;
        }
        words.is_empty() || self.options.is_empty()
    }
}

impl Struct {
    /// What is wrong with a name in a rule: `unknown` if it is no field. `has_section` takes a section, too.
    pub const fn name_mistake(&self, parts: &[&str], may_be_section: bool, unknown: &'static str) -> Mistake {
        let [first, rest @ ..] = parts else { return Some(unknown) };
        let Some(field) = self.field(first) else { return Some(unknown) };
        match (field.element, rest) {
            (_, []) if may_be_section && field.is_section() => None,
            (Type::Value(_), []) => mistake_if(field.is_map, "a rule cannot name a map"),
            (Type::Value(_), _) => Some(unknown),
            (Type::Struct(_), []) => Some("this is a section; name one of its fields, or ask `has_section(…)`"),
            _ if field.is_list || field.is_map => Some(
                "there may be several sections of this kind; put the rule on its struct, where it applies to \
                    each of them",
            ),
            (Type::Struct(inner), _) => inner.name_mistake(rest, may_be_section, unknown),
        }
    }
}

const fn mistake_if(is_mistake: bool, mistake: &'static str) -> Mistake {
    if is_mistake { Some(mistake) } else { None }
}

const fn contains(mut words: &[&str], sought: &str) -> bool {
    while let [word, rest @ ..] = words
        && !is_same(word, sought)
    {
        words = rest;
    }
    !words.is_empty()
}
