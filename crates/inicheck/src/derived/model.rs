//! The plain data that the derive makes of a struct. All of it is constant, so the compiler can check it.

use inicheck_core::master::spec::ValueCheck;

/// A struct, which is a whole config or one section.
pub struct Struct {
    pub description: &'static str,
    /// The properties of its section, and the settings of its master.
    pub attributes: &'static [Attribute],
    /// One of them is a setting that only a whole config can have.
    pub has_settings: bool,
    pub embedded: &'static [Embedded],
    pub fields: &'static [Field],
    pub rules: &'static [Rule],
}

/// A property or a setting, by its name in a master.
pub struct Attribute {
    pub name: &'static str,
    pub words: &'static [&'static str],
    pub is_list: bool,
}

/// The file of an `include` or a `changelog`.
pub struct Embedded {
    pub name: &'static str,
    pub text: &'static str,
    pub is_changelog: bool,
}

/// A field whose type is `Option<Map<String, List<T>>>`, or any part of that.
pub struct Field {
    /// What Rust calls it.
    pub identifier: &'static str,
    /// What a config calls it.
    pub name: &'static str,
    pub description: &'static str,
    pub is_optional: bool,
    pub is_map: bool,
    pub is_list: bool,
    /// Its items stand in the section of the struct that has it.
    pub is_flattened: bool,
    pub attributes: &'static [Attribute],
    pub element: Type,
}

#[derive(Clone, Copy)]
pub enum Type {
    Value(ValueType),
    Struct(&'static Struct),
}

/// A Rust type that one value becomes.
#[derive(Clone, Copy)]
pub struct ValueType {
    /// What the derive's verdicts call it, if it takes fewer texts than its type in a master does.
    pub rust_name: &'static str,
    /// The types of a master whose values can become it. The first is the usual one.
    pub types: &'static [&'static str],
    /// The least and the greatest value of an integer.
    pub range: Option<(i128, u128)>,
    /// Those of an enum.
    pub options: &'static [&'static str],
    /// What its options mean.
    pub description: &'static str,
    /// What else narrows it.
    pub attributes: &'static [Attribute],
    /// The compiler's error for a literal that is outside its `range` or its `options`.
    pub refusal: &'static str,
    /// Only its `FromStr` knows which texts it takes.
    pub is_parsed: bool,
    pub check: ValueCheck,
}

/// A rule between fields.
pub struct Rule {
    /// Its `check` and its `when` are among them.
    pub attributes: &'static [Attribute],
    pub name: Option<&'static str>,
    /// In the order of their places.
    pub names: &'static [Name],
}

/// Where a rule names a field.
pub struct Name {
    /// `check` or `when`.
    pub attribute: &'static str,
    pub start: usize,
    pub end: usize,
    /// What stands between its dots.
    pub parts: &'static [&'static str],
}

impl Struct {
    /// The field that a rule means by `name`, which may be one of a flattened struct.
    pub(super) const fn field(&self, name: &str) -> Option<&'static Field> {
        let mut rest = self.fields;
        while let [field, others @ ..] = rest {
            let found = match field.element {
                Type::Struct(inner) if field.is_flattened => inner.field(name),
                _ if is_same(field.identifier, name) || is_same(field.name, name) => Some(field),
                _ => None,
            };
            if found.is_some() {
                return found;
            }
            rest = others;
        }
        None
    }

    /// Whether any of its fields has a header of its own.
    pub(super) const fn has_sections(&self) -> bool {
        let mut rest = self.fields;
        while let [field, others @ ..] = rest {
            if field.is_section() || matches!(field.element, Type::Struct(inner) if inner.has_sections()) {
                return true;
            }
            rest = others;
        }
        false
    }
}

impl Field {
    /// Whether it has a header of its own. A map of values is a section with any names.
    pub(super) const fn is_section(&self) -> bool {
        !self.is_flattened && (self.is_map || matches!(self.element, Type::Struct(_)))
    }

    /// Whether it has one value or section, in every config.
    pub(super) const fn is_plain(&self) -> bool {
        !self.is_optional && !self.is_map && !self.is_list
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&'static [&'static str]> {
        self.attributes.iter().find(|attribute| attribute.name == name).map(|attribute| attribute.words)
    }

    /// The name of its section, below that of `outer`, which is empty for a whole config.
    pub(super) fn section_below(&self, outer: &str) -> String {
        [outer, if outer.is_empty() { "" } else { "." }, self.name].concat()
    }
}

/// Whether two names differ at most in the case of ASCII letters.
pub(super) const fn is_same(one: &str, other: &str) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    while let ([a, one_rest @ ..], [b, other_rest @ ..]) = (one, other)
        && a.eq_ignore_ascii_case(b)
    {
        (one, other) = (one_rest, other_rest);
    }
    one.is_empty() && other.is_empty()
}
