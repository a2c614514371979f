//! The values of SSSD's options.

use inicheck::{Problem, Registry};

use crate::form::{Form, Judgement, doubt, expect, register_forms};
use crate::number::NUMBER;

pub(super) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("sssd_account", Form(account)),
            ("sssd_filter", Form(filter)),
            ("sssd_home", Form(home)),
            ("sssd_plain", Form(plain)),
            ("sssd_search_base", Form(search_base)),
            ("sssd_server", Form(server)),
            ("sssd_service_change", Form(service_change)),
            ("sssd_uri", Form(uri)),
        ],
    );
    registry.insert("sssd_number", NUMBER);
}

pub(super) fn plain(text: &str) -> Judgement {
    let is_quoted = |quote| text.strip_prefix(quote).is_some_and(|rest| rest.ends_with(quote));
    if is_quoted('"') || is_quoted('\'') {
        return Err(doubt(text, "SSSD reads the quotes as part of the value").help("remove them; a space needs none"));
    }
    Ok(())
}

/// A user or a group.
pub(super) fn account(text: &str) -> Judgement {
    plain(text)?;
    if text.contains("\\ ") {
        return Err(doubt(text, "SSSD reads the backslash as part of the name").help("remove it; a space needs none"));
    } else if text.starts_with('%') {
        return Err(doubt(text, "SSSD reads the `%` as part of the name").help("remove it; only sudoers needs one"));
    }
    Ok(())
}

fn comma_help(element: &str) -> Option<&'static str> {
    element.contains([' ', ';']).then_some("put commas between the servers")
}

pub(super) fn uri(text: &str) -> Judgement {
    let lower = text.to_ascii_lowercase();
    let rest = ["ldap://", "ldaps://", "ldapi://"].iter().find_map(|scheme| lower.strip_prefix(scheme));
    expect(
        lower == "_srv_" || rest.is_some_and(|rest| !rest.contains("://")),
        "a URI such as `ldaps://host`, or `_srv_`",
    )
    .map_err(|problem| problem.help_if(comma_help(text)))
}

pub(super) fn server(text: &str) -> Judgement {
    if text.contains("://") {
        return Err(Problem::expected("a host's name or address, not a URI"));
    }
    expect(!text.contains([' ', ';', '"']), "a host's name or address, or `_srv_`")
        .map_err(|problem| problem.help_if(comma_help(text)))
}

pub(super) fn filter(text: &str) -> Judgement {
    plain(text)?;
    let depth = text.chars().try_fold(0_usize, |depth, c| match c {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    expect(depth == Some(0), "a filter whose brackets are balanced")?;
    expect(text.contains('='), "a filter such as `(memberOf=cn=staff,dc=example,dc=org)`")
}

/// `base?scope?filter`, any number of times.
pub(super) fn search_base(text: &str) -> Judgement {
    plain(text)?;
    let parts = Vec::from_iter(text.split('?'));
    expect(parts[0].contains('='), "a distinguished name such as `dc=example,dc=org`")?;
    expect(parts.len() == 1 || parts.len() % 3 == 0, "a distinguished name, or `name?scope?filter` with both `?`")?;
    let is_scope = |scope: &&str| {
        ["", "sub", "subtree", "one", "onelevel", "base"].iter().any(|own| own.eq_ignore_ascii_case(scope))
    };
    expect(
        parts.iter().skip(1).step_by(3).all(is_scope),
        "a search base with the scope `base`, `onelevel` or `subtree`",
    )
}

pub(super) fn home(text: &str) -> Judgement {
    plain(text)?;
    let mut sequences = text.split("%%").flat_map(|part| part.split('%').skip(1));
    expect(
        sequences.all(|rest| rest.starts_with(|c| "ulUdfohFHP".contains(c))),
        "a path with only sequences such as `%u`, `%d` and `%f`, and `%%` for a percent sign",
    )
}

/// It adds a service of PAM to the usual ones, or takes one from them.
pub(super) fn service_change(text: &str) -> Judgement {
    expect(text.starts_with(['+', '-']), "a service of PAM with `+` or `-` before it")
}
