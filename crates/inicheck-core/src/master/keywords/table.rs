//! The table of keywords. A new property or setting is a row here, with how it sets and gets its field.

use super::row::{Form, Keyword, Role};
use super::value::{PropertyValue, bracketed, chosen, if_true, list, plain, text, word};
use crate::diagnostic::code::Severity;
use crate::dialect::Dialect;
use crate::grammar::Format;
use crate::master::spec::{ClauseKind, Matcher, Presence};
use crate::policy::{DateOrder, Unknown};
use crate::text::parse_bool;
use crate::word::Word;

const FORMATS: [(&str, Format); 2] = [("1", Format::One), ("2", Format::Two)];
const SEVERITIES: [(&str, Severity); 3] =
    [("error", Severity::Error), ("warning", Severity::Warning), ("note", Severity::Note)];
const ERROR_OR_WARNING: [(&str, Severity); 2] = [("error", Severity::Error), ("warning", Severity::Warning)];
const ITEM_POLICIES: [(&str, Unknown); 4] = [
    ("error", Unknown::Error),
    ("warning", Unknown::Warning),
    ("allow", Unknown::Allow),
    ("similar", Unknown::Similar),
];
const CONTINUATIONS: [(&str, bool); 2] = [("indent", false), ("backslash", true)];
const DATE_ORDERS: [(&str, DateOrder); 2] = [("mdy", DateOrder::MonthFirst), ("dmy", DateOrder::DayFirst)];
const DEFAULTS: [(&str, bool); 2] = [("recipes", false), ("all", true)];

/// Each policy comes with whether the section's header is ignored.
fn section_policies() -> impl Iterator<Item = (&'static str, (Unknown, bool))> {
    let usual = ITEM_POLICIES.into_iter().map(|(name, policy)| (name, (policy, false)));
    usual.chain([("global", (Unknown::Allow, true))])
}

fn dialects() -> impl Iterator<Item = (&'static str, Dialect)> {
    Dialect::ALL.iter().map(|&dialect| (dialect.as_str(), dialect))
}

