//! The kinds of finding, and the page that explains each.

mod severity;
mod table;

use std::fmt;

pub use self::severity::Severity;
pub use self::table::Code;

impl Code {
    /// How to fix a finding with this code, in a sentence or two.
    pub fn remedy(self) -> &'static str {
        self.texts().nth(1).unwrap_or_default()
    }

    /// What `inicheck --explain` prints: the meaning, the remedy, and a wrong and a right example, in Markdown.
    pub fn explanation(self) -> String {
        let mut texts = self.texts();
        let [details, remedy, arguments] = std::array::from_fn(|_| texts.next().unwrap_or_default());
        let mut page = format!("# {self} ({})\n\n", self.usual_severity());
        for paragraph in [&format!("{} {details}", self.summary()), remedy] {
            page += &(wrapped(paragraph) + "\n");
        }
        page += &format!("## Example\n\nThe command:\n\n    inicheck {arguments}\n");
        while let Some((caption, file)) = texts.next().zip(texts.next()) {
            page += &format!("\n{caption}:\n\n");
            page.extend(file.lines().flat_map(|line| [if line.is_empty() { "" } else { "    " }, line, "\n"]));
        }
        page
    }

    fn texts(self) -> impl Iterator<Item = &'static str> {
        self.joined_texts().split('\0')
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

fn wrapped(paragraph: &str) -> String {
    const WIDTH: usize = 80;
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}
