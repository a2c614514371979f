//! What each group of measurements returns.

pub type Failure = Box<dyn std::error::Error>;

/// One line of the result.
pub struct Row {
    pub work: String,
    pub ours: String,
    pub peer: String,
    pub ratio: String,
}
