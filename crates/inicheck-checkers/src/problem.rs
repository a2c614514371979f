//! What a checker has to say about a value.

use std::borrow::Cow;

use inicheck_core::{Code, Severity, Value};

/// A problem that a [`Checker`](crate::Checker) found in a value. inicheck adds the name and the place of the item.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem(Box<Parts>);

#[derive(Debug, Clone, PartialEq)]
pub struct Parts {
    pub severity: Severity,
    pub code: Code,
    pub text: Cow<'static, str>,
    pub grammar: Grammar,
    pub help: Option<Cow<'static, str>>,
    pub value: Option<Value>,
    /// The piece of the text that is wrong.
    pub about: Option<String>,
    /// Its text and its help come from the master, and quote nothing of the value.
    pub is_from_master: bool,
}

/// How the text of a problem follows the item's name.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Grammar {
    /// It completes "must be".
    Expectation,
    /// It says what the item does or has.
    Predicate,
    /// It stands on its own, after a colon.
    Sentence,
}

impl Problem {
    /// An `invalid-type` error that reads "`item` must be {what}, found `text`".
    pub fn expected(what: impl Into<Cow<'static, str>>) -> Self {
        Problem::new(Grammar::Expectation, what.into())
    }

    /// An `invalid-type` error that reads "`item`: {message}".
    pub fn error(message: impl Into<Cow<'static, str>>) -> Self {
        Problem::new(Grammar::Sentence, message.into())
    }

    /// Like [`error`](Self::error), but a warning.
    pub fn warning(message: impl Into<Cow<'static, str>>) -> Self {
        Problem::error(message).severity(Severity::Warning)
    }

    /// Sets the severity.
    pub fn severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Sets the code.
    pub fn code(mut self, code: Code) -> Self {
        self.0.code = code;
        self
    }

    /// Says how to fix the problem.
    pub fn help(mut self, help: impl Into<Cow<'static, str>>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Gives the item a value in spite of the problem. Without this, the item keeps its text and cannot be read as its
    /// type.
    pub fn with_value(mut self, value: impl Into<Value>) -> Self {
        self.0.value = Some(value.into());
        self
    }

    /// Narrows the finding to the first place where the value has this `part`, such as one of its lines. If the file
    /// does not have it in this spelling, the finding stays at the whole value.
    pub fn about(mut self, part: impl Into<String>) -> Self {
        self.0.about = Some(part.into());
        self
    }

    fn new(grammar: Grammar, text: Cow<'static, str>) -> Self {
        Problem(Box::new(Parts {
            severity: Severity::Error,
            code: Code::InvalidType,
            text,
            grammar,
            help: None,
            value: None,
            about: None,
            is_from_master: false,
        }))
    }
}

#[doc(hidden)]
impl Problem {
    pub fn predicate(text: &'static str) -> Self {
        Problem::new(Grammar::Predicate, text.into())
    }

    pub fn help_if(self, help: Option<impl Into<Cow<'static, str>>>) -> Self {
        match help {
            Some(help) => self.help(help),
            None => self,
        }
    }

    pub fn parts(&self) -> &Parts {
        &self.0
    }

    pub fn parts_mut(&mut self) -> &mut Parts {
        &mut self.0
    }
}
