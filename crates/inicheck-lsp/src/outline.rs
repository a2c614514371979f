//! The sections and items of a file, as an outline and as folds.

use std::ops::Range;

use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, DocumentSymbolResponse, FoldingRange, FoldingRangeKind, Location,
    SymbolInformation, SymbolKind, Uri,
};
use inicheck::language::{self, Heading};
use inicheck::wording::{MASK, escape_controls};
use inicheck::{Document, ItemRef, SectionRef};

use crate::capabilities::{Kinds, OutlineSupport};
use crate::file::{OpenFile, Reading};
use crate::ruler::Ruler;

/// An editor would choke on more of one kind.
const MOST: usize = 10_000;

/// A section or an item. It shows no value.
struct Node {
    name: String,
    is_section: bool,
    name_span: Range<usize>,
    end: usize,
    items: Vec<Node>,
}

pub(crate) fn symbols(file: &OpenFile, support: &OutlineSupport) -> DocumentSymbolResponse {
    let ruler = file.ruler();
    let tree = nodes(file, ruler.text).into_iter().map(|node| symbol(node, &support.kinds, &ruler));
    match support.hierarchy {
        true => Vec::from_iter(tree).into(),
        false => Vec::from_iter(tree.flat_map(|symbol| flattened(symbol, &file.uri))).into(),
    }
}

pub(crate) fn folds(file: &OpenFile, support: &OutlineSupport) -> Vec<FoldingRange> {
    let ruler = file.ruler();
    let nodes = nodes(file, ruler.text);
    // Sections come first, so that a limit takes the lesser folds away.
    let spans =
        nodes.iter().chain(nodes.iter().flat_map(|node| &node.items)).map(|node| node.name_span.start..node.end);
    let fold = |span: Range<usize>, kind| {
        let (start_line, end_line) = (ruler.position(span.start).line, ruler.position(span.end).line);
        (start_line < end_line).then_some(FoldingRange { start_line, end_line, kind, ..FoldingRange::default() })
    };
    let kind = || support.comment_folds.then_some(FoldingRangeKind::Comment);
    let comments = comments(ruler.text).into_iter().filter_map(|span| fold(span, kind()));
    spans
        .filter_map(|span| fold(span, None))
        .chain(comments)
        .take(support.fold_limit.unwrap_or(MOST).min(MOST))
        .collect()
}

fn symbol(node: Node, kinds: &Kinds, ruler: &Ruler<'_>) -> DocumentSymbol {
    // The protocol forbids a blank name.
    let name = if node.name.trim().is_empty() { "\"\"".into() } else { escape_controls(&node.name).into_owned() };
    let candidates = match node.is_section {
        true => [SymbolKind::Namespace, SymbolKind::Module, SymbolKind::Class],
        false => [SymbolKind::Property, SymbolKind::Field, SymbolKind::Variable],
    };
    // A symbol must have a kind.
    let kind = kinds.first_of(&candidates).or_else(|| kinds.any()).unwrap_or(candidates[0]);
    let range = ruler.range(node.name_span.start..node.end.max(node.name_span.end));
    let children = node.items.into_iter().map(|item| symbol(item, kinds, ruler)).collect();
    DocumentSymbol::new(name, None, kind, None, None, range, ruler.range(node.name_span), Some(children))
}

/// A section and then its items, each of which names it.
fn flattened(mut section: DocumentSymbol, uri: &Uri) -> Vec<SymbolInformation> {
    // A long name would be repeated for each item.
    const LONGEST_CONTAINER: usize = 200;
    let flat = |symbol: DocumentSymbol, container| {
        let base = BaseSymbolInformation::new(symbol.name, symbol.kind, None, container);
        SymbolInformation::new(None, Location { uri: uri.clone(), range: symbol.range }, base)
    };
    let container = String::from_iter(section.name.chars().take(LONGEST_CONTAINER));
    let items = section.children.take().into_iter().flatten().map(|item| flat(item, Some(container.clone())));
    [flat(section, None)].into_iter().chain(items).collect()
}

fn nodes(file: &OpenFile, text: &str) -> Vec<Node> {
    match &file.reading {
        Reading::Config(_, config) => of_document(config.document(), &config.secret_spans()),
        Reading::Master => {
            language::outline(text).iter().flatten().take(MOST).map(|it| of_heading(it, text, true)).collect()
        }
        Reading::ChangeLog | Reading::Failed => {
            let nodes = Document::parse(text).map(|document| of_document(&document, &document.secret_spans()));
            // With no master, nothing says which lines are items.
            nodes
                .into_iter()
                .flatten()
                .filter(|node| node.is_section)
                .map(|node| Node { items: Vec::new(), ..node })
                .collect()
        }
        Reading::Other => Vec::new(),
    }
}

fn of_heading(heading: &Heading, text: &str, is_section: bool) -> Node {
    let items = heading.items().iter().take(MOST).map(|item| of_heading(item, text, false)).collect();
    let (name_span, end) = (heading.name_span(), heading.span().end);
    Node { name: text[name_span.clone()].to_owned(), is_section, name_span, end, items }
}

fn of_document(document: &Document, secrets: &[Range<usize>]) -> Vec<Node> {
    // In a damaged file, a password can be read as a name.
    let shown = |name: &str, span: &Range<usize>| {
        let next = secrets.get(secrets.partition_point(|secret| secret.end <= span.start));
        if next.is_some_and(|secret| secret.start < span.end) { MASK } else { name }.to_owned()
    };
    let of_item = |item: ItemRef<'_>| {
        let (name_span, end) = (item.name_span(), item.value_span().end);
        Node { name: shown(item.name(), &name_span), is_section: false, name_span, end, items: Vec::new() }
    };
    let of_section = |section: SectionRef<'_>| {
        let items = Vec::from_iter(section.items().take_while(|item| item.position() < MOST).map(of_item));
        let Some(name_span) = section.header_span() else { return items };
        let end = section.items().next_back().map_or(name_span.end, |last| last.value_span().end);
        vec![Node { name: shown(section.name(), &name_span), is_section: true, name_span, end, items }]
    };
    document.sections().take(MOST).flat_map(of_section).collect()
}

/// The runs of lines that start with the mark of a comment.
fn comments(text: &str) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::<Range<usize>>::new(), 0);
    for line in text.split_inclusive('\n') {
        let end = start + line.trim_end_matches(['\n', '\r']).len();
        match runs.last_mut() {
            _ if !line.trim_start().starts_with(['#', ';']) => {}
            Some(run) if matches!(text.get(run.end..start), Some("\n" | "\r\n")) => run.end = end,
            _ => runs.push(start..end),
        }
        start += line.len();
    }
    runs
}
