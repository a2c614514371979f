//! The layout of an index. Each table is its number of rows and then the rows.

use crate::place::span::Span;

/// A little-endian number. Three bytes are enough for a master of 16 MB, and they keep the program small.
type Number = [u8; 3];

pub(super) type Row<const WIDTH: usize> = [Number; WIDTH];

#[inline]
pub(super) fn numbers<const WIDTH: usize>(row: &Row<WIDTH>) -> [u32; WIDTH] {
    row.map(number)
}

#[inline]
fn number([low, middle, high]: Number) -> u32 {
    u32::from_le_bytes([low, middle, high, 0])
}

/// Entries are most of an index, so each length shares its number with a field of one byte.
pub(super) type EntryRow = Row<5>;

/// What an [`EntryRow`] contains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Entry {
    /// Among the names.
    pub key: Span,
    pub file: u32,
    /// The position of the group that it comes from.
    pub group: Option<u32>,
    /// In its file.
    pub name: Span,
    /// In its file.
    pub body: Span,
}

impl Entry {
    /// `None` if a part is too large for its bits.
    fn packed(&self) -> Option<[usize; 5]> {
        let Entry { key, file, group, name, body } = *self;
        let fit = |number: usize, bits: u32| (number < 1 << bits).then_some(number);
        let (file, group) = (file as usize, group.map_or(0, |group| group as usize + 1));
        let gap = fit(body.start().checked_sub(name.end())?, 8)?;
        Some([
            key.start(),
            fit(key.range().len(), 16)? | fit(group, 8)? << 16,
            name.start(),
            fit(name.range().len(), 16)? | gap << 16,
            fit(body.range().len(), 16)? | fit(file, 8)? << 16,
        ])
    }

    pub fn read(row: &EntryRow) -> Self {
        let [_, [.., group], start, [low, high, gap], [body_low, body_high, file]] = *row;
        let name = span_at(number(start), [low, high]);
        Entry {
            key: Entry::key(row),
            file: file.into(),
            group: u32::from(group).checked_sub(1),
            name,
            body: span_at(name.end() as u32 + u32::from(gap), [body_low, body_high]),
        }
    }

    /// A search reads only this part.
    #[inline]
    pub fn key(&[start, [low, high, _], ..]: &EntryRow) -> Span {
        span_at(number(start), [low, high])
    }
}

#[inline]
fn span_at(start: u32, length: [u8; 2]) -> Span {
    Span::new(start as usize, start as usize + usize::from(u16::from_le_bytes(length)))
}

#[derive(Clone, Copy)]
pub(super) struct Tables {
    /// The range of its name among the names, and that of its headers.
    pub files: &'static [Row<4>],
    /// The range of its name in the file, and that of its items.
    pub headers: &'static [Row<4>],
    /// All that is no entry, named type or section's rule: the ranges of its name and its body.
    pub items: &'static [Row<4>],
    /// The range of its entries; where among the positions its sorted ones start, its eager ones start, and those end.
    pub lists: &'static [Row<5>],
    pub entries: &'static [EntryRow],
    pub positions: &'static [Row<1>],
    /// The entries that a regular expression alone makes known, in order: the position of its list, its position there,
    /// and the range of that expression among the names.
    pub patterns: &'static [Row<4>],
    /// The clauses of rules, in order: its file, where it starts there, and the range of its tree among the names.
    pub clauses: &'static [Row<4>],
    /// The names and bodies that the reader needs in another form than the file has: its file, its range there,
    /// and the range of its clean text among the names.
    pub cleaned: &'static [Row<5>],
}

/// The same while they are made.
#[derive(Default)]
pub(super) struct NewTables {
    pub files: Vec<[usize; 4]>,
    pub headers: Vec<[usize; 4]>,
    pub items: Vec<[usize; 4]>,
    pub lists: Vec<[usize; 5]>,
    pub entries: Vec<Entry>,
    pub positions: Vec<[usize; 1]>,
    pub patterns: Vec<[usize; 4]>,
    pub clauses: Vec<[usize; 4]>,
    pub cleaned: Vec<[usize; 5]>,
}

impl Tables {
    pub fn new(bytes: &'static [u8]) -> Option<Self> {
        fn table<const WIDTH: usize>(rest: &mut &'static [Number]) -> Option<&'static [Row<WIDTH>]> {
            let count = number(*rest.split_off_first()?);
            Some(rest.split_off(..count as usize * WIDTH)?.as_chunks().0)
        }
        let rest = &mut bytes.as_chunks().0;
        Some(Tables {
            files: table(rest)?,
            headers: table(rest)?,
            items: table(rest)?,
            lists: table(rest)?,
            entries: table(rest)?,
            positions: table(rest)?,
            patterns: table(rest)?,
            clauses: table(rest)?,
            cleaned: table(rest)?,
        })
    }
}

impl NewTables {
    /// `None` if a number is too large.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        fn table<const WIDTH: usize>(rows: &[[usize; WIDTH]]) -> Vec<usize> {
            [&[rows.len()], rows.as_flattened()].concat()
        }
        let tables = [
            table(&self.files),
            table(&self.headers),
            table(&self.items),
            table(&self.lists),
            table(&self.entries.iter().map(Entry::packed).collect::<Option<Vec<_>>>()?),
            table(&self.positions),
            table(&self.patterns),
            table(&self.clauses),
            table(&self.cleaned),
        ];
        let numbers = tables.iter().flatten().map(|&number| match u32::try_from(number).ok()?.to_le_bytes() {
            [low, middle, high, 0] => Some([low, middle, high]),
            _ => None,
        });
        Some(numbers.collect::<Option<Vec<Number>>>()?.into_flattened())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_back_or_refused() {
        let bytes = |number| NewTables { positions: vec![[number]], ..NewTables::default() }.bytes();
        let tables = Tables::new(bytes(0xFF_FE_FD).unwrap().leak()).unwrap();
        assert_eq!(numbers(&tables.positions[0]), [0xFF_FE_FD]);
        assert_eq!(bytes(1 << 24), None);
    }

    #[test]
    fn an_entry_is_read_back_or_refused() {
        let bytes = |entry| NewTables { entries: vec![entry], ..NewTables::default() }.bytes();
        let (key, name, body) = (Span::new(70_000, 70_300), Span::new(90_000, 90_400), Span::new(90_402, 150_000));
        let entry = Entry { key, file: 255, group: Some(254), name, body };
        assert_eq!(Entry::read(&Tables::new(bytes(entry).unwrap().leak()).unwrap().entries[0]), entry);
        assert_eq!(bytes(Entry { group: Some(255), ..entry }), None);
        assert_eq!(bytes(Entry { body: Span::new(90_402, 160_000), ..entry }), None);
    }
}
