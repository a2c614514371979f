//! Reads a command line that has only paths, `-f FILE`, `-c FILE` and `--type NAME=TYPE`. Any other is left to clap.

use std::ffi::OsString;

use super::flags::Arguments;
use crate::arguments::assignment;

pub(super) fn arguments(words: &[OsString]) -> Option<Arguments> {
    let is_value = |word: &&OsString| word.as_encoded_bytes().first().is_some_and(|first| *first != b'-');
    let (mut arguments, mut words) = (Arguments::default(), words.iter());
    while let Some(word) = words.next() {
        let mut value = || words.next().filter(is_value);
        match word.as_encoded_bytes() {
            b"-f" => arguments.config_file.push(value()?.into()),
            b"-c" => arguments.master.master_file.push(value()?.into()),
            b"--type" => arguments.master.types.push(assignment(value()?.to_str()?).ok()?),
            _ => arguments.paths.push(Some(word).filter(is_value)?.into()),
        }
    }
    Some(arguments)
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    #[test]
    fn each_line_that_it_reads_means_the_same_to_clap() {
        const WORDS: [&str; 8] = ["a=b", "@git", "-f", "-c", "--type", "-", "", "-q"];
        let lines_of = |length| {
            let word = |number: usize, place| OsString::from(WORDS[number / WORDS.len().pow(place) % WORDS.len()]);
            (0..WORDS.len().pow(length)).map(move |number| Vec::from_iter((0..length).map(|place| word(number, place))))
        };
        let mut read = 0;
        for line in (0..=5).flat_map(lines_of) {
            let Some(plain) = arguments(&line) else { continue };
            assert_eq!(plain, Arguments::try_parse_from([&["inicheck".into()], &line[..]].concat()).unwrap());
            read += 1;
        }
        assert_eq!(read, 1 + 2 + 9 + 28 + 101 + 342);
    }
}
