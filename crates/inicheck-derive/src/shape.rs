//! Takes `Option`, a map and a list off the type of a field.

use syn::{GenericArgument, PathArguments, Type};

const LISTS: [&str; 2] = ["Vec", "VecDeque"];

/// `Option<Map<String, List<T>>>`, or any part of that.
pub struct Shape<'a> {
    pub is_optional: bool,
    pub is_map: bool,
    pub is_list: bool,
    /// The `T`.
    pub element: &'a Type,
}

impl<'a> Shape<'a> {
    /// A set or a map may be that of any crate, if its name ends so and it can be collected.
    pub fn of(mut element: &'a Type) -> Self {
        let mut unwrap = |is_wrapper: fn(&str) -> bool, position: usize| {
            argument(element, is_wrapper, position).map(|inner| element = inner).is_some()
        };
        let is_optional = unwrap(|name| name == "Option", 0);
        let is_map = unwrap(|name| name.ends_with("Map"), 1);
        let is_list = unwrap(|name| LISTS.contains(&name) || name.ends_with("Set"), 0);
        Shape { is_optional, is_map, is_list, element }
    }

    pub fn is_plain(&self) -> bool {
        !self.is_optional && !self.is_map && !self.is_list
    }
}

fn argument(whole: &Type, is_wrapper: fn(&str) -> bool, position: usize) -> Option<&Type> {
    let last = match whole {
        // A type that a macro has passed on stands in an invisible group.
        Type::Group(group) => return argument(&group.elem, is_wrapper, position),
        Type::Paren(inner) => return argument(&inner.elem, is_wrapper, position),
        Type::Path(path) => path.path.segments.last().filter(|last| is_wrapper(&last.ident.to_string()))?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(inner) = arguments.args.iter().nth(position)? { Some(inner) } else { None }
}
