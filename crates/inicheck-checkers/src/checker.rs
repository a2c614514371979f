//! What a type must be able to do.

use std::borrow::Cow;

use inicheck_core::Value;

use crate::{Context, Problem};

/// A type of value. A checker turns one piece of text into a [`Value`], or says what is wrong with the text. inicheck
/// itself handles lists, `None`, options, bounds and the places of findings.
///
/// A closure `|text: &str, context: &Context| -> Result<Value, Problem>` is a checker too.
///
/// # Example
///
/// ```
/// # use inicheck_checkers::{Checker, Context, Problem};
/// # use inicheck_core::Value;
/// struct Station;
///
/// impl Checker for Station {
///     fn cast(&self, text: &str, _: &Context) -> Result<Value, Problem> {
///         if text.contains(' ') {
///             return Err(Problem::expected("a station's id").help("ids have no spaces"));
///         }
///         Ok(text.to_uppercase().into())
///     }
/// }
/// ```
pub trait Checker: Send + Sync {
    /// Casts one value, or one element of a list. It is also called for options, bounds and triggers, so it must not
    /// depend on the disk or the network.
    ///
    /// # Errors
    ///
    /// If the text is not of this type, or needs a warning or a note; see [`Problem::with_value`].
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem>;

    /// Checks a value that has been cast and has passed its rules. It runs each time that the config is checked, when
    /// all values are known, and may consult the disk and the network.
    ///
    /// # Errors
    ///
    /// If there is something to report.
    fn check(&self, _value: &Value, _context: &Context<'_>) -> Result<(), Problem> {
        Ok(())
    }

    /// How inicheck separates the text of a value from the commas and comments around it.
    fn shape(&self) -> Shape {
        Shape::Word
    }

    /// The function that decodes the whole value before it is split or cast, if the program has such a step.
    fn decoder(&self) -> Option<Decoder> {
        None
    }

    /// Whether values must be masked wherever they would be shown.
    fn is_secret(&self) -> bool {
        false
    }

    /// Whether a value may be `None`, if its entry allows it too.
    fn allows_none(&self) -> bool {
        true
    }

    /// Whether an empty line drops the earlier lines of a repeated item, in a dialect where it can.
    fn can_be_reset(&self) -> bool {
        true
    }

    /// Whether the same text has the same value in every config.
    fn ignores_context(&self) -> bool {
        false
    }

    /// Whether `check` does nothing, so that the engine need not remember to call it.
    fn only_casts(&self) -> bool {
        false
    }

    /// Judges a value that the program evaluates first, such as an expression of PHP's. It is not cast, and stays text.
    #[doc(hidden)]
    fn judge_unevaluated(&self, _text: &str) -> Result<(), Problem> {
        Ok(())
    }

    /// Whether `check` requests its value as a URL, so that the engine can ask for all of them ahead.
    #[doc(hidden)]
    fn requests_urls(&self) -> bool {
        false
    }
}

impl<F> Checker for F
where
    F: Fn(&str, &Context<'_>) -> Result<Value, Problem> + Send + Sync,
{
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        self(text, context)
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// Turns a value, as its dialect reads it, into the text that the program uses: for example, without a comment or
/// without its quotes. It returns `None` if only the running program knows the text. Every type then accepts the value.
pub type Decoder = fn(&str) -> Option<Cow<'_, str>>;

/// How inicheck separates the text of a value from the commas and comments around it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Text in which a comma separates elements.
    Word,
    /// Text that keeps its commas, unless the item is a list.
    Verbatim,
    /// A number, a date or a similar value. Its end is clear, so a comment may follow it with no space in between.
    Number,
    /// Read like a number. In addition, an item with no value is true.
    Flag,
}

/// A built-in type that needs nothing but a function.
pub(crate) struct Simple(pub Shape, pub fn(&str) -> Result<Value, Problem>);

impl Checker for Simple {
    #[inline]
    fn cast(&self, text: &str, _: &Context<'_>) -> Result<Value, Problem> {
        self.1(text)
    }

    fn shape(&self) -> Shape {
        self.0
    }

    fn ignores_context(&self) -> bool {
        true
    }

    fn only_casts(&self) -> bool {
        true
    }
}
