//! Each code is one row. `--explain`, SARIF's rules, the editor's links and docs/diagnostics.md come from it, and a test
//! runs its examples. New rows go last, because SARIF lists its rules in this order.

use super::severity::Severity;

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident {
        summary: $summary:literal
        details: $details:literal
        remedy: $remedy:literal
        arguments: $arguments:literal
        $(given $given_name:literal: $given:literal)*
        wrong $wrong_name:literal: $wrong:literal
        right $right_name:literal: $right:literal
    })*) => {
        /// The kind of a finding. Its name stays the same from release to release; the wording of messages may not.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant),*];

            /// The name, such as `invalid-type`.
            pub fn as_str(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            /// What the code means, in one sentence.
            pub fn summary(self) -> &'static str {
                match self { $(Code::$variant => $summary,)* }
            }

            /// The severity of most findings with this code. Each finding has its own, which may differ.
            pub fn usual_severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }

            /// The other texts of the row, with NUL between them. Each separate one would cost a relocation at start-up.
            pub(super) fn joined_texts(self) -> &'static str {
                match self {
                    $(Code::$variant => concat!(
                        $details, "\0", $remedy, "\0", $arguments,
                        $("\0With this `", $given_name, "`\0", $given,)*
                        "\0Wrong `", $wrong_name, "`\0", $wrong,
                        "\0Right `", $right_name, "`\0", $right,
                    ),)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error {
        summary: "A line cannot be read."
        details: "This code also covers a value that cannot be interpolated, and a file that is JSON or XML. The \
            finding is only a warning if the program skips the line."
        remedy: "Make the line a header, an item or a comment, or name the file's dialect with `--dialect`."
        arguments: "config.ini --syntax-only"
        wrong "config.ini": "[run\nsteps = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    Encoding "encoding" Warning {
        summary: "inicheck had to guess the encoding of the file, or the bytes do not match the encoding."
        details: "inicheck also reports this code when a no-break space is part of a name or a value, and when MySQL \
            drops the last byte of a value. The finding is an error if you named an encoding and the bytes are not \
            valid in it."
        remedy: "Save the file as UTF-8, or name its encoding with `--encoding`. Replace a no-break space with a plain \
            one."
        arguments: "config.ini --syntax-only --dialect mysql"
        wrong "config.ini": "[mysqld]\n# The space after `port` is a no-break space.\nport\u{a0}= 3306"
        right "config.ini": "[mysqld]\nport = 3306"
    }
    Directive "directive" Note {
        summary: "inicheck does not follow a line that includes another file, or follows it differently from the \
            program."
        details: "An example of such a line is `!include` in a my.cnf."
        remedy: "Add `--follow-includes`, or check the included file by itself."
        arguments: "config.ini --syntax-only --dialect mysql"
        wrong "config.ini": "[mysqld]\n!include ports.cnf"
        right "config.ini": "[mysqld]\nport = 3306"
    }
    MissingSeparator "missing-separator" Error {
        summary: "An item has no colon or equals sign."
        details: "The finding is only a warning in three cases: for a bare number or date, for a name that is read as \
            more of the value above it, and for `a: b=c` in a dialect whose only separator is `=`."
        remedy: "Put a colon or an equals sign between the name and its value."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[run]\nsteps 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    AmbiguousComment "ambiguous-comment" Warning {
        summary: "It is not clear whether a `#` or `;` was meant to start a comment."
        details: "In `1;2;3`, the first `;` starts a comment and cuts off the other values. In `abc# note`, the text \
            that looks like a comment stays in the value."
        remedy: "Put a space before a comment, or put quotes around a value that contains the mark."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsizes: type = int list"
        wrong "config.ini": "[run]\nsizes = 1;2;3"
        right "config.ini": "[run]\nsizes = 1, 2, 3"
    }
    CommentedOut "commented-out" Note {
        summary: "An item has a comment in place of its value."
        details: "The item then has no value."
        remedy: "If the comment is meant as the value, put it in quotes."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[plot]\ncolour: type = string"
        wrong "config.ini": "[plot]\ncolour = #0f0"
        right "config.ini": "[plot]\ncolour = \"#0f0\""
    }
    DuplicateItem "duplicate-item" Warning {
        summary: "An item is set more than once."
        details: "inicheck does not report an item whose lines add up to a list. The finding is an error if the \
            dialect rejects repeated items."
        remedy: "Keep only one line. If the item is a list, join the values on that line. To allow several lines, add \
            `repeat = true` to the entry in the master."
        arguments: "config.ini --syntax-only"
        wrong "config.ini": "[run]\nsteps = 10\nsteps = 20"
        right "config.ini": "[run]\nsteps = 20"
    }
    DuplicateSection "duplicate-section" Warning {
        summary: "A section is opened more than once."
        details: "inicheck does not report this if repeated sections are common in the dialect. The finding is an \
            error if the dialect rejects them."
        remedy: "Move the items under one header."
        arguments: "config.ini --syntax-only"
        wrong "config.ini": "[run]\nsteps = 10\n[run]\nname = melt"
        right "config.ini": "[run]\nsteps = 10\nname = melt"
    }
    UnknownItem "unknown-item" Warning {
        summary: "The master does not know the item."
        details: "The master's setting `unknown_items` chooses the severity. The finding is a note if the item has no \
            value."
        remedy: "Correct the name, move the item to its section, or add it to the master."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[run]\nstpes = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    UnknownSection "unknown-section" Error {
        summary: "The master does not know the section."
        details: "The master's setting `unknown_sections` chooses the severity."
        remedy: "Correct the name, remove the section, or add it to the master."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[runn]\nsteps = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    MissingItem "missing-item" Error {
        summary: "A required item is missing."
        details: "In a check against a golden file, the finding is a warning."
        remedy: "Add the item to its section, with a value."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int, required = true\nname: type = string"
        wrong "config.ini": "[run]\nname = melt"
        right "config.ini": "[run]\nname = melt\nsteps = 10"
    }
    MissingSection "missing-section" Error {
        summary: "A required section is missing."
        details: "In a check against a golden file, the finding is a warning."
        remedy: "Add the section, with the items that it requires."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\n[output]\n@section: required = true"
        wrong "config.ini": "[run]"
        right "config.ini": "[run]\n[output]"
    }
    Count "count" Error {
        summary: "Too few or too many names match a pattern."
        details: "The bounds are `min_count` and `max_count`. They also limit how often a section is repeated."
        remedy: "Add or remove names until their number is within the bounds."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[dns]\nserver: match = \"server[0-9]\", max_count = 1"
        wrong "config.ini": "[dns]\nserver1 = alpha\nserver2 = beta"
        right "config.ini": "[dns]\nserver1 = alpha"
    }
    UnexpectedList "unexpected-list" Error {
        summary: "An item that accepts only one value has several values."
        details: "Commas separate the values. For `1,000` in a list of numbers, the finding is a warning."
        remedy: "Write one value. If the commas are part of the value, put it in quotes."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nrate: type = float"
        wrong "config.ini": "[run]\nrate = 1,5"
        right "config.ini": "[run]\nrate = 1.5"
    }
    NoneNotAllowed "none-not-allowed" Error {
        summary: "An item that needs a value is None."
        details: "Its entry says `allow_none = false`, or its type is `criticalfilename`. In a master of format 2, an \
            item with a default also rejects None, unless its entry says `allow_none = true`."
        remedy: "Set the item to a value other than None."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int, default = 20"
        wrong "config.ini": "[run]\nsteps = None"
        right "config.ini": "[run]\nsteps = 10"
    }
    InvalidOption "invalid-option" Error {
        summary: "A value is not one of the options, or it is forbidden."
        details: "The master lists the allowed values in `options`, and the forbidden values in `not_options`."
        remedy: "Choose a value that the master allows. `--details` lists them."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nmethod: options = [idw kriging]"
        wrong "config.ini": "[run]\nmethod = krigging"
        right "config.ini": "[run]\nmethod = kriging"
    }
    InvalidType "invalid-type" Error {
        summary: "A value is not of the item's type."
        details: "The finding is only a warning for a date with the wrong weekday, for a list in brackets, and for an \
            int such as `1.000`. A custom type chooses its own severity."
        remedy: "Write a value of the type that the message names."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[run]\nsteps = ten"
        right "config.ini": "[run]\nsteps = 10"
    }
    OutOfRange "out-of-range" Error {
        summary: "A value is outside its bounds."
        details: "The bounds themselves are allowed."
        remedy: "Choose a value between the master's `min` and `max`."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int, min = 1"
        wrong "config.ini": "[run]\nsteps = 0"
        right "config.ini": "[run]\nsteps = 1"
    }
    Pattern "pattern" Error {
        summary: "A value does not match its pattern, or it matches a forbidden pattern."
        details: "A pattern is a regular expression. It is matched against the whole value, as the value is written in \
            the file."
        remedy: "Write a value that matches the master's `pattern` and does not match its `not_pattern`."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[site]\nid: pattern = \"[a-z]+[0-9]\""
        wrong "config.ini": "[site]\nid = ridge"
        right "config.ini": "[site]\nid = ridge1"
    }
    Rule "rule" Error {
        summary: "A value breaks a rule that a program defines in its code."
        details: "inicheck also reports this code when a type has several alternatives, and they reject the value for \
            different reasons."
        remedy: "Change the value to a value that the message describes."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n\
            [@types]\nsmall: type = int, max = 9\nround: type = int, pattern = \"[0-9]+0\"\n\n\
            [run]\nsteps: type = small | round"
        wrong "config.ini": "[run]\nsteps = 15"
        right "config.ini": "[run]\nsteps = 20"
    }
    DayFirst "day-first" Warning {
        summary: "A date can only be read day first, while other dates of the same form are read month first."
        details: "inicheck reads a date with slashes month first if it can, so the file may mix two orders."
        remedy: "Write the date as YYYY-MM-DD, or set `date_order` in the master."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nstart: type = datetime"
        wrong "config.ini": "[run]\nstart = 13/01/2024"
        right "config.ini": "[run]\nstart = 2024-01-13"
    }
    DateOrder "date-order" Error {
        summary: "A start date is not before its end date."
        details: "inicheck reports the finding on both items."
        remedy: "Make the start earlier than the end."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n\
            [run]\nstart: type = datetimeorderedpair\nend: type = datetimeorderedpair"
        wrong "config.ini": "[run]\nstart = 2024-10-01\nend = 2024-09-30"
        right "config.ini": "[run]\nstart = 2024-10-01\nend = 2025-09-30"
    }
    PathNotFound "path-not-found" Warning {
        summary: "A file or folder does not exist."
        details: "The finding is an error for the critical types, such as `criticalfilename`."
        remedy: "Create it, or correct the path. A relative path starts at the config's folder."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nstations: type = filename"
        given "stations.csv": "id,height"
        wrong "config.ini": "[run]\nstations = station.csv"
        right "config.ini": "[run]\nstations = stations.csv"
    }
    Unreachable "unreachable" Error {
        summary: "A URL does not answer."
        details: "inicheck requests URLs only with `--check-urls`. The finding is a note for a URL that is not http or \
            https. The example needs a local server that has `/stations.csv`."
        remedy: "Correct the URL, or make sure that its server can be reached from where the check runs."
        arguments: "config.ini -c master.ini --check-urls"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nstations: type = url"
        wrong "config.ini": "[run]\nstations = http://localhost:8000/station.csv"
        right "config.ini": "[run]\nstations = http://localhost:8000/stations.csv"
    }
    Overridden "overridden" Note {
        summary: "A recipe changed or removed what the user wrote."
        details: "The program does not get the value that is written in the file."
        remedy: "Remove the line that has no effect, or change what fires the recipe. `--recipes` shows the recipe."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n\
            [run]\nmethod: options = [idw kriging]\npower: type = float\n\n[@recipe kriging]\n\
            trigger: has_value = [run method kriging]\nrun: remove_item = [power]"
        wrong "config.ini": "[run]\nmethod = kriging\npower = 2"
        right "config.ini": "[run]\nmethod = kriging"
    }
    Deprecated "deprecated" Error {
        summary: "A section or item was renamed or removed, or will be removed."
        details: "An old name is an error, unless the master says `old_names: warning`. A name that the master marks \
            as `deprecated` is a warning."
        remedy: "Apply the changelog with `--change --in-place`, or do what the message says."
        arguments: "config.ini -c master.ini --chlog changelog.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        given "changelog.ini": "[changes]\nrun/count -> run/steps"
        wrong "config.ini": "[run]\ncount = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    OldDefault "old-default" Warning {
        summary: "A value equals a default that has since changed."
        details: "The changelog records the old default and the new one."
        remedy: "Switch to the new default with `--change --in-place`, unless you want the old value."
        arguments: "config.ini -c master.ini --chlog changelog.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int, default = 20"
        given "changelog.ini": "[changes]\nrun/steps/default/10 -> run/steps/default/20"
        wrong "config.ini": "[run]\nsteps = 10"
        right "config.ini": "[run]\nsteps = 20"
    }
    Conflict "conflict" Error {
        summary: "An item has different values under its old and its new name."
        details: "inicheck does not migrate or write the file until you remove one of the two lines."
        remedy: "Keep the right value under the new name, and remove the old name."
        arguments: "config.ini -c master.ini --chlog changelog.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        given "changelog.ini": "[changes]\nrun/count -> run/steps"
        wrong "config.ini": "[run]\ncount = 10\nsteps = 20"
        right "config.ini": "[run]\nsteps = 20"
    }
    Master "master" Error {
        summary: "A master has a mistake."
        details: "An error in the master stops the check. The lint reports smaller problems as warnings or notes."
        remedy: "Correct the master. To lint it, run `inicheck -c MASTER` with no config."
        arguments: "-c master.ini"
        wrong "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = itn"
        right "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
    }
    ChangeLog "changelog" Error {
        summary: "A changelog has a mistake."
        details: "An error stops the check."
        remedy: "Write each change as `old -> new`, where `new` is a name that the master has."
        arguments: "-c master.ini --chlog changelog.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "changelog.ini": "[changes]\nrun/count -> run/stpes"
        right "changelog.ini": "[changes]\nrun/count -> run/steps"
    }
    Limit "limit" Error {
        summary: "The input exceeds a limit on size or depth."
        details: "The message names the limit. A value that refers to itself would never end, so it also gets this \
            code. The finding is a note when a report has more findings than it lists."
        remedy: "Split or shorten the input, or fix the findings that are listed and check again."
        arguments: "config.ini --syntax-only --dialect python"
        wrong "config.ini": "[paths]\nroot = /srv\ndata = %(data)s/snow"
        right "config.ini": "[paths]\nroot = /srv\ndata = %(root)s/snow"
    }
    Unreadable "unreadable" Error {
        summary: "The file cannot be read at all."
        details: "inicheck also reports this code for a file that cannot be written. Only the formats `json`, `github` \
            and `sarif` show the code. The other formats print a plain error."
        remedy: "Make sure that the file exists, that it is text, and that you may read it."
        arguments: "config.ini --syntax-only --format json"
        wrong "confgi.ini": "[run]\nsteps = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    AmbiguousDate "ambiguous-date" Note {
        summary: "A date is read month first, but it could also be read day first."
        details: "inicheck reports this once for each file, and only if the master has no `date_order`."
        remedy: "Write the date as YYYY-MM-DD, or set `date_order` in the master."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nstart: type = datetime"
        wrong "config.ini": "[run]\nstart = 05/03/2024"
        right "config.ini": "[run]\nstart = 2024-05-03"
    }
    AmbiguousZone "ambiguous-zone" Warning {
        summary: "The name of a time zone has several meanings."
        details: "`CST` and `IST` are such names."
        remedy: "Write the offset from UTC, such as -06:00, in place of the name."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nstart: type = datetime"
        wrong "config.ini": "[run]\nstart = 2024-01-13 12:00 CST"
        right "config.ini": "[run]\nstart = 2024-01-13 12:00 -06:00"
    }
    QuotedList "quoted-list" Note {
        summary: "A whole list is in quotes, so it has only one element."
        details: "Commas separate elements only outside quotes."
        remedy: "Remove the quotes, or put them around each element."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[output]\nfields: type = string list"
        wrong "config.ini": "[output]\nfields = \"depth, melt\""
        right "config.ini": "[output]\nfields = depth, melt"
    }
    EmptyFile "empty-file" Note {
        summary: "The file has no section and no item."
        details: "inicheck reports this only if the file has no other finding."
        remedy: "Make sure that this is the right file, and that it was written completely."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "# The settings of a run"
        right "config.ini": "# The settings of a run\n[run]\nsteps = 10"
    }
    UnusedIgnore "unused-ignore" Warning {
        summary: "An ignore comment silences nothing."
        details: "inicheck does not report a comment for `path-not-found` or `unreachable`, because those findings \
            depend on the machine."
        remedy: "Remove the comment, or put it directly above the line that it is meant for."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[run]\n# inicheck: ignore[invalid-type]\nsteps = 10"
        right "config.ini": "[run]\nsteps = 10"
    }
    NoMaster "no-master" Note {
        summary: "No master is known for the file, so only its syntax was checked."
        details: "Names, types and values can be checked only against a master."
        remedy: "Name a master with `-c`, in a comment of the file, or in inicheck.ini."
        arguments: "config.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[run]\nsteps: type = int"
        wrong "config.ini": "[run]\nsteps = 10"
        right "config.ini": "# inicheck: master = master.ini\n[run]\nsteps = 10"
    }
    Escape "escape" Warning {
        summary: "A backslash is not read as it was probably meant."
        details: "For example, `C:\\tools` contains a tab in some dialects. inicheck also reports this code when a \
            backslash fails to continue a line, or continues a line by mistake."
        remedy: "Write two backslashes for a literal backslash, or write a path with forward slashes."
        arguments: "config.ini --syntax-only --dialect mysql"
        wrong "config.ini": "[mysqld]\nbasedir = C:\\tools"
        right "config.ini": "[mysqld]\nbasedir = C:/tools"
    }
    Relation "relation" Error {
        summary: "A rule between items is broken."
        details: "inicheck also reports this code when it cannot evaluate the rule. A rule may choose another \
            severity."
        remedy: "Change one of the values that the message names. `--details` shows the rule."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n\
            [pool]\nmin: type = int\nmax: type = int\n@rule order: check = \"min <= max\""
        wrong "config.ini": "[pool]\nmin = 8\nmax = 4"
        right "config.ini": "[pool]\nmin = 4\nmax = 8"
    }
    Length "length" Error {
        summary: "A list or a text is too short or too long."
        details: "The length of a list is the number of its elements. The length of a text is the number of its \
            characters."
        remedy: "Add to the value or shorten it, until its length is between `min_length` and `max_length`."
        arguments: "config.ini -c master.ini"
        given "master.ini": "[@inicheck]\nformat: 2\n\n[plot]\nrgb: type = int list, min_length = 3, max_length = 3"
        wrong "config.ini": "[plot]\nrgb = 0, 255"
        right "config.ini": "[plot]\nrgb = 0, 255, 0"
    }
    Template "template" Note {
        summary: "The file contains a placeholder or a template statement, so inicheck read it as a template."
        details: "inicheck does not check a value that contains a placeholder. When it searches a folder, it does not \
            print this note, and counts the templates in the summary instead."
        remedy: "If the file is deployed as it is, fill the placeholder in. `--no-placeholders` checks it as a plain file."
        arguments: "my.cnf"
        wrong "my.cnf": "[mysqld]\nport = {{ port }}"
        right "my.cnf": "[mysqld]\nport = 3306"
    }
    Version "version" Error {
        summary: "The targeted version of the program does not have this item, section or option."
        details: "The finding is an error if the program then refuses to start, and a warning otherwise. If there is \
            no target, inicheck warns about a file that no single version accepts."
        remedy: "Write what the message suggests, or remove the line. If only the name has changed, `--fix` renames \
            it."
        arguments: "config.ini -c master.ini --target relay=2.0"
        given "master.ini": "[@inicheck]\nformat: 2\nprogram: relay\nunknown_items: error\n\n\
            [pool]\nthreads: type = int, removed = 2.0, renamed_to = workers\nworkers: type = int, since = 1.8"
        wrong "config.ini": "[pool]\nthreads = 4"
        right "config.ini": "[pool]\nworkers = 4"
    }
}
