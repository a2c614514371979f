//! Files of other formats, many of whose lines would pass as items.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::place::span::Span;
use crate::text::{trim, trim_start};

/// The error for a text that is JSON or XML.
pub(crate) fn other_format(text: &str) -> Option<Diagnostic> {
    let content = trim(text);
    let format = if is_json(content) { "JSON" } else { is_xml(content).then_some("XML")? };
    let finding = Diagnostic::error(Code::Syntax, format!("this file looks like {format}, not INI"));
    Some(finding.at(Span::within(text, &content[..1])).advise("check its name, or convert it"))
}

/// A template's `{%` and `{{`, and a header such as `[{a,b}.py]` or `["a"]`, start otherwise.
fn is_json(content: &str) -> bool {
    let is_object = |text: &str| text.strip_prefix('{').is_some_and(|rest| trim_start(rest).starts_with(['"', '}']));
    let is_array = |rest: &str| {
        let opens_line = rest.trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
        is_object(trim_start(rest))
            || opens_line && trim_start(rest).starts_with(|c: char| c.is_ascii_digit() || c == '"')
    };
    is_object(content) || content.ends_with(']') && content.strip_prefix('[').is_some_and(is_array)
}

/// PHP's `<?php exit; ?>` guards many an INI file.
fn is_xml(content: &str) -> bool {
    let opens_element = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || c == '!');
    let is_closed = || content.ends_with("/>") || content.ends_with('>') && content.contains("</");
    content.starts_with("<?xml") || content.strip_prefix('<').is_some_and(opens_element) && is_closed()
}
