//! One schema of a JSON Schema, with its `$ref`s and its `allOf`s folded in.

use std::rc::Rc;

use indexmap::IndexMap;
use inicheck::wording::shown;
use inicheck::{Error, ErrorKind};
use serde_json::Value;

use crate::draft::outline::refusal;

/// The most keys and `$ref`s on the way to a value.
const MOST_DEPTH: usize = 100;
/// A few `$ref`s can describe a huge schema, so its size is counted as it is followed.
const MOST_BYTES: usize = 64 << 20;
const BYTES_OF_A_KEYWORD: usize = 100;

/// A value of the schema, with the way to it.
pub(super) struct Part<'a> {
    pub value: &'a Value,
    /// Its JSON Pointer, with the `#`.
    pub pointer: String,
    /// The part that contains it, or whose `$ref` leads to it.
    above: Option<Rc<Part<'a>>>,
    depth: usize,
}

impl<'a> Part<'a> {
    pub fn root(value: &'a Value) -> Rc<Self> {
        Rc::new(Part { value, pointer: "#".to_owned(), above: None, depth: 0 })
    }

    fn below(self: &Rc<Self>, value: &'a Value, pointer: String) -> Rc<Self> {
        Rc::new(Part { value, pointer, above: Some(self.clone()), depth: self.depth + 1 })
    }

    /// The members of an object, or the elements of an array, which have no names.
    pub fn members(self: &Rc<Self>) -> Vec<(&'a str, Rc<Self>)> {
        let member = |key: &str, value| {
            self.below(value, format!("{}/{}", self.pointer, key.replace('~', "~0").replace('/', "~1")))
        };
        match self.value {
            Value::Object(map) => map.iter().map(|(key, value)| (key.as_str(), member(key, value))).collect(),
            Value::Array(values) => (0..)
                .zip(values)
                .map(|(position, value): (usize, _)| ("", member(&position.to_string(), value)))
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// The keywords of a schema. Each is taken out when it is used, so those that remain have not been carried over.
#[derive(Default)]
pub(super) struct Node<'a> {
    /// The schema's own come before those that it refers to.
    keywords: IndexMap<&'a str, Vec<Rc<Part<'a>>>>,
    pub pointer: String,
    pub is_nullable: bool,
    /// It is `false`, which no value fits.
    pub is_impossible: bool,
}

impl<'a> Node<'a> {
    pub fn has(&self, keyword: &str) -> bool {
        self.keywords.contains_key(keyword)
    }

    pub fn peek(&self, keyword: &str) -> Option<&'a Value> {
        Some(self.keywords.get(keyword)?.first()?.value)
    }

    /// Takes out all uses of a keyword.
    pub fn take_all(&mut self, keyword: &str) -> Vec<Rc<Part<'a>>> {
        self.keywords.shift_remove(keyword).unwrap_or_default()
    }

    /// Takes out the first use of a keyword.
    pub fn take_first(&mut self, keyword: &str) -> Option<Rc<Part<'a>>> {
        let first = self.keywords.get(keyword)?.first()?.clone();
        self.take_where(keyword, |value| std::ptr::eq(value, first.value).then_some(()));
        Some(first)
    }

    /// Takes out the first use of a keyword, and those that equal it, if `read` understands its value.
    pub fn take<T>(&mut self, keyword: &str, read: impl Fn(&'a Value) -> Option<T>) -> Option<T> {
        let first = self.peek(keyword)?;
        let understood = read(first)?;
        self.take_where(keyword, |value| (value == first).then_some(()));
        Some(understood)
    }

    /// Takes out each use of a keyword whose value `read` understands.
    pub fn take_where<T>(&mut self, keyword: &str, read: impl Fn(&'a Value) -> Option<T>) -> Vec<T> {
        let (mut understood, Some(parts)) = (Vec::new(), self.keywords.get_mut(keyword)) else { return Vec::new() };
        parts.retain(|part| read(part.value).map(|value| understood.push(value)).is_none());
        if parts.is_empty() {
            self.keywords.shift_remove(keyword);
        }
        understood
    }

    /// The names of the types that it allows, without `null`.
    pub fn types(&self) -> Vec<&'a str> {
        let names = |value: &'a Value| {
            Vec::from_iter(
                value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str),
            )
        };
        let mut lists = self.keywords.get("type").into_iter().flatten().map(|part| names(part.value));
        let mut types = lists.next().unwrap_or_default();
        for other in lists {
            types
                .iter_mut()
                .filter(|name| **name == "number" && other.contains(&"integer"))
                .for_each(|name| *name = "integer");
            types.retain(|name| other.contains(name) || *name == "integer" && other.contains(&"number"));
        }
        ["boolean", "integer", "number", "string", "array", "object"]
            .into_iter()
            .filter(|name| types.contains(name))
            .collect()
    }

    pub fn is_object(&self) -> bool {
        let has_members =
            || ["properties", "patternProperties", "additionalProperties"].iter().any(|keyword| self.has(keyword));
        self.types() == ["object"] || !self.has("type") && has_members()
    }

    /// The schemas of the elements, if it is an array of one kind of them.
    pub fn elements(&self) -> Option<Vec<Rc<Part<'a>>>> {
        self.keywords.get("items").filter(|parts| parts.iter().all(|part| !part.value.is_array())).cloned()
    }

    /// The keywords that were not used, with their places.
    pub fn rest(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.keywords.iter().flat_map(|(keyword, parts)| parts.iter().map(|part| (*keyword, part.pointer.as_str())))
    }
}

