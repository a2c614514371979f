//! Files that are mostly like real ones, with awkward pieces here and there.

use fastrand::Rng;

const AWKWARD: &[&str] = &[
    " ", " ", "  ", "\t", "\"", "\"", "'", "'", "\"\"", "\"a b\"", "'a b'", "\\", "\\", "\\\\", "\\\"", "\\'", "\\n",
    "\\t", "\\s", "\\;", "\\\n", "#", " # ", ";", " ; ", "[", "]", "=", ":", ",", ".", "-", "_", "$", "%", "/", "a",
    "B", "1", "word", "é", "日", "\u{a0}", "\n", "\n ",
];

/// What the files of one program are made of.
#[derive(Clone, Copy)]
pub struct Vocabulary {
    /// The first is the usual one.
    pub headers: &'static [&'static str],
    pub names: &'static [&'static str],
    pub values: &'static [&'static str],
    /// Pieces that are awkward for this program alone.
    pub pieces: &'static [&'static str],
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

impl Vocabulary {
    fn piece(&self, rng: &mut Rng) -> &'static str {
        let pieces = if rng.u8(..4) == 0 { self.pieces } else { AWKWARD };
        pick(rng, pieces)
    }

    /// A few awkward pieces.
    pub fn jumble(&self, rng: &mut Rng) -> String {
        (0..rng.u8(..5)).map(|_| self.piece(rng)).collect()
    }

    /// `text` with an awkward piece or two, which are most telling at its ends.
    pub fn spoilt(&self, rng: &mut Rng, text: &str) -> String {
        let mut text = text.to_owned();
        for _ in 0..rng.u8(1..3) {
            let places = text.char_indices().map(|(at, _)| at).chain([0, text.len(), text.len()]);
            let at = rng.choice(places.collect::<Vec<_>>()).unwrap();
            text.insert_str(at, self.piece(rng));
        }
        text
    }

    fn line(&self, rng: &mut Rng) -> String {
        let (name, separator) = (pick(rng, self.names), pick(rng, &["=", " = ", " = ", "\t= "]));
        let line = match rng.u8(..16) {
            0..3 => pick(rng, self.headers).to_owned(),
            3 => pick(rng, &["", "", " ", "# note", "; note", name]).to_owned(),
            4..7 => return [name, separator, &self.jumble(rng)].concat(),
            _ => [name, separator, pick(rng, self.values)].concat(),
        };
        if rng.u8(..3) == 0 { self.spoilt(rng, &line) } else { line }
    }

    pub fn file(&self, rng: &mut Rng) -> String {
        let mut lines = Vec::from_iter((rng.u8(..12) > 0).then(|| self.headers[0].to_owned()));
        lines.extend((0..rng.u8(1..5)).map(|_| self.line(rng)));
        let mark = if rng.u8(..25) == 0 { "\u{feff}" } else { "" };
        let text = [mark, &lines.join("\n"), pick(rng, &["\n", "\n", "\nlast = 1\n", ""])].concat();
        if rng.u8(..6) == 0 { text.replace('\n', "\r\n") } else { text }
    }
}
