//! The comments of a written config.

use inicheck_core::ReadOptions;
use inicheck_core::wording::escape_controls;

const WIDTH: usize = 80;

#[derive(Clone, Copy)]
pub(crate) struct Comments {
    pub mark: char,
    /// Their encoding must be able to hold each character.
    pub options: ReadOptions,
}

impl Comments {
    /// `words` between two rules, unless there are none.
    pub fn banner(self, words: &str) -> String {
        let rule = self.mark.to_string().repeat(WIDTH) + "\n";
        match words.trim() {
            "" => String::new(),
            _ => [&*rule, &self.paragraph(words.trim_matches(['\n', '\r'])), &rule].concat(),
        }
    }

    /// Each line of `words` as a comment, wrapped. A `?` stands for what the encoding lacks.
    pub fn paragraph(self, words: &str) -> String {
        let is_lacking = |c: char| !c.is_ascii() && self.options.encode(c.encode_utf8(&mut [0; 4])).is_err();
        let mut text = String::new();
        for line in words.replace(is_lacking, "?").lines().flat_map(|line| line.split('\r')) {
            let mut width = 1;
            text.push(self.mark);
            for word in line.trim().trim_start_matches('#').split_whitespace().map(escape_controls) {
                if width > 1 && width + 1 + word.chars().count() > WIDTH {
                    text.extend(['\n', self.mark]);
                    width = 1;
                }
                text.extend([" ", &word]);
                width += 1 + word.chars().count();
            }
            text.push('\n');
        }
        text
    }
}
