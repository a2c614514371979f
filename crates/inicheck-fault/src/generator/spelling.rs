//! Typos. Each function is given a fault with no edits, and makes all that it can of it.

use std::ops::Range;

use inicheck::Span;

use crate::{Fault, Site, Target};

/// A US keyboard, each row half a key to the right of the one above.
const ROWS: [&[u8]; 4] = [b"1234567890", b"qwertyuiop", b"asdfghjkl", b"zxcvbnm"];

pub(super) fn omit<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let text = blank.site().document.text();
    // Leaving out either of a doubled letter is one fault.
    for (range, _) in letters(blank.site())
        .filter(|(range, letter)| range.end == blank.site().span().end || !text[range.end..].starts_with(*letter))
    {
        found(blank.clone().replace(range, ""));
    }
}

pub(super) fn insert<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    let text = blank.site().document.text();
    for (range, letter) in letters(blank.site()).filter(|(_, letter)| letter.is_alphanumeric()) {
        // Adding the letter that follows anyway is the same as doubling that one.
        for extra in
            [letter].into_iter().chain(neighbours(letter)).filter(|extra| !text[range.end..].starts_with(*extra))
        {
            found(blank.clone().replace(range.end..range.end, extra.encode_utf8(&mut [0; 4])));
        }
    }
}

pub(super) fn neighbour<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    for (range, letter) in letters(blank.site()) {
        neighbours(letter)
            .for_each(|other| found(blank.clone().replace(range.clone(), other.encode_utf8(&mut [0; 4]))));
    }
}

pub(super) fn swap<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    for ((first, a), (second, b)) in letters(blank.site()).zip(letters(blank.site()).skip(1)) {
        if a != b && first.end == second.start {
            found(blank.clone().replace(first.start..second.end, &String::from_iter([b, a])));
        }
    }
}

pub(super) fn case<'a>(blank: Fault<'a>, found: &mut dyn FnMut(Fault<'a>)) {
    for (range, letter) in letters(blank.site()) {
        let other =
            if letter.is_uppercase() { letter.to_lowercase().to_string() } else { letter.to_uppercase().to_string() };
        if !other.starts_with(letter) {
            found(blank.clone().replace(range, &other));
        }
    }
}

/// The characters of a site with their ranges, without white space and the comments between a value's lines.
fn letters(site: Site<'_>) -> impl Iterator<Item = (Range<usize>, char)> {
    let whole = site.document.text();
    let parts: Vec<&str> = site
        .item
        .filter(|_| site.target == Target::Value)
        .map_or_else(|| vec![site.text()], |item| item.lines().collect());
    let characters = parts.into_iter().flat_map(move |part| {
        let start = Span::within(whole, part).start();
        part.char_indices().map(move |(at, letter)| (start + at..start + at + letter.len_utf8(), letter))
    });
    characters.filter(|(_, letter)| !letter.is_whitespace())
}

/// The keys around a letter or a digit, in its case.
fn neighbours(letter: char) -> impl Iterator<Item = char> {
    const AROUND: [(isize, isize); 6] = [(0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0)];
    let is_key = move |key: &u8| char::from(*key) == letter.to_ascii_lowercase();
    let place = ROWS.iter().enumerate().find_map(|(row, keys)| Some((row, keys.iter().position(is_key)?)));
    AROUND.into_iter().filter_map(move |(down, right)| {
        let (row, column) = place?;
        let key = char::from(*ROWS.get(row.checked_add_signed(down)?)?.get(column.checked_add_signed(right)?)?);
        Some(if letter.is_uppercase() { key.to_ascii_uppercase() } else { key })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_are_the_keys_that_touch() {
        assert_eq!(neighbours('S').collect::<String>(), "ADWEZX");
        assert_eq!(neighbours('1').collect::<String>(), "2q");
        assert_eq!(neighbours('é').count(), 0);
    }
}
