//! The texts that MySQL and MariaDB judge only when they start.

use std::net::{IpAddr, SocketAddr};

use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Problem, Registry, Severity};

use crate::form::{Form, Judgement, doubt, expect, is_digits, register_forms};
use crate::zones;

/// Plugins add more.
const ENGINES: &str = "InnoDB MyISAM Aria MEMORY HEAP CSV ARCHIVE BLACKHOLE MERGE MRG_MYISAM FEDERATED RocksDB TokuDB \
                       NDB NDBCLUSTER Columnstore Spider Mroonga CONNECT INNOBASE XtraDB Maria";

pub(super) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("mysql_time_zone", Form(time_zone)),
            ("mysql_engine", Form(engine)),
            ("mysql_addresses", Form(addresses)),
            ("mysql_data_files", Form(data_files)),
            ("mysql_database", Form(database)),
            ("mysql_table", Form(table)),
        ],
    );
}

pub(super) fn time_zone(text: &str) -> Judgement {
    if text.starts_with(|first: char| first.is_ascii_digit() || first == '+' || first == '-') {
        return expect(
            is_offset(text),
            "an offset from -13:59 to +14:00 with its sign and its minutes, or a zone's name",
        );
    }
    // Some systems have each zone a second time in these folders.
    let name = text.strip_prefix("posix/").or_else(|| text.strip_prefix("right/")).unwrap_or(text);
    if text.eq_ignore_ascii_case("SYSTEM") || zones::find(name).is_some() {
        return Ok(());
    }
    // The server's tables may be given any name, so a word that looks like no zone is only worth a note.
    let is_like_a_zone = text.is_empty() || text.contains(|c: char| !c.is_ascii_lowercase());
    // An abbreviation such as CST is no typo of CET.
    let help = zones::suggestion(name)
        .filter(|_| name.len() > 4)
        .unwrap_or_else(|| "an offset is written as `+08:00`".to_owned());
    let problem =
        doubt(text, format!("{} is not a known time zone, and the server does not start without one", shown(text)));
    Err(problem.code(Code::InvalidOption).help(help).severity(if is_like_a_zone {
        Severity::Warning
    } else {
        Severity::Note
    }))
}

fn is_offset(text: &str) -> bool {
    let parts = text.strip_prefix(['+', '-']).and_then(|rest| rest.split_once(':'));
    let number = |digits: &str| digits.parse::<u16>().ok().filter(|_| is_digits(digits)).map(u32::from);
    let Some((hours, minutes)) = parts.and_then(|(hours, minutes)| number(hours).zip(number(minutes))) else {
        return false;
    };
    minutes < 60 && hours * 60 + minutes <= if text.starts_with('+') { 14 * 60 } else { 14 * 60 - 1 }
}

pub(super) fn engine(text: &str) -> Judgement {
    let lower = text.to_ascii_lowercase();
    if ENGINES.split(' ').any(|known| known.eq_ignore_ascii_case(text)) {
        return Ok(());
    }
    let problem = Problem::expected("a storage engine, such as InnoDB").code(Code::InvalidOption);
    match ENGINES.split(' ').find(|known| is_typo(&lower, &known.to_ascii_lowercase())) {
        Some(meant) => Err(problem.help(format!("did you mean `{meant}`?"))),
        None if text.is_empty() || text.contains([' ', ';', ',']) => Err(problem),
        None => Ok(()),
    }
}

pub(super) fn addresses(text: &str) -> Judgement {
    let refuse = |help: &'static str| Err(Problem::expected("addresses or host names, or `*`").help(help));
    for part in text.split(',').map(str::trim) {
        // MySQL takes the name of a network namespace after a slash.
        let (host, namespace) = part.split_once('/').unwrap_or((part, ""));
        let has_port = host.split_once(':').is_some_and(|(name, port)| !name.is_empty() && is_digits(port));
        if part.contains([' ', '\t', ';']) {
            return refuse("only a comma separates addresses, and only `#` starts a comment after a value");
        } else if has_port || host.parse::<SocketAddr>().is_ok() {
            return refuse("the port goes in `port`");
        } else if is_digits(namespace) || host.contains('%') && !host.contains(':') || host.ends_with(".*") {
            return refuse("it is an address of this machine, and does not say which clients may connect");
        } else if host.contains('.') && host.split('.').all(is_digits) && host.split('.').count() >= 4 {
            let is_padded = host.split('.').count() == 4 && host.split('.').all(|part| part.parse::<u8>().is_ok());
            expect(is_padded || host.parse::<IpAddr>().is_ok(), "a valid address")?;
        }
    }
    Ok(())
}

/// Such as `ibdata1:12M;ibdata2:1G:autoextend:max:5G`. Only what follows the colon after a file's name is judged.
pub(super) fn data_files(text: &str) -> Judgement {
    let is_size = |size: &str| {
        let size = size.strip_suffix("newraw").or_else(|| size.strip_suffix("raw")).unwrap_or(size);
        is_digits(size.strip_suffix(['K', 'M', 'G', 'T', 'k', 'm', 'g', 't']).unwrap_or(size))
    };
    let is_sized = |file: &str| {
        // A colon before a slash is that of a drive on Windows.
        let after_folders = file.rsplit(['/', '\\']).next().unwrap_or(file);
        let mut parts = after_folders.split(':').skip(1).skip_while(|part| part.is_empty());
        let mut is_setting = |part: &str| matches!(part, "autoextend" | "max" | "autoshrink") || is_size(part);
        parts.next().is_none_or(is_size) && parts.all(&mut is_setting)
    };
    expect(text.split(';').map(str::trim).all(is_sized), "files with their sizes, such as `ibdata1:12M:autoextend`")
}

pub(super) fn database(text: &str) -> Judgement {
    if text.contains(',') {
        let message = format!("the server reads {} as one name", shown(text));
        return Err(doubt(text, message).help("repeat the option for each name"));
    }
    Ok(())
}

pub(super) fn table(text: &str) -> Judgement {
    expect(text.contains('.'), "a database, a dot and a table")?;
    database(text)
}
