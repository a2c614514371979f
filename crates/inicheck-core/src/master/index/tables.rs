//! The layout of an index. Each table is its number of rows and then the rows.

/// A little-endian number. Three bytes are enough for a master of 16 MB, and they keep the program small.
type Number = [u8; 3];

pub(super) type Row<const WIDTH: usize> = [Number; WIDTH];

#[inline]
pub(super) fn numbers<const WIDTH: usize>(row: &Row<WIDTH>) -> [u32; WIDTH] {
    row.map(|[low, middle, high]| u32::from_le_bytes([low, middle, high, 0]))
}

/// The range of its key among the names; its file; one more than its group's position, or 0; the ranges of its name and
/// its body in that file.
pub(super) type EntryRow = Row<8>;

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
}

/// The same while they are made.
#[derive(Default)]
pub(super) struct NewTables {
    pub files: Vec<[usize; 4]>,
    pub headers: Vec<[usize; 4]>,
    pub items: Vec<[usize; 4]>,
    pub lists: Vec<[usize; 5]>,
    pub entries: Vec<[usize; 8]>,
    pub positions: Vec<[usize; 1]>,
    pub patterns: Vec<[usize; 4]>,
    pub clauses: Vec<[usize; 4]>,
}

impl Tables {
    pub fn new(bytes: &'static [u8]) -> Option<Self> {
        fn table<const WIDTH: usize>(rest: &mut &'static [Number]) -> Option<&'static [Row<WIDTH>]> {
            let [count] = numbers(&[*rest.split_off_first()?]);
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
            table(&self.entries),
            table(&self.positions),
            table(&self.patterns),
            table(&self.clauses),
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
}
