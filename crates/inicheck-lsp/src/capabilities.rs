//! Which of the protocol's optional forms the editor has announced. Those that the server never sends are not read.

use std::ops::RangeInclusive;

use gen_lsp_types::{CompletionItemTag, DiagnosticTag, FoldingRangeKind};
use inicheck::ColumnUnit;
use serde::Serialize;
use serde_json::{Value, json};

pub(crate) struct Capabilities {
    pub unit: ColumnUnit,
    pub hover: Markup,
    pub completion: CompletionSupport,
    pub outline: OutlineSupport,
    pub diagnostics: DiagnosticSupport,
    pub actions: ActionSupport,
}

/// What the editor can show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Markup {
    Plain,
    Markdown,
}

pub(crate) struct CompletionSupport {
    /// With `None`, the documentation is a bare string.
    pub documentation: Option<Markup>,
    pub kinds: Kinds,
    pub deprecated_tag: bool,
    /// The older form of the tag.
    pub deprecated_flag: bool,
}

pub(crate) struct OutlineSupport {
    pub hierarchy: bool,
    pub kinds: Kinds,
    pub comment_folds: bool,
    pub fold_limit: Option<usize>,
}

pub(crate) struct DiagnosticSupport {
    pub related_information: bool,
    pub deprecated_tag: bool,
    pub code_description: bool,
    pub version: bool,
}

/// How an edit can reach the editor.
pub(crate) enum ActionSupport {
    /// Within a code action. `preferred` is whether one can be marked as the best.
    Literals {
        kinds: Vec<String>,
        preferred: bool,
    },
    /// By a command, upon which the server sends `workspace/applyEdit`.
    Commands,
    None,
}

/// The kinds of symbols or of completion items that the editor knows.
pub(crate) struct Kinds(Vec<u32>);

impl Capabilities {
    /// What is malformed counts as not announced, so that no oddity of an editor keeps the session from starting.
    pub fn new(announced: &Value) -> Self {
        let document = &announced["textDocument"];
        let (completion, symbols) = (&document["completion"], &document["documentSymbol"]);
        let (item, folds) = (&completion["completionItem"], &document["foldingRange"]);
        let (diagnostics, fold_kinds) = (&document["publishDiagnostics"], &folds["foldingRangeKind"]["valueSet"]);
        let (actions, literals) = (&document["codeAction"], &document["codeAction"]["codeActionLiteralSupport"]);
        Capabilities {
            // Every editor must know UTF-16, but UTF-8 takes no counting.
            unit: match holds(&announced["general"]["positionEncodings"], "utf-8") {
                true => ColumnUnit::Utf8,
                false => ColumnUnit::Utf16,
            },
            hover: Markup::preferred(&document["hover"]["contentFormat"]).unwrap_or(Markup::Plain),
            completion: CompletionSupport {
                documentation: Markup::preferred(&item["documentationFormat"]),
                kinds: Kinds::new(&completion["completionItemKind"]["valueSet"]),
                deprecated_tag: holds(&item["tagSupport"]["valueSet"], CompletionItemTag::Deprecated),
                deprecated_flag: item["deprecatedSupport"] == true,
            },
            outline: OutlineSupport {
                hierarchy: symbols["hierarchicalDocumentSymbolSupport"] == true,
                kinds: Kinds::new(&symbols["symbolKind"]["valueSet"]),
                // This kind is as old as folding, so only a list can rule it out.
                comment_folds: !fold_kinds.is_array() || holds(fold_kinds, FoldingRangeKind::Comment),
                fold_limit: folds["rangeLimit"].as_u64().and_then(|limit| limit.try_into().ok()),
            },
            diagnostics: DiagnosticSupport {
                related_information: diagnostics["relatedInformation"] == true,
                deprecated_tag: holds(&diagnostics["tagSupport"]["valueSet"], DiagnosticTag::Deprecated),
                code_description: diagnostics["codeDescriptionSupport"] == true,
                version: diagnostics["versionSupport"] == true,
            },
            actions: if literals.is_object() {
                let kinds = elements(&literals["codeActionKind"]["valueSet"]).filter_map(Value::as_str);
                let preferred = actions["isPreferredSupport"] == true;
                ActionSupport::Literals { kinds: kinds.map(str::to_owned).collect(), preferred }
            } else if announced["workspace"]["applyEdit"] == true {
                ActionSupport::Commands
            } else {
                ActionSupport::None
            },
        }
    }
}

impl Markup {
    /// The editor lists its formats with the best one first.
    fn preferred(formats: &Value) -> Option<Self> {
        elements(formats).find_map(|format| match format.as_str()? {
            "markdown" => Some(Markup::Markdown),
            "plaintext" => Some(Markup::Plain),
            _ => None,
        })
    }
}

impl Kinds {
    /// An editor that lists none knows those of the protocol's first version. Both enumerations had 18.
    const ORIGINAL: RangeInclusive<u32> = 1..=18;
    /// Later ones are of no use here, and without them a look-up is short however long the editor's list is.
    const CURRENT: RangeInclusive<u32> = 1..=26;

    fn new(listed: &Value) -> Self {
        Kinds(match listed.is_array() {
            true => Self::CURRENT.filter(|kind| holds(listed, kind)).collect(),
            false => Self::ORIGINAL.collect(),
        })
    }

    /// The first of the `candidates` that the editor knows.
    pub fn first_of<K: Copy + Into<u32>>(&self, candidates: &[K]) -> Option<K> {
        candidates.iter().copied().find(|kind| self.0.contains(&(*kind).into()))
    }

    pub fn any<K: From<u32>>(&self) -> Option<K> {
        self.0.first().copied().map(K::from)
    }
}

fn elements(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn holds(list: &Value, element: impl Serialize) -> bool {
    list.as_array().is_some_and(|list| list.contains(&json!(element)))
}
