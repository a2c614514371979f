//! What depends on the order of lines, for a program that reads its file from top to bottom.

/// Where a section must stand among the others. A lower rank goes above a higher one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// Each later section starts with the items that this one has so far, as with Samba's `[global]`.
    Inherited,
    /// It applies to everything, so it overrides any section above it, as EditorConfig's `[*]` does.
    General,
    /// Its place means nothing, or only its author knows the right one.
    Plain,
    /// It holds all lines below it, whatever plain header follows, as PHP's `[PATH=…]` does.
    Trailing,
}

/// What an item takes from the lines above it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reference<'a> {
    /// The value that the item of this name has so far.
    Item(&'a str),
    /// All items that the section of this name has so far.
    Section(&'a str),
}

/// What a line does when its section has the item already, and the item holds one value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LaterLine {
    /// It overrides the earlier one.
    Wins,
    /// The program keeps the earlier one.
    Loses,
    /// It overrides the earlier one if it has a value, and else raises that by one.
    Counts,
}
