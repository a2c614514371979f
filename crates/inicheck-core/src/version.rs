//! The versions of a program, and the one that a config is meant for.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use compact_str::CompactString;
use smallvec::SmallVec;

use crate::diagnostic::error::{Error, ErrorKind};
use crate::wording::shown;

type Numbers = SmallVec<[u64; 3]>;

/// Numbers with dots between them. Zeros at the end do not count, so 8 is 8.0.
#[derive(Clone)]
pub struct Version {
    text: CompactString,
    numbers: Numbers,
}

impl Version {
    /// The first release that `text` can stand for.
    pub fn first(text: &str) -> Option<Self> {
        let mut numbers = numbers(text)?;
        numbers.truncate(numbers.iter().rposition(|number| *number > 0).map_or(0, |last| last + 1));
        Some(Version { text: text.into(), numbers })
    }

    /// The last one: 8.0 comes after 8.0.33 and before 8.1.
    pub fn last(text: &str) -> Option<Self> {
        let mut numbers = numbers(text)?;
        numbers.push(u64::MAX);
        Some(Version { text: text.into(), numbers })
    }

    /// What comes directly after all releases that its text can stand for.
    pub fn after_series(&self) -> Self {
        let numbers = numbers(&self.text).into_iter().flatten().chain([u64::MAX; 2]).collect();
        Version { text: self.text.clone(), numbers }
    }

    /// As it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

fn numbers(text: &str) -> Option<Numbers> {
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u64::MAX - 1))
    };
    text.split('.').map(number).collect()
}

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.numbers == other.numbers
    }
}

impl Eq for Version {}

impl PartialOrd for Version {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Version {
    fn cmp(&self, other: &Self) -> Ordering {
        self.numbers.cmp(&other.numbers)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Whether a text can be the name of a program.
pub fn is_program_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "-_.+".contains(c))
}

/// One version of a program, which a config is meant for. A short version such as `8.0` means the last release of that
/// series.
///
/// # Example
///
/// ```
/// let target: inicheck_core::Target = "MySQL=8.4".parse()?;
/// assert_eq!((target.program(), target.version()), ("mysql", "8.4"));
/// # Ok::<(), inicheck_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Target {
    program: CompactString,
    version: Version,
}

impl Target {
    /// The name of the program, in lower case.
    pub fn program(&self) -> &str {
        &self.program
    }

    /// The version, as it was written.
    pub fn version(&self) -> &str {
        self.version.as_str()
    }

    #[doc(hidden)]
    pub fn release(&self) -> &Version {
        &self.version
    }
}

impl FromStr for Target {
    type Err = Error;

    /// Reads `PROGRAM=VERSION`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let target = text.split_once('=').and_then(|(program, version)| {
            let program = Some(program.trim()).filter(|name| is_program_name(name))?.to_lowercase().into();
            // Programs print their version with the name of the build after it.
            let numbers = version.split_once('-').map_or(version, |(numbers, _)| numbers);
            Some(Target { program, version: Version::last(numbers.trim())? })
        });
        target.ok_or_else(|| {
            let message =
                format!("{} is not a valid target; write a program and its version, as in `mysql=8.4`", shown(text));
            Error::new(ErrorKind::Usage, message)
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.program, self.version)
    }
}

impl fmt::Debug for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Target({self})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_ordered_by_their_numbers() {
        let (first, last) = (|text| Version::first(text).unwrap(), |text| Version::last(text).unwrap());
        let ordered = [first("1.9"), last("1.9"), first("1.10"), first("8"), first("8.0.26"), last("8.0"), last("8")];
        assert!(ordered.windows(2).all(|pair| pair[0] < pair[1]));
        assert!(first("8") == first("8.0.0") && last("99999999999999999999999") > last("9"));
    }

    #[test]
    fn a_target_has_a_name_and_a_dotted_version() {
        assert_eq!("Relay = 1.10.2".parse::<Target>().unwrap().to_string(), "relay=1.10.2");
        assert_eq!("mariadb=10.11.6-MariaDB".parse::<Target>().unwrap().version(), "10.11.6");
        for text in ["mysql", "mysql=", "=8", "8=8", "mysql=8.", "mysql=v8", "mysql=8.x", "my sql=8", "mysql=-1"] {
            assert!(text.parse::<Target>().is_err(), "{text}");
        }
    }
}
