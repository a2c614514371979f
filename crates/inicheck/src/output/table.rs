//! Columns of plain text.

use std::fmt;

use inicheck_core::Value;
use inicheck_core::wording::escape_controls;
use unicode_width::UnicodeWidthStr;

/// A longer cell pushes the rest of its own row aside. If it widened the column, output would be quadratic.
const WIDEST: usize = 48;

/// Columns of plain text, with a rule under their titles. Control characters are escaped.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these titles.
    pub fn new(titles: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut table = Table { rows: Vec::new() };
        table.row(titles);
        table
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells.into_iter().map(|cell| escape_controls(cell.as_ref()).into_owned()).collect());
    }

    /// Whether it has nothing but titles.
    pub fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width().min(WIDEST)).max()
        };
        let widths: Vec<usize> = (0..self.rows[0].len()).filter_map(width).collect();
        let rule: Vec<String> = self.rows[0]
            .iter()
            .zip(&widths)
            .map(|(title, &width)| if title.is_empty() { " " } else { "-" }.repeat(width))
            .collect();
        for row in self.rows[..1].iter().chain([&rule]).chain(&self.rows[1..]) {
            let cells = row.iter().zip(&widths).filter(|(_, width)| **width > 0);
            let line: String =
                cells.map(|(cell, width)| cell.clone() + &" ".repeat(width.saturating_sub(cell.width()) + 2)).collect();
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// A value for a table. A path below the current folder is shown from there, since it would fill a row.
pub fn cell(value: &Value) -> String {
    match value {
        Value::List(elements) => elements.iter().map(cell).collect::<Vec<_>>().join(", "),
        Value::Path(path) => match std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()) {
            Some(below) if below.as_os_str().is_empty() => ".".to_owned(),
            below => below.unwrap_or(path).display().to_string(),
        },
        Value::Text(text) if text.is_empty() || text.trim() != text || text == "None" => format!("\"{text}\""),
        other => other.to_string(),
    }
}
