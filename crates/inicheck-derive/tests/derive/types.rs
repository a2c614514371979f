//! The Rust types that a field can have.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::net::{IpAddr, Ipv4Addr, SocketAddrV6};
use std::num::{NonZeroI8, NonZeroUsize};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, SystemTime};

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use inicheck::{Config, Secret, Size};

use crate::{load, refusal};

/// Loads one item `x` of a type from each text, which must give that value or that finding.
macro_rules! check {
    ($(#[$attribute:meta])* $kind:ty, $($text:literal => $outcome:ident $expected:expr),+ $(,)?) => {{
        #[derive(Config, Debug)]
        struct One {
            $(#[$attribute])*
            #[allow(dead_code)]
            x: $kind,
        }
        $(check!(@$outcome $text, $expected);)+
    }};
    (@is $text:literal, $expected:expr) => {
        assert_eq!(load::<One>(concat!("x = ", $text)).x, $expected)
    };
    (@fails $text:literal, $expected:expr) => {
        let mistakes = refusal::<One>(concat!("x = ", $text));
        assert!(matches!(&mistakes[..], [only] if only.starts_with("1: ") && only.contains($expected)), "{mistakes:?}");
    };
}

#[test]
fn an_integer_has_the_bounds_of_its_type() {
    check!(u8, "255" => is 255, "256" => fails "from 0 to 255", "-1" => fails "from 0 to 255", "None" => fails "needs a value");
    check!(i64, "-9223372036854775808" => is i64::MIN, "9223372036854775808" => fails "64 bits");
    check!(u64, "18446744073709551615" => is u64::MAX, "18446744073709551616" => fails "from 0 to 18446744073709551615");
    check!(i128, "-1e38" => is -10i128.pow(38), "2e38" => fails "at most");
    check!(u128, "0xffffffffffffffffffffffffffffffff" => is u128::MAX, "-1" => fails "at least 0");
    check!(NonZeroUsize, "2" => is NonZeroUsize::new(2).unwrap(), "0" => fails "from 1 to");
    check!(NonZeroI8, "-2" => is NonZeroI8::new(-2).unwrap(), "0" => fails "anything but `0`");
    check!(#[ini(min = -3, max = 0x10)] i32, "16" => is 16, "-4" => fails "from -3 to 0x10");
}

#[test]
fn a_type_attribute_changes_how_a_value_is_written() {
    check!(#[ini(type = "size")] usize, "1K" => is 1024, "-1" => fails "a size");
    check!(#[ini(type = "size")] u16, "63K" => is 63 << 10, "64K" => fails "at most 65535");
    check!(#[ini(type = "octal", default = 0o644)] u16, "0755" => is 0o755, "" => is 0o644, "200000" => fails "at most 0o177777");
    check!(#[ini(type = "port")] u32, "80" => is 80, "65536" => fails "a port");
    check!(#[ini(type = "hostport")] String, "Db:1" => is "Db:1", "db" => fails "a host with a port");
    check!(#[ini(type = "criticalfilename")] PathBuf, "no-such-file" => fails "there is no file");
}

#[test]
fn texts_keep_their_case_their_commas_and_the_word_none() {
    check!(String, "A, b" => is "A, b", "none" => is "none", "\"\"" => is "");
    check!(Option<String>, "None" => is None, "\"None\"" => is Some("None".to_owned()), "" => is None);
    check!(#[ini(default = "a")] Option<String>, "" => is Some("a".to_owned()), "None" => is None);
    check!(char, "é" => is 'é', "ab" => fails "exactly 1 character");
    check!(Secret, "a;b" => is Secret::new("a;b"));
    check!(bool, "off" => is false, "treu" => fails "did you mean `true`?");
    check!(f32, "0.1" => is 0.1, "inf" => is f32::INFINITY, "1e39" => fails "fits in 32 bits");
}

#[test]
fn collections_are_lists_that_are_empty_by_default() {
    check!(Vec<u8>, "1, 2" => is [1, 2], "" => is [0u8; 0], "[]" => is [0u8; 0], "1, 300" => fails "element 2", "1, None" => fails "element 2");
    check!(#[ini(default = ["a b", "c"])] VecDeque<String>, "" => is ["a b", "c"], "gzip, none" => is ["gzip", "none"]);
    check!(BTreeSet<i8>, "2, 1, 2" => is BTreeSet::from([1, 2]));
    check!(HashSet<IpAddr>, "::1" => is HashSet::from([IpAddr::from_str("::1").unwrap()]));
    check!(Option<Vec<u8>>, "" => is None, "[]" => is Some(vec![]), "1, None" => fails "element 2 of `x` needs a value");
    check!(#[ini(repeat)] Vec<String>, "a, b\nx = c" => is ["a, b", "c"]);
    check!(#[ini(repeat)] Vec<u8>, "1, 2\nx = 3" => is [1, 2, 3]);
    check!(#[ini(required)] Vec<u8>, "" => fails "lacks the item `x`");
}

#[test]
fn dates_durations_sizes_and_addresses() {
    let noon = NaiveDateTime::from_str("2024-05-03T12:00:00").unwrap();
    check!(NaiveDateTime, "May 3 2024 12:00" => is noon);
    check!(DateTime<Utc>, "2024-05-03 14:00 +02:00" => is noon.and_utc());
    check!(SystemTime, "2024-05-03 12:00" => is SystemTime::from(noon.and_utc()));
    check!(NaiveDate, "2024-05-03" => is noon.date(), "2024-05-03 12:00" => fails "a date with no time");
    check!(NaiveTime, "12:00" => is noon.time(), "noon" => fails "a valid NaiveTime");
    check!(DateTime<FixedOffset>, "2024-05-03T14:00:00+02:00" => is noon.and_utc());
    check!(Duration, "1m30s" => is Duration::from_secs(90), "90" => fails "a duration");
    check!(TimeDelta, "1.5s" => is TimeDelta::milliseconds(1500), "99999999999w" => fails "at most");
    check!(#[ini(max = "1G")] Size, "16M" => is Size::new(16 << 20), "2G" => fails "at most 1G");
    check!(IpAddr, "192.0.2.1:80" => fails "the address alone");
    check!(Ipv4Addr, "192.0.2.1" => is Ipv4Addr::new(192, 0, 2, 1), "::1" => fails "an IPv4 address");
    check!(SocketAddrV6, "[::1]:1" => is "[::1]:1".parse().unwrap(), "192.0.2.1:1" => fails "an IPv6 address with a port");
}

#[derive(Config, Debug, PartialEq)]
enum Mode {
    /// As quick as it can be.
    FastForward,
    #[ini(rename = "1x")]
    Plain,
    None,
}

#[test]
fn an_enum_gives_the_options() {
    check!(Mode, "Fast_Forward" => is Mode::FastForward, "1x" => is Mode::Plain, "None" => is Mode::None,
        "fast_froward" => fails "must be `fast_forward`, `1x` or `none`, found `fast_froward`; did you mean `fast_forward`?");
    check!(#[ini(default = "none", options = ["none", "1x"])] Mode, "" => is Mode::None, "fast_forward" => fails "`none` or `1x`");
    check!(Vec<Mode>, "none, 1X" => is [Mode::None, Mode::Plain]);
    assert_eq!(inicheck::Value::from(Mode::Plain), "1x".into());
}

#[derive(Debug, PartialEq)]
struct Even(u32);

impl FromStr for Even {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse().ok().filter(|number| number % 2 == 0).map(Even).ok_or(format!("{} is odd", &text[..1]))
    }
}

/// It has the name of a built-in type, and an error that cannot be shown.
#[derive(Debug, PartialEq)]
struct Url;

impl FromStr for Url {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        if text == "ours" { Ok(Url) } else { Err(()) }
    }
}

#[test]
fn any_type_with_from_str_is_checked_with_the_rest() {
    type Port = u16;
    check!(Even, "2" => is Even(2), "3" => fails "`x` must be a valid Even, found `3`; 3 is odd");
    check!(#[ini(expected = "an even number")] Vec<Even>, "2, 3" => fails "element 2 of `x` must be an even number");
    check!(#[ini(default = "ours")] Url, "" => is Url, "http://a/" => fails "a valid Url");
    check!(Port, "65536" => fails "from 0 to 65535");

    #[derive(Config, Debug)]
    #[expect(dead_code)]
    struct Hidden {
        #[ini(type = "password")]
        key: Even,
    }
    assert_eq!(refusal::<Hidden>("key = 7531"), ["1: `key` must be a valid Even"]);
}

#[test]
fn a_lower_severity_lets_through_only_what_can_become_the_field() {
    #[derive(Config, Debug)]
    struct Lenient {
        #[ini(default = 1, max = 9, severity = "warning")]
        n: u8,
    }
    assert_eq!(load::<Lenient>("n = 10").n, 10);
    assert_eq!(refusal::<Lenient>("n = 300")[1], "1: `n` must be from 0 to 255, found `300`");
    assert!(refusal::<Lenient>("n = many")[1].starts_with("1: `n` must be a whole number"));
}
