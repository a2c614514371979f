//! The edits that are offered for findings.

use std::collections::HashMap;

use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, WorkspaceEdit};
use inicheck::wording::{counted, escape_controls};
use inicheck::{Code, Diagnostic, Edit};

use crate::capabilities::{ActionSupport, Capabilities};
use crate::commands;
use crate::copies::Copies;
use crate::diagnostics::{self, of_finding};
use crate::file::{OpenFile, Reading};

const QUICK_FIX: &str = "quickfix";
/// Editors run this one on saving, if they are told to.
const FIX_ALL: &str = "source.fixAll.inicheck";
pub(crate) const KINDS: [&str; 2] = [QUICK_FIX, FIX_ALL];

/// So many findings of a selection get actions. Each comment to ignore one takes a check.
const MOST_FINDINGS: usize = 10;

pub(crate) fn actions(
    file: &OpenFile,
    params: &CodeActionParams,
    capabilities: &Capabilities,
    copies: &Copies,
) -> Vec<CodeActionResponse> {
    match &capabilities.actions {
        ActionSupport::Literals { kinds, preferred } => {
            // An editor that asks for a kind knows it, and would drop an action without one.
            let is_known = |kind: &str| params.context.only.is_some() || kinds.iter().any(|known| covers(known, kind));
            let fitted = |mut action: CodeAction| {
                action.kind.take_if(|kind| !is_known(&kind.to_string()));
                action.is_preferred.take_if(|_| !preferred);
                let findings = action.diagnostics.iter_mut().flatten();
                findings.for_each(|finding| diagnostics::fit(finding, &file.uri, &capabilities.diagnostics, copies));
                action.into()
            };
            literals(file, params).into_iter().map(fitted).collect()
        }
        ActionSupport::Commands => {
            literals(file, params).into_iter().map(|action| commands::of_action(action, file).into()).collect()
        }
        ActionSupport::None => Vec::new(),
    }
}

fn literals(file: &OpenFile, params: &CodeActionParams) -> Vec<CodeAction> {
    let Reading::Config(choice, config) = &file.reading else { return Vec::new() };
    let (ruler, fixer, mut actions) = (file.ruler(), choice.fixer(), Vec::new());
    let action = |title: &str, kind: &str, edit: &Edit, finding: Option<&Diagnostic>| CodeAction {
        title: escape_controls(title).into_owned(),
        kind: Some(CodeActionKind::from(kind.to_owned())),
        diagnostics: finding.map(|finding| vec![of_finding(finding, &file.uri, &ruler)]),
        edit: Some(WorkspaceEdit {
            changes: Some(HashMap::from([(file.uri.clone(), ruler.text_edits(edit))])),
            ..WorkspaceEdit::default()
        }),
        ..CodeAction::default()
    };
    let (first, last) = (params.range.start.min(params.range.end).line, params.range.start.max(params.range.end).line);
    // Some editors ask about the cursor alone, and their users expect the fixes of its line.
    let is_here = |finding: &&Diagnostic| {
        let (start, end) = (finding.line().unwrap_or(1) - 1, finding.end_line().unwrap_or(1) - 1);
        start <= last as usize && first as usize <= end
    };
    // Editors ask at each move of the cursor, and fixes take some checks to find.
    if is_wanted(params, QUICK_FIX) && choice.report(config).diagnostics().iter().any(|finding| is_here(&finding)) {
        let report = fixer.report(config);
        let here = Vec::from_iter(report.diagnostics().iter().filter(is_here).take(MOST_FINDINGS));
        for (finding, fix) in here.iter().filter_map(|finding| Some((*finding, finding.fix()?))) {
            let title = capitalized(fix.title()) + if fix.is_safe() { "" } else { " (a guess)" };
            actions.push(CodeAction {
                is_preferred: Some(fix.is_safe()),
                ..action(&title, QUICK_FIX, fix.edit(), Some(finding))
            });
        }
        let lack =
            here.iter().copied().find(|finding| matches!(finding.code(), Code::MissingItem | Code::MissingSection));
        let required = lack.and_then(|_| fixer.add_required(config));
        actions.extend(required.map(|edit| action("Add the missing required items", QUICK_FIX, &edit, lack)));
        for finding in here {
            let title = format!(
                "Ignore `{}` {}",
                finding.code(),
                if finding.place().is_some() { "here" } else { "in this file" }
            );
            let silencing = choice.silence(config, finding).map(|edit| action(&title, QUICK_FIX, &edit, Some(finding)));
            actions.extend(silencing.filter(|new| actions.iter().all(|known| known.edit != new.edit)));
        }
    }
    if is_wanted(params, FIX_ALL) && (params.context.only.is_some() || !actions.is_empty()) {
        let fixed = fixer.fix(config);
        let title = format!("Make all safe fixes ({})", counted(fixed.fixes().len(), "change"));
        actions.extend(
            (!fixed.fixes().is_empty()).then(|| action(&title, FIX_ALL, &fixed.edit_of(config.document()), None)),
        );
    }
    actions
}

fn is_wanted(params: &CodeActionParams, kind: &str) -> bool {
    params.context.only.as_ref().is_none_or(|only| only.iter().any(|asked| covers(&asked.to_string(), kind)))
}

/// A kind stands for all kinds below it.
fn covers(general: &str, kind: &str) -> bool {
    kind.strip_prefix(general).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn capitalized(title: &str) -> String {
    let mut characters = title.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
