//! The folders in which systemd looks for the drop-ins of a unit.

/// The folders for the unit `name`, the most specific first. Those of `a-b@c.service` are named after `a-b@c`, `a-b@`,
/// `a-`, `a-@c` and `a-@`, and the last is that of all services.
pub(super) fn folders(name: &str) -> Vec<String> {
    let Some((stem, kind)) = name.rsplit_once('.').filter(|(_, kind)| *kind != "conf") else { return Vec::new() };
    let (prefix, instance) = stem.split_once('@').unwrap_or((stem, ""));
    // A dash at either end starts no shorter prefix.
    let dashes = prefix.rmatch_indices('-').map(|(at, _)| at).filter(|&at| at > 0 && at + 1 < prefix.len());
    let shorter: Vec<&str> = dashes.map(|at| &prefix[..=at]).collect();

    let mut stems = vec![stem.to_owned()];
    if !instance.is_empty() {
        stems.push(format!("{prefix}@"));
    }
    stems.extend(shorter.iter().map(|&prefix| prefix.to_owned()));
    // A template is only ever loaded as an instance, so it has the folders that all its instances have.
    for prefix in shorter.iter().filter(|_| stem.contains('@')) {
        stems.extend((!instance.is_empty()).then(|| format!("{prefix}@{instance}")));
        stems.push(format!("{prefix}@"));
    }
    stems.iter().map(|stem| format!("{stem}.{kind}.d")).chain([format!("{kind}.d")]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_specific_folder_is_first() {
        for (name, stems) in [
            ("a", "a"),
            ("a-b-c", "a-b-c a-b- a-"),
            ("a-b@c-d", "a-b@c-d a-b@ a- a-@c-d a-@"),
            ("a-b-c@d", "a-b-c@d a-b-c@ a-b- a- a-b-@d a-b-@ a-@d a-@"),
            ("a-b@", "a-b@ a- a-@"),
            ("a-@b", "a-@b a-@"),
            ("a--b", "a--b a-- a-"),
            ("-a", "-a"),
            ("-", "-"),
        ] {
            let expected = stems.split(' ').map(|stem| format!("{stem}.service.d")).chain(["service.d".to_owned()]);
            assert_eq!(folders(&format!("{name}.service")), Vec::from_iter(expected));
        }
    }
}
