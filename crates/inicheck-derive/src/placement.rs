//! Which attributes fit which kind of field. Those that are refused would have no effect, or would let a config pass its
//! check that cannot become the struct.

use inicheck_core::master::keywords::{self, Role};

use crate::attribute::Attribute;
use crate::shape::Shape;

type Mistake = Option<&'static str>;

const NEEDS_NAME: &str = "a map has no single name that it could be renamed to";

/// `others` are all attributes of the field.
pub fn on_item(attribute: &Attribute, shape: &Shape<'_>, others: &[Attribute]) -> Mistake {
    let has = |name: &str| others.iter().any(|other| other.name == name);
    let is_required =
        shape.is_plain() && !has("default") || others.iter().any(|it| it.name == "required" && it.is_true());
    Some(match attribute.name.as_str() {
        name if keywords::find(Role::Entry, name).is_none() => {
            "this attribute is for a section, and the field is an item"
        }
        "option" => {
            "put `since` and similar attributes on the variant of an enum; for a list of choices, write `options`"
        }
        "from" => "a field has one type and one set of bounds in all versions",
        "match" | "keep_case" | "fallback" if !shape.is_map => "this attribute is for a map, whose names are not fixed",
        "default" if shape.is_map => "a map cannot have a default",
        "default" if attribute.is_list && !shape.is_list => "this default is a list, and the field is not",
        "renamed_from" if shape.is_map => NEEDS_NAME,
        "repeat" if !shape.is_list => "only a list can collect the values of several lines",
        "allow_none" if attribute.is_true() && (!shape.is_optional || shape.is_map) => "only an `Option` can be None",
        "required" if !attribute.is_true() && is_required => {
            "the field needs a value; give it a default, or make it an `Option`"
        }
        "severity" if is_required => {
            "a missing value must be an error here; give the field a default, or make it an `Option`"
        }
        _ => return None,
    })
}

/// For a section whose items all have one type.
pub fn on_map_of_values(attribute: &Attribute, shape: &Shape<'_>, others: &[Attribute]) -> Mistake {
    let is_for_section = attribute.name == "renamed_from" || keywords::find(Role::Entry, &attribute.name).is_none();
    if is_for_section { None } else { on_item(attribute, shape, others) }
}

pub fn on_section(attribute: &Attribute, shape: &Shape<'_>, is_flattened: bool) -> Mistake {
    Some(match attribute.name.as_str() {
        _ if is_flattened => "a flattened struct has no section of its own, so this attribute would have no effect",
        name if keywords::find(Role::Section, name).is_none() => {
            "this attribute is for an item, and the field is a section"
        }
        "repeat" => "a section repeats if its field is a `Vec`",
        "match" | "min_count" | "max_count" if !shape.is_list && !shape.is_map => {
            "this attribute is for a `Vec` or a map"
        }
        "renamed_from" if shape.is_map => NEEDS_NAME,
        "required" if !attribute.is_true() && shape.is_plain() => "make the field an `Option` instead",
        _ => return None,
    })
}

pub fn on_struct(attribute: &Attribute) -> Mistake {
    let has_role = |role| keywords::find(role, &attribute.name).is_some();
    Some(match attribute.name.as_str() {
        "format" => "a struct's master always has format 2",
        "defaults" => "the fields of a struct always get their defaults",
        "repeat" | "match" | "required" | "min_count" | "max_count" | "renamed_from" => {
            "this attribute belongs on the field that has this struct as its type"
        }
        _ if !has_role(Role::Section) && !has_role(Role::Setting) => "this attribute belongs on a field",
        _ => return None,
    })
}
