//! How systemd splits a value into words. Each item has its own way with quotes and backslashes.

use std::borrow::Cow;

/// To systemd, a form feed or a vertical tab is a letter.
pub(super) fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// What the two marks mean in the list of one item.
#[derive(Clone, Copy)]
pub(super) struct Splitting {
    /// Quotes keep gaps within a word, and are dropped.
    has_quotes: bool,
    backslash: Backslash,
}

/// Where it protects the next character, a backslash is dropped.
#[derive(Clone, Copy)]
enum Backslash {
    Stays,
    ProtectsAll,
    ProtectsClosingQuote,
}

impl Splitting {
    pub(super) fn of(item: &str) -> Self {
        let (has_quotes, backslash) = match item {
            "After"
            | "Before"
            | "BindTo"
            | "BindsTo"
            | "Conflicts"
            | "JoinsNamespaceOf"
            | "OnFailure"
            | "OnSuccess"
            | "PartOf"
            | "PropagateReloadFrom"
            | "PropagateReloadTo"
            | "PropagatesReloadTo"
            | "PropagatesStopTo"
            | "ReloadPropagatedFrom"
            | "Requires"
            | "RequiresOverridable"
            | "Requisite"
            | "RequisiteOverridable"
            | "StopPropagatedFrom"
            | "Upholds"
            | "Wants" => (false, Backslash::Stays),
            "Also"
            | "RestartForceExitStatus"
            | "RestartPreventExitStatus"
            | "Sockets"
            | "SuccessExitStatus"
            | "SupplementaryGroups"
            | "SystemCallFilter"
            | "SystemCallLog" => (false, Backslash::ProtectsAll),
            "Alias"
            | "CacheDirectory"
            | "ConfigurationDirectory"
            | "Documentation"
            | "LogsDirectory"
            | "RequiredBy"
            | "RuntimeDirectory"
            | "StateDirectory"
            | "UpheldBy"
            | "WantedBy" => (true, Backslash::Stays),
            "AmbientCapabilities"
            | "CapabilityBoundingSet"
            | "ExecPaths"
            | "ExtensionDirectories"
            | "InaccessibleDirectories"
            | "InaccessiblePaths"
            | "NoExecPaths"
            | "ReadOnlyDirectories"
            | "ReadOnlyPaths"
            | "ReadWriteDirectories"
            | "ReadWritePaths"
            | "RequiresMountsFor"
            | "RestrictAddressFamilies"
            | "Symlinks"
            | "WantsMountsFor" => (true, Backslash::ProtectsAll),
            // Only a master says that any other item is a list.
            _ => (true, Backslash::ProtectsClosingQuote),
        };
        Splitting { has_quotes, backslash }
    }

    pub(super) fn words<'t>(self, text: &str) -> Vec<Cow<'t, str>> {
        let (mut words, mut word, mut open) = (Vec::new(), None::<String>, None);
        let mut characters = text.chars();
        while let Some(c) = characters.next() {
            let protects = || match self.backslash {
                Backslash::Stays => false,
                Backslash::ProtectsAll => true,
                Backslash::ProtectsClosingQuote => open.is_some_and(|quote| characters.as_str().starts_with(quote)),
            };
            match open {
                _ if c == '\\' && protects() => word.get_or_insert_default().extend(characters.next()),
                None if is_gap(c) => words.extend(word.take().map(Cow::Owned)),
                None if self.has_quotes && matches!(c, '"' | '\'') => {
                    open = Some(c);
                    word.get_or_insert_default();
                }
                Some(quote) if quote == c => open = None,
                _ => word.get_or_insert_default().push(c),
            }
        }
        words.into_iter().chain(word.map(Cow::Owned)).collect()
    }
}

/// Whether the item holds command lines, between which a lone `;` stands.
pub(super) fn is_command(item: &str) -> bool {
    ["ExecStart", "ExecStop", "ExecReload", "ExecCondition"].iter().any(|start| item.starts_with(start))
}

/// Whether the item is words with quotes and the escapes of C.
pub(super) fn has_c_escapes(item: &str) -> bool {
    is_command(item) || matches!(item, "Environment" | "UnsetEnvironment" | "LogExtraFields")
}

/// Whether systemd takes the quotes off the words of an item that is one text in the results.
pub(super) fn drops_quotes(item: &str) -> bool {
    has_c_escapes(item) || item == "Documentation"
}

/// The parts of a value's `lines` in which a `#` or a `;` stands outside quotes, and so may be meant as a comment. With
/// `has_commands`, a lone `;` ends a part and belongs to none.
pub(super) fn parts_with_marks<'t>(lines: impl Iterator<Item = &'t str>, has_commands: bool) -> Vec<&'t str> {
    let (mut parts, mut open) = (Vec::new(), None);
    for line in lines {
        let (mut start, mut has_mark, mut characters) = (0, false, line.char_indices());
        while let Some((at, c)) = characters.next() {
            let is_lone = || {
                let (before, after) = (&line[..at], &line[at + 1..]);
                (before.is_empty() || before.ends_with(is_gap)) && (after.is_empty() || after.starts_with(is_gap))
            };
            match (open, c) {
                (_, '\\') => _ = characters.next(),
                (None, '"' | '\'') => open = Some(c),
                (Some(quote), _) if quote == c => open = None,
                (None, ';') if has_commands && is_lone() => {
                    parts.extend(std::mem::take(&mut has_mark).then(|| &line[start..at]));
                    start = at + 1;
                }
                (None, '#' | ';') => has_mark = true,
                _ => {}
            }
        }
        parts.extend(has_mark.then(|| &line[start..]));
    }
    parts
}
