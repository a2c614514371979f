//! The choices, lists and ranges of smb.conf.

use inicheck::wording::shown;
use inicheck::{Checker, Code, Context, Problem, Registry, Severity, Value};

use super::idmap::{DefaultRange, ModuleOption, id_range};
use super::text::{letters, range, words};
use crate::form::{Form, Judgement, doubt, expect, is_among, is_digits, is_unsigned, register_forms, unknown_word};

pub(crate) fn register(registry: &mut Registry) {
    registry.insert("samba_choice", Choice);
    registry.insert("samba_security", Security);
    registry.insert("samba_module_option", ModuleOption);
    registry.insert("samba_default_range", DefaultRange);
    register_forms(
        registry,
        [
            ("samba_folder", Form(folder)),
            ("samba_hosts", Form(hosts)),
            ("samba_file_patterns", Form(file_patterns)),
            ("samba_netbios_name", Form(netbios_name)),
            ("samba_transports", Form(transports)),
            ("samba_port_range", Form(port_range)),
            ("samba_id_range", Form(id_range)),
            ("samba_resolvers", Form(resolvers)),
            ("samba_encryption_algorithms", Form(encryption_algorithms)),
            ("samba_signing_algorithms", Form(signing_algorithms)),
            ("samba_encryption_types", Form(encryption_types)),
        ],
    );
}

/// Samba compares a choice without its case and its spaces, so `StartTLS` is `start tls`.
struct Choice;

impl Checker for Choice {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let options = || context.entry().options();
        let as_written = options().find(|option| option.eq_ignore_ascii_case(text));
        let option = as_written.or_else(|| options().find(|option| letters(option).eq(letters(text))));
        Ok(option.unwrap_or(text).to_lowercase().into())
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// The choice of `security`, with what a member of a domain needs beside it. As rules, these would be compiled for
/// nearly every file.
struct Security;

impl Checker for Security {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        Choice.cast(text, context)
    }

    fn check(&self, value: &Value, context: &Context<'_>) -> Result<(), Problem> {
        let has_any = |items: &[&str]| items.iter().any(|item| context.sibling_text(item).is_some());
        let is = |mode: &str| matches!(value, Value::Text(text) if text == mode);
        if !is("ads") && !is("domain") || has_any(&["include", "config backend"]) {
            Ok(())
        } else if is("ads") && !has_any(&["realm"]) {
            Err(Problem::error("`ads` needs a `realm`").code(Code::Relation))
        } else if has_any(&["idmap config * : range", "idmap uid", "idmap gid"]) {
            Ok(())
        } else {
            Err(Problem::warning("a member of a domain needs `idmap config * : range`").code(Code::Relation))
        }
    }
}

pub(super) fn folder(text: &str) -> Judgement {
    if text.trim_start_matches('"').starts_with(|first: char| first.is_ascii_alphanumeric() || ".~".contains(first)) {
        let help = "Samba expands no `~`, and does not start from the folder of its config";
        return Err(doubt(text, format!("{} is not an absolute path", shown(text))).help(help));
    }
    Ok(())
}

pub(super) fn hosts(text: &str) -> Judgement {
    for host in words(text) {
        let is_cut_short = (2..4).contains(&host.split('.').count()) && host.split('.').all(is_digits);
        if host.contains(['*', '?']) || is_cut_short {
            let help = "write a network as `192.168.1.` or `192.168.1.0/24`, and a domain as `.example.org`";
            return Err(doubt(text, format!("Samba does not read {} as a group of hosts", shown(host))).help(help));
        }
    }
    Ok(())
}

pub(super) fn file_patterns(text: &str) -> Judgement {
    if !text.contains('/') && [", ", ",*", " *.", ";*"].iter().any(|gap| text.contains(gap)) {
        return Err(doubt(text, "Samba reads this as one name").help("put `/` between names, as in `/*.tmp/*.bak/`"));
    }
    Ok(())
}

pub(super) fn netbios_name(text: &str) -> Judgement {
    // What `%h` and the like stand for may be shorter.
    if text.trim_matches('"').chars().count() > 15 && !text.contains(['%', '$']) {
        return Err(doubt(text, "Samba uses only the first 15 characters of the name"));
    }
    Ok(())
}

pub(super) fn transports(text: &str) -> Judgement {
    let is_port = |port: &str| port.parse::<u16>().is_ok_and(|port| port > 0);
    let is_kind = |kind: &str| is_among(&kind.to_ascii_lowercase(), "tcp nbt quic");
    let fits = |word: &str| match word.split_once(':') {
        Some((kind, port)) => is_kind(kind) && is_port(port),
        None => is_kind(word) || is_port(word),
    };
    expect(words(text).next().is_some() && words(text).all(fits), "ports, or since 4.23 any of tcp, nbt and quic")
}

pub(super) fn port_range(text: &str) -> Judgement {
    let fits = range(text).is_some_and(|(low, high)| low >= 1024 && high <= 65535);
    expect(fits, "two ports from 1024 to 65535 with `-` between them, the lower first")
}

pub(super) fn resolvers(text: &str) -> Judgement {
    const KNOWN: &str = "lmhosts wins host bcast";
    match words(text).find(|word| !is_among(word, KNOWN)).or_else(|| text.is_empty().then_some(text)) {
        Some(word) => Err(unknown_word(word, KNOWN, "any of lmhosts, wins, host and bcast")),
        None => Ok(()),
    }
}

/// A sign before a name adds it to the default or takes it away. Samba skips a name that it does not know.
fn algorithms(text: &str, known: &str, what: &'static str) -> Judgement {
    let mut names = words(text).map(|word| word.trim_start_matches(['+', '-']).to_ascii_uppercase());
    match names.find(|name| !is_among(name, known)) {
        Some(name) => Err(unknown_word(&name, known, what).severity(Severity::Warning).with_value(text)),
        None => Ok(()),
    }
}

pub(super) fn encryption_algorithms(text: &str) -> Judgement {
    let what = "any of AES-128-GCM, AES-128-CCM, AES-256-GCM and AES-256-CCM";
    algorithms(text, "AES-128-GCM AES-128-CCM AES-256-GCM AES-256-CCM", what)
}

pub(super) fn signing_algorithms(text: &str) -> Judgement {
    algorithms(text, "AES-128-GMAC AES-128-CMAC HMAC-SHA256", "any of AES-128-GMAC, AES-128-CMAC and HMAC-SHA256")
}

/// Names of Kerberos, or their bits as a number.
pub(super) fn encryption_types(text: &str) -> Judgement {
    const KNOWN: &str = "arcfour-hmac-md5 rc4-hmac aes128-cts-hmac-sha1-96 aes128-cts aes256-cts-hmac-sha1-96 aes256-cts \
                         aes256-cts-hmac-sha1-96-sk aes256-cts-sk";
    match words(text).find(|word| !is_unsigned(word) && !is_among(&word.to_ascii_lowercase(), KNOWN)) {
        Some(word) => Err(unknown_word(word, KNOWN, "encryption types such as aes256-cts, or a number")),
        None => Ok(()),
    }
}
