//! The settings of `[@inicheck]`.

use crate::diagnostic::code::Severity;
use crate::diagnostic::error::Error;
use crate::dialect::Dialect;
use crate::document::options::ReadOptions;
use crate::name::Naming;
use crate::policy::{DateOrder, Unknown};
use crate::syntax::rules::Variant;
use crate::word::Word;

/// The settings that one file, or a program, has spoken about.
#[derive(Clone, Default)]
pub struct SettingsSpec {
    pub header: Option<String>,
    pub old_names: Option<Severity>,
    /// What is said about a value that is probably not read as it was meant.
    pub misread_values: Option<Severity>,
    pub env_prefix: Option<String>,
    pub dialect: Option<Dialect>,
    pub inline_comments: Option<bool>,
    pub comment_marks: Option<String>,
    pub placeholders: Option<bool>,
    /// Where `placeholders` is not set, the text of each file decides.
    pub detects_templates: bool,
    pub fold_dashes: Option<bool>,
    pub case_sensitive: Option<bool>,
    pub separators: Option<String>,
    pub backslash_continuation: Option<bool>,
    pub allow_repeats: Option<bool>,
    pub interpolation: Option<bool>,
    pub date_order: Option<DateOrder>,
    pub all_defaults: Option<bool>,
    pub unknown_items: Option<Unknown>,
    pub unknown_sections: Option<Unknown>,
    /// The header of an unknown section means nothing, and its items are those of `[@global]`.
    pub ignores_headers: Option<bool>,
    /// Each is `NAME` or `NAME 1.0 to 2.3`, with commas between them.
    pub programs: Option<Word>,
    /// What is said about what a target lacks.
    pub version_severity: Option<Severity>,
}

impl SettingsSpec {
    /// How users' files are read.
    pub fn read_options(&self) -> Result<ReadOptions, Error> {
        let mut options = ReadOptions::new().dialect(self.dialect.unwrap_or_default());
        options.variant =
            Variant { allows_repeats: self.allow_repeats == Some(true), interpolates: self.interpolation };
        let options = options.inline_comments(self.inline_comments != Some(false));
        let options = options.backslash_continuation(self.backslash_continuation == Some(true));
        let options = self.case_sensitive.map_or(options, |counts| options.case_sensitive(counts));
        let options = match self.placeholders {
            None if self.detects_templates => options.detect_templates(),
            allowed => options.placeholders(allowed == Some(true)),
        };
        let options = self.comment_marks.as_ref().map_or(Ok(options), |marks| options.inline_comment_marks(marks))?;
        self.separators.as_ref().map_or(Ok(options), |marks| options.separators(marks))
    }

    /// How the names in those files are compared.
    pub fn naming(&self, options: ReadOptions) -> Naming {
        self.fold_dashes.map_or(options.naming(), |folds| options.naming().folding_dashes(folds))
    }

    /// These settings, and those of `base` where these are silent.
    pub fn over(&self, base: &SettingsSpec) -> SettingsSpec {
        SettingsSpec {
            header: self.header.as_ref().or(base.header.as_ref()).cloned(),
            old_names: self.old_names.or(base.old_names),
            misread_values: self.misread_values.or(base.misread_values),
            env_prefix: self.env_prefix.as_ref().or(base.env_prefix.as_ref()).cloned(),
            dialect: self.dialect.or(base.dialect),
            inline_comments: self.inline_comments.or(base.inline_comments),
            comment_marks: self.comment_marks.as_ref().or(base.comment_marks.as_ref()).cloned(),
            placeholders: self.placeholders.or(base.placeholders),
            detects_templates: self.detects_templates || base.detects_templates,
            fold_dashes: self.fold_dashes.or(base.fold_dashes),
            case_sensitive: self.case_sensitive.or(base.case_sensitive),
            separators: self.separators.as_ref().or(base.separators.as_ref()).cloned(),
            backslash_continuation: self.backslash_continuation.or(base.backslash_continuation),
            allow_repeats: self.allow_repeats.or(base.allow_repeats),
            interpolation: self.interpolation.or(base.interpolation),
            date_order: self.date_order.or(base.date_order),
            all_defaults: self.all_defaults.or(base.all_defaults),
            unknown_items: self.unknown_items.or(base.unknown_items),
            unknown_sections: self.unknown_sections.or(base.unknown_sections),
            programs: self.programs.as_ref().or(base.programs.as_ref()).cloned(),
            version_severity: self.version_severity.or(base.version_severity),
            ignores_headers: if self.unknown_sections.is_some() { self.ignores_headers } else { base.ignores_headers },
        }
    }
}