fn names<T>(choices: impl IntoIterator<Item = (&'static str, T)>) -> Vec<&'static str> {
    choices.into_iter().map(|(name, _)| name).collect()
}

fn bound(value: PropertyValue) -> Option<Word> {
    value.word().filter(|word| !word.is("none"))
}

/// `true` deprecates without a reason.
fn deprecation(value: PropertyValue) -> Option<String> {
    let text = value.text();
    parse_bool(&text).map_or(Some(text), |is_deprecated| is_deprecated.then(String::new))
}

const fn row(name: &'static str, form: Form, help: &'static str) -> Keyword {
    Keyword::new(name, form, help)
}

#[rustfmt::skip]
pub(super) static KEYWORDS: &[Keyword] = &[
    // Properties
    row("default", Form::List, "The value that the item gets if a config does not set it.")
        .in_format_1()
        .of_entry(|entry, value| (entry.spec.has_bracketed_default, entry.spec.default) = (value.is_list, value.words),
            |entry| list(&entry.spec.default, entry.spec.has_bracketed_default)),
    row("type", Form::Word, "The type of the item's value, such as `int` or `string list`. The default is `string`.")
        .in_format_1()
        .of_entry(|entry, value| entry.type_name = value.word(),
            |entry| word(entry.type_name.as_ref()?)),
    row("options", Form::List, "The values that are allowed, written as `[a b c]`. Text is compared in any case, and other values are compared after the cast.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().options = value.words,
            |entry| list(&entry.limits.as_ref()?.options, false).map(bracketed)),
    row("min", Form::Word, "The least value that is allowed. It applies to numbers, sizes, durations and dates.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().min = bound(value),
            |entry| word(entry.limits.as_ref()?.min.as_ref()?)),
    row("max", Form::Word, "The greatest value that is allowed. It applies to numbers, sizes, durations and dates.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().max = bound(value),
            |entry| word(entry.limits.as_ref()?.max.as_ref()?)),
    row("allow_none", Form::Flag, "Whether the item's value may be None. In format 2, an item that has a default rejects None unless this is `true`.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.allow_none = value.flag(),
            |entry| plain(entry.spec.allow_none?)),
    row("pattern", Form::Regex, "A regular expression that the whole value must match. It is applied to the text, not to the cast value.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().pattern = value.word(),
            |entry| word(entry.limits.as_ref()?.pattern.as_ref()?)),
    row("not_pattern", Form::Regex, "A regular expression that the whole value must not match.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().not_pattern = value.word(),
            |entry| word(entry.limits.as_ref()?.not_pattern.as_ref()?)),
    row("not_options", Form::List, "The values that are forbidden, written as `[a b c]`.")
        .in_format_1()
        .of_entry(|entry, value| entry.limits().not_options = value.words,
            |entry| list(&entry.limits.as_ref()?.not_options, false).map(bracketed)),
    row("repeat", Form::Flag, "Whether the item or section may appear several times. The lines of a repeated item form a list. Each header of a repeated section starts a separate section.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.repeat = value.is_true(),
            |entry| if_true(entry.spec.repeat))
        .of_section(|section, value| section.repeat = value.flag(),
            |section| plain(section.repeat?)),
    row("description", Form::Text, "What the item or section is for. `--details`, `inidoc`, `inimake` and the editor show this text.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.description = value.text(),
            |entry| text(&entry.spec.description))
        .of_section(|section, value| section.description = Some(value.text()),
            |section| text(section.description.as_ref()?)),
    row("required", Form::Flag, "Whether a config must have the item or section.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.required = Presence::required_if(value.is_true()),
            |entry| if_true(entry.spec.required == Presence::Required))
        .of_section(|section, value| section.required = value.flag().map(Presence::required_if),
            |section| plain(section.required? == Presence::Required)),
    row("match", Form::Regex, "A regular expression for the names of the items or sections that this applies to. The name in the master is then only a label.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.matcher = value.word().map(Matcher::Regex),
            |entry| plain(entry.spec.matcher.as_ref()?.pattern()?))
        .of_section(|section, value| section.matcher = value.word().map(Matcher::Regex),
            |section| plain(section.matcher.as_ref()?.pattern()?)),
    row("min_count", Form::Count, "The minimum number of times that the item or section must appear. With `match`, all matching names count together.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.count.min = value.count(),
            |entry| plain(entry.spec.count.min?))
        .of_section(|section, value| section.count.min = value.count(),
            |section| plain(section.count.min?)),
    row("max_count", Form::Count, "The maximum number of times that the item or section may appear. With `match`, all matching names count together.")
        .in_format_1()
        .of_entry(|entry, value| entry.spec.count.max = value.count(),
            |entry| plain(entry.spec.count.max?))
        .of_section(|section, value| section.count.max = value.count(),
            |section| plain(section.count.max?)),
    row("title", Form::Text, "The heading above the section when inicheck writes a config.")
        .in_format_1()
        .of_section(|section, value| section.title = Some(value.text()),
            |section| text(section.title.as_ref()?)),
    row("min_length", Form::Count, "The minimum number of elements in a list, or of characters in any other value.")
        .of_entry(|entry, value| entry.limits().min_length = value.count(),
            |entry| plain(entry.limits.as_ref()?.min_length?)),
    row("max_length", Form::Count, "The maximum number of elements in a list, or of characters in any other value.")
        .of_entry(|entry, value| entry.limits().max_length = value.count(),
            |entry| plain(entry.limits.as_ref()?.max_length?)),
    row("deprecated", Form::Text, "Reports a warning if a config uses the item or section. Write the text of the warning, or `true`.")
        .of_entry(|entry, value| entry.spec.deprecation = deprecation(value),
            |entry| text(entry.spec.deprecation.as_ref()?).or_else(|| plain(true)))
        .of_section(|section, value| section.deprecation = deprecation(value),
            |section| text(section.deprecation.as_ref()?).or_else(|| plain(true))),
    row("url", Form::Word, "A link to the documentation of the item or section. `{item}` in the link is replaced by the item's name.")
        .of_entry(|entry, value| entry.spec.url = value.word().map(|word| word.text.into()),
            |entry| plain(entry.spec.url.as_ref()?))
        .of_section(|section, value| section.url = value.word().map(|word| word.text.into()),
            |section| plain(section.url.as_ref()?)),
    row("exact_case", Form::Flag, "Whether a value must have the same case as the option in `options`.")
        .of_entry(|entry, value| entry.limits().exact_case = value.is_true(),
            |entry| if_true(entry.limits.as_ref()?.exact_case)),
    row("allow_empty", Form::Flag, "Whether an empty value is accepted, whatever the type. It applies to dialects in which `name =` is an empty value.")
        .of_entry(|entry, value| entry.spec.allow_empty = value.is_true(),
            |entry| if_true(entry.spec.allow_empty)),
    row("check", Form::Word, "The condition that must be true, in quotes, such as `\"min <= max\"`.")
        .of_rule(|rule, value| rule.check = value.word(),
            |rule| word(rule.check.as_ref()?)),
    row("when", Form::Word, "A condition in quotes. The rule is checked only if this condition is true.")
        .of_rule(|rule, value| rule.spec.when = value.word(),
            |rule| word(rule.spec.when.as_ref()?)),
    row("message", Form::Text, "The message to report if the rule is broken.")
        .of_rule(|rule, value| rule.spec.message = Some(value.text()),
            |rule| text(rule.spec.message.as_ref()?)),
    row("severity", Form::Choice(|| names(SEVERITIES)), "The highest severity of any finding about this item or rule.")
        .of_entry(|entry, value| entry.spec.severity = value.choice(SEVERITIES),
            |entry| chosen(SEVERITIES, entry.spec.severity?))
        .of_rule(|rule, value| rule.spec.severity = value.choice(SEVERITIES),
            |rule| chosen(SEVERITIES, rule.spec.severity?)),
    row("expected", Form::Text, "What the value must be, in your own words. Messages show this text instead of the pattern or the type.")
        .of_entry(|entry, value| entry.limits().expected = Some(value.text()),
            |entry| text(entry.limits.as_ref()?.expected.as_ref()?)),
    row("fallback", Form::Flag, "Whether an item that matches this entry is still reported as unknown. Its value is checked in either case.")
        .of_entry(|entry, value| entry.spec.is_fallback = value.is_true(),
            |entry| if_true(entry.spec.is_fallback)),
    row("synonym_of", Form::List, "The items that this item is another name for. Setting this item also sets those items in the program.")
        .of_entry(|entry, value| entry.spec.synonym_of = value.words,
            |entry| list(&entry.spec.synonym_of, false)),
    row("keep_case", Form::Flag, "Whether the item names that `match` accepts keep their case. Two names that differ in case are then different items.")
        .of_entry(|entry, value| entry.spec.keeps_case = value.is_true(),
            |entry| if_true(entry.spec.keeps_case)),
    row("none_is_text", Form::Flag, "Whether the word `None` is ordinary text for this item, instead of meaning that the item has no value.")
        .of_entry(|entry, value| entry.spec.none_is_text = value.is_true(),
            |entry| if_true(entry.spec.none_is_text)),
    row("renamed_from", Form::List, "The old names of the item or section. They work like lines of a changelog. For an item that was in another section, write `section/item`.")
        .of_entry(|entry, value| entry.spec.renamed_from = value.words,
            |entry| list(&entry.spec.renamed_from, false))
        .of_section(|section, value| section.renamed_from.extend(value.words),
            |section| list(&section.renamed_from, false)),
    row("out_of_range", Form::Choice(|| names(SEVERITIES)), "The highest severity for a value below `min` or above `max`. Use `warning` if the program replaces such a value with the nearest bound.")
        .of_entry(|entry, value| entry.spec.out_of_range = value.choice(SEVERITIES),
            |entry| chosen(SEVERITIES, entry.spec.out_of_range?)),
    row("in_words", Form::Text, "A name of the type for people, such as `a time span`. `--details`, `inidoc` and the editor show it instead of the type's own name.")
        .of_entry(|entry, value| entry.spec.about_mut().in_words = Some(value.text()),
            |entry| text(entry.spec.about.as_ref()?.in_words.as_ref()?)),
    row("program_default", Form::List, "The value that the program itself uses if a config does not set the item. inicheck shows this value, but never fills it in or checks it.")
        .of_entry(|entry, value| entry.spec.about_mut().default = Some(value.words),
            |entry| entry.spec.about.as_ref()?.default.as_ref().and_then(|words| list(words, words.is_empty()))),
    row("also_resets", Form::List, "The other items that an empty value of this item resets, so that their earlier lines have no effect. It applies to the dialects `systemd` and `git`.")
        .of_entry(|entry, value| entry.spec.about_mut().also_resets = value.words,
            |entry| list(&entry.spec.about.as_ref()?.also_resets, false)),
    row("since", Form::List, "The first version of the program that has this item, option, section or rule.")
        .of_entry(|entry, value| entry.spec.about_mut().versions.since = value.words,
            |entry| list(&entry.spec.about.as_ref()?.versions.since, false))
        .of_section(|section, value| section.versions.since = value.words,
            |section| list(&section.versions.since, false))
        .of_rule(|rule, value| rule.spec.versions.since = value.words,
            |rule| list(&rule.spec.versions.since, false)),
    row("removed", Form::List, "The first version of the program that no longer has this item, option, section or rule.")
        .of_entry(|entry, value| entry.spec.about_mut().versions.removed = value.words,
            |entry| list(&entry.spec.about.as_ref()?.versions.removed, false))
        .of_section(|section, value| section.versions.removed = value.words,
            |section| list(&section.versions.removed, false))
        .of_rule(|rule, value| rule.spec.versions.removed = value.words,
            |rule| list(&rule.spec.versions.removed, false)),
    row("renamed_to", Form::Word, "The new name of the item or option. A new item must accept the same values. In versions where the old name is removed or deprecated, the rename is a safe fix.")
        .of_entry(|entry, value| entry.spec.about_mut().renamed_to = value.word(),
            |entry| word(entry.spec.about.as_ref()?.renamed_to.as_ref()?)),
    row("instead", Form::Text, "What users should do in versions where the item or option is removed or deprecated. This text is the help of the finding.")
        .of_entry(|entry, value| entry.spec.about_mut().instead = Some(value.text()),
            |entry| text(entry.spec.about.as_ref()?.instead.as_ref()?)),
    row("option", Form::List, "Starts a clause about some of the entry's options. The properties after it, such as `since` and `removed`, apply only to these options.")
        .of_entry(|entry, value| entry.open_clause(ClauseKind::Option, value), |_| None),
    row("from", Form::List, "Starts a clause about a version. From this version on, the properties after it replace the entry's own properties.")
        .of_entry(|entry, value| entry.open_clause(ClauseKind::From, value), |_| None),
    row("groups", Form::List, "The groups whose entries and rules are added to the section. The section's own entries override those of a group.")
        .of_section(|section, value| section.groups.extend(value.words),
            |section| list(&section.groups, false)),
    row("prefixes", Form::List, "The prefixes that a config may put before the name of a known item, such as `[skip- loose-]`. The value of an item with a prefix is not checked.")
        .of_section(|section, value| section.prefixes.extend(value.words),
            |section| list(&section.prefixes, false)),
    row("lenient_prefixes", Form::List, "The `prefixes` that make an item acceptable even if the target version does not have it, such as `[loose-]`.")
        .of_section(|section, value| section.lenient_prefixes.extend(value.words),
            |section| list(&section.lenient_prefixes, false)),
    row("subscripts", Form::List, "The names that accept an item of `[@any]` in brackets, such as `php_value` in `php_value[memory_limit]`. The items of `[@any]` are then known only in brackets.")
        .of_section(|section, value| section.subscripts.extend(value.words),
            |section| list(&section.subscripts, false)),
    row("read_by", Form::List, "The only programs or versions that read the section. Other targets skip the section, so it may contain items that they do not have.")
        .of_section(|section, value| section.read_by = Some(value.words),
            |section| list(section.read_by.as_ref()?, true)),

    // Settings
    row("format", Form::Choice(|| names(FORMATS)), "The format of this master file. The default is 1. Write `format: 2` in every new master.")
        .of_file(|file, value| file.format = value.choice(FORMATS).unwrap_or_default(),
            |file| chosen(FORMATS, file.format)),
    row("include", Form::Paths, "Other masters to read before this master, separated by commas. The paths are relative to this file's folder.")
        .of_file(|file, value| file.includes.extend(value.words),
            |file| list(&file.includes, false)),
    row("changelog", Form::Paths, "The changelog files, which list renamed and removed items.")
        .of_file(|file, value| file.changelogs.extend(value.words),
            |file| list(&file.changelogs, false)),
    row("program", Form::Word, "The name of the program that reads the configs, as it is written in a target. The versions that the master covers may follow, as in `relay 1.0 to 2.3`. Separate several programs with commas.")
        .of_file(|file, value| file.settings.programs = value.word(),
            |file| word(file.settings.programs.as_ref()?)),
    row("version_severity", Form::Choice(|| names(ERROR_OR_WARNING)), "The severity for an item, section or option that the target version does not have. The default is `error` with `unknown_items: error`, and otherwise `warning`.")
        .of_file(|file, value| file.settings.version_severity = value.choice(ERROR_OR_WARNING),
            |file| chosen(ERROR_OR_WARNING, file.settings.version_severity?))
        .of_section(|section, value| section.version_severity = value.choice(ERROR_OR_WARNING),
            |section| chosen(ERROR_OR_WARNING, section.version_severity?)),
    row("old_names", Form::Choice(|| names(ERROR_OR_WARNING)), "The severity for a name that was renamed or removed. The default is `error`. The value of a renamed item is used under its new name in either case.")
        .of_file(|file, value| file.settings.old_names = value.choice(ERROR_OR_WARNING),
            |file| chosen(ERROR_OR_WARNING, file.settings.old_names?)),
    row("misread_values", Form::Choice(|| names(ERROR_OR_WARNING)), "The severity for a value that is probably not read as its author meant, such as a list in brackets or a value that a comment cuts short. The default is `warning`. With `error`, a value that starts like a comment, such as `#00ff00`, is an error too.")
        .of_file(|file, value| file.settings.misread_values = value.choice(ERROR_OR_WARNING),
            |file| chosen(ERROR_OR_WARNING, file.settings.misread_values?)),
    row("env_prefix", Form::Word, "The prefix of the program's environment variables. A sample config then shows the variable of each item.")
        .of_file(|file, value| file.settings.env_prefix = Some(value.text()),
            |file| plain(file.settings.env_prefix.as_ref()?)),
    row("header", Form::Lines, "The comment at the top of a config that inicheck writes.")
        .of_file(|file, value| file.settings.header = Some(value.text()),
            |file| text(file.settings.header.as_ref()?)),
    row("dialect", Form::Choice(|| names(dialects())), "The syntax in which configs are read. The default is `auto`.")
        .of_file(|file, value| file.settings.dialect = value.choice(dialects()),
            |file| chosen(dialects(), file.settings.dialect?)),
    row("inline_comments", Form::CommentMarks, "Whether a comment may follow a value on the same line. In the dialects `python` and `python-raw`, write the characters that start such a comment: `\";\"`, `\"#\"` or `\"#;\"`.")
        .of_file(|file, value| match value.flag() {
            Some(allowed) => file.settings.inline_comments = Some(allowed),
            None => file.settings.comment_marks = Some(value.text()),
        }, |file| match (file.settings.inline_comments, &file.settings.comment_marks) {
            (None | Some(true), Some(marks)) => text(marks),
            (allowed, _) => plain(allowed?),
        }),
    row("placeholders", Form::Flag, "Whether the configs are templates, with placeholders such as `{{ name }}`.")
        .of_file(|file, value| file.settings.placeholders = value.flag(),
            |file| plain(file.settings.placeholders?)),
    row("fold_dashes", Form::Flag, "Whether `-` and `_` are the same in names, as in MySQL. The results use the master's spelling.")
        .of_file(|file, value| file.settings.fold_dashes = value.flag(),
            |file| plain(file.settings.fold_dashes?)),
    row("case_sensitive", Form::Flag, "Whether names that differ in case are different names. If so, the results keep the case of names.")
        .of_file(|file, value| file.settings.case_sensitive = value.flag(),
            |file| plain(file.settings.case_sensitive?)),
    row("separators", Form::Separators, "The only character that separates a name from its value in the `auto` dialect. A name may then contain the other character.")
        .of_file(|file, value| file.settings.separators = Some(value.text()),
            |file| text(file.settings.separators.as_ref()?)),
    row("continuation", Form::Choice(|| names(CONTINUATIONS)), "How a value continues on the next line in the `auto` dialect. A backslash joins the lines with one space, whatever their indentation.")
        .of_file(|file, value| file.settings.backslash_continuation = value.choice(CONTINUATIONS),
            |file| chosen(CONTINUATIONS, file.settings.backslash_continuation?)),
    row("allow_repeats", Form::Flag, "Whether the dialects `python` and `python-raw` accept a repeated item or section, as configparser does with `strict=False`. The later item is used, with a warning.")
        .of_file(|file, value| file.settings.allow_repeats = value.flag(),
            |file| plain(file.settings.allow_repeats?)),
    row("interpolation", Form::Flag, "Whether `%(name)s` and `%%` are replaced in values. The default is `true` in the dialect `python`, and `false` in `python-raw`.")
        .of_file(|file, value| file.settings.interpolation = value.flag(),
            |file| plain(file.settings.interpolation?)),
    row("allow_bom", Form::Flag, "Whether the program accepts a byte-order mark although its dialect does not. It applies only to the sections of this master file, because several programs may share one config.")
        .of_file(|file, value| file.allows_bom = value.flag(),
            |file| plain(file.allows_bom?)),
    row("date_order", Form::Choice(|| names(DATE_ORDERS)), "Whether the month (`mdy`) or the day (`dmy`) comes first in a date such as `01/02/2019`.")
        .of_file(|file, value| file.settings.date_order = value.choice(DATE_ORDERS),
            |file| chosen(DATE_ORDERS, file.settings.date_order?)),
    row("defaults", Form::Choice(|| names(DEFAULTS)), "When defaults are filled in. With `recipes`, only recipes fill them in. With `all`, every section gets its defaults before the recipes run, whatever the format of its master.")
        .of_file(|file, value| file.settings.all_defaults = value.choice(DEFAULTS),
            |file| chosen(DEFAULTS, file.settings.all_defaults?)),
    row("unknown_items", Form::Choice(|| names(ITEM_POLICIES)), "How to report an item that the master does not have. The default is `warning`. `similar` warns only about a typo of a known name.")
        .in_format_1()
        .of_file(|file, value| file.settings.unknown_items = value.choice(ITEM_POLICIES),
            |file| chosen(ITEM_POLICIES, file.settings.unknown_items?))
        .of_section(|section, value| section.unknown_items = value.choice(ITEM_POLICIES),
            |section| chosen(ITEM_POLICIES, section.unknown_items?)),
    row("unknown_sections", Form::Choice(|| names(section_policies())), "How to report a section that the master does not have. The default is `error`. `global` ignores the section's header, as PHP does, so its items belong to `[@global]`.")
        .of_file(|file, value| (file.settings.unknown_sections, file.settings.ignores_headers) = value.choice(section_policies()).unzip(),
            |file| chosen(section_policies(), (file.settings.unknown_sections?, file.settings.ignores_headers == Some(true)))),

    // The structure
    row("@inicheck", Form::Name, "The settings of the master, such as `format` and `dialect`.").with_role(Role::Header),
    row("@types", Form::Name, "Named types, which are written like entries. An entry of such a type inherits the type's checks, default and description.").with_role(Role::Header),
    row("@global", Form::Name, "The entries for the items above the first header of a config.").with_role(Role::Header),
    row("@any", Form::Name, "The entries for items that may appear in every section, even in an unknown section. Such an item is filled in only if it has a default.").with_role(Role::Header),
    row("@rules", Form::Name, "Rules between the items of different sections.").with_role(Role::Header),
    row("@group", Form::Name, "`[@group NAME]` contains entries and rules that several sections share. A section lists its groups in the property `groups`.").with_role(Role::Header),
    row("@recipe", Form::Name, "`[@recipe NAME]` contains triggers, and the edits that are made when one of the triggers is true.").with_role(Role::Header),
    row("@section", Form::Name, "The properties of the section itself, such as `required` and `repeat`.").with_role(Role::SpecialItem),
    row("@rule", Form::Name, "`@rule NAME:` adds a rule between the items of this section.").with_role(Role::SpecialItem),
    row("has_section", Form::List, "A condition that is true if the config has this section.").with_role(Role::Trigger),
    row("has_item", Form::List, "A condition that is true if the item is present. Write it as `[section item]`.").with_role(Role::Trigger),
    row("has_value", Form::List, "A condition that is true if the item has this value. Write it as `[section item value]`.").with_role(Role::Trigger),
    row("apply_defaults", Form::Flag, "With `true`, fills in the defaults of all missing items of the section. With a list, fills in the defaults of the listed items.").with_role(Role::Edit),
    row("default_item", Form::List, "Fills in the defaults of these items, if they are missing.").with_role(Role::Edit),
    row("remove_item", Form::List, "Removes these items from the section.").with_role(Role::Edit),
    row("remove_section", Form::Flag, "Removes the section and all of its items.").with_role(Role::Edit),
];