/// Follows the references of one file.
pub(super) struct Resolver<'a> {
    pub file: &'a str,
    root: &'a Value,
    bytes: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(file: &'a str, root: &'a Value) -> Self {
        Resolver { file, root, bytes: 0 }
    }

    /// The schema that is all of `parts` at once.
    pub fn node(&mut self, parts: &[Rc<Part<'a>>]) -> Result<Node<'a>, Error> {
        let mut node =
            Node { pointer: parts.first().map(|part| part.pointer.clone()).unwrap_or_default(), ..Node::default() };
        parts.iter().try_for_each(|part| self.fold(part, &mut node))?;
        Ok(node)
    }

    pub fn count(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes += bytes + BYTES_OF_A_KEYWORD;
        let message = || format!("{} is past the limit of 64 MiB once its `$ref`s are followed", self.file);
        if self.bytes > MOST_BYTES { Err(Error::new(ErrorKind::Limit, message())) } else { Ok(()) }
    }

    fn fold(&mut self, schema: &Rc<Part<'a>>, node: &mut Node<'a>) -> Result<(), Error> {
        self.count(schema.pointer.len() * schema.value.as_object().map_or(1, serde_json::Map::len))?;
        if schema.depth > MOST_DEPTH {
            let message =
                format!("{}{} is past the limit of {MOST_DEPTH} nested keys and `$ref`s", self.file, schema.pointer);
            return Err(Error::new(ErrorKind::Limit, message));
        } else if !schema.value.is_object() {
            node.is_impossible |= schema.value == false;
            let message =
                || format!("{}{} must be a schema, which is an object, `true` or `false`", self.file, schema.pointer);
            return if schema.value.is_boolean() { Ok(()) } else { Err(refusal(message())) };
        }
        let mut others = Vec::new();
        for (keyword, part) in schema.members() {
            let is_definitions = matches!(keyword, "$defs" | "definitions");
            self.count(if is_definitions {
                0
            } else {
                size(part.value, keyword) + part.pointer.len() * width(part.value)
            })?;
            let mut branches = if matches!(keyword, "allOf" | "anyOf" | "oneOf") { part.members() } else { Vec::new() };
            let count = branches.len();
            if keyword != "allOf" {
                branches.retain(|(_, branch)| !is_null(branch.value));
            }
            node.is_nullable |= branches.len() < count || allows_null(keyword, part.value);
            match keyword {
                "$ref" => others.push(self.target(&part)?),
                "allOf" | "anyOf" | "oneOf" if branches.len() == 1 || keyword == "allOf" && count > 0 => {
                    others.extend(branches.into_iter().map(|(_, branch)| branch))
                }
                _ if is_definitions => {}
                _ => node.keywords.entry(keyword).or_default().push(part),
            }
        }
        others.iter().try_for_each(|other| self.fold(other, node))
    }

    fn target(&self, reference: &Rc<Part<'a>>) -> Result<Rc<Part<'a>>, Error> {
        let text = reference.value.as_str().unwrap_or_default();
        let fault =
            |cause: &str| refusal(format!("{}{}: the `$ref` {} {cause}", self.file, reference.pointer, shown(text)));
        let (base, fragment) = text.split_once('#').unwrap_or((text, ""));
        if text.is_empty() || !base.is_empty() && self.root.get("$id").is_none_or(|id| id != base) {
            return Err(fault("is not local, and nothing is fetched; copy that schema into `$defs`"));
        }
        let pointer = percent_encoding::percent_decode_str(fragment).decode_utf8_lossy();
        let value = self.root.pointer(&pointer).ok_or_else(|| fault("is no JSON Pointer to a part of this file"))?;
        let mut above = std::iter::successors(Some(reference), |part| part.above.as_ref());
        if above.any(|part| std::ptr::eq(part.value, value)) {
            return Err(fault("leads back to itself; a circle of references cannot describe an INI file"));
        }
        Ok(reference.below(value, format!("#{pointer}")))
    }
}

pub(super) fn is_null(schema: &Value) -> bool {
    let is = |keyword: &str, value: Value| schema.get(keyword) == Some(&value);
    is("type", "null".into()) || is("const", Value::Null) || is("enum", vec![Value::Null].into())
}

fn allows_null(keyword: &str, value: &Value) -> bool {
    let has = |wanted: Value| value.as_array().is_some_and(|values| values.contains(&wanted));
    keyword == "type" && has("null".into())
        || keyword == "enum" && has(Value::Null)
        || keyword == "nullable" && value == true
}

fn width(value: &Value) -> usize {
    value.as_array().map_or_else(|| value.as_object().map_or(0, serde_json::Map::len), Vec::len)
}

/// About how many bytes a keyword's value has. The schemas within it are counted when they are followed.
fn size(value: &Value, keyword: &str) -> usize {
    match value {
        Value::String(text) => text.len(),
        Value::Array(_) if matches!(keyword, "allOf" | "anyOf" | "oneOf") => 0,
        Value::Object(map) if matches!(keyword, "properties" | "patternProperties") => {
            map.keys().map(String::len).sum()
        }
        Value::Array(values) => values.iter().map(|value| 1 + size(value, "")).sum(),
        Value::Object(map) => map.iter().map(|(key, value)| 1 + key.len() + size(value, "")).sum(),
        _ => 1,
    }
}
