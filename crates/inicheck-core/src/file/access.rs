//! Gives a new file all that says who may use the file that it replaces. Linux keeps ACLs as extended attributes.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, fchown};

use xattr::FileExt;

use super::explained;

const REMEDY: &str = "it is left as it is; run this as its owner or as root, or write another file";
/// The kernel works these out from the content, so the old ones would be wrong.
const CHECKSUMS: [&str; 2] = ["security.ima", "security.evm"];

/// The order matters. A change of owner clears some attributes and bits, and a mode that came before the ACL would open
/// the file to its group, or to those whom the folder's default ACL names.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    copy_owner(old, new)?;
    copy_attributes(old, new)?;
    copy_mode(old, new)
}

fn copy_owner(old: &File, new: &File) -> io::Result<()> {
    let (wanted, found) = (old.metadata()?, new.metadata()?);
    let lost = |what, id| move |cause| explained(cause, format_args!("its {what} ({id}) cannot be kept"), REMEDY);
    if found.uid() != wanted.uid() {
        fchown(new, Some(wanted.uid()), None).map_err(lost("owner", wanted.uid()))?;
    }
    if found.gid() != wanted.gid() {
        fchown(new, None, Some(wanted.gid())).map_err(lost("group", wanted.gid()))?;
    }
    Ok(())
}

fn copy_attributes(old: &File, new: &File) -> io::Result<()> {
    let lost = |name: &OsString, cause| match is_acl(name) {
        true => explained(cause, "its ACL cannot be kept", REMEDY),
        false => explained(cause, format_args!("its extended attribute {} cannot be kept", name.display()), REMEDY),
    };
    let mut names = attribute_names(old)?;
    for inherited in attribute_names(new)?.iter().filter(|name| is_acl(name) && !names.contains(name)) {
        new.remove_xattr(inherited).map_err(|cause| lost(inherited, cause))?;
    }
    // An ACL may take away the right to set the others.
    names.sort_by_key(is_acl);
    for name in &names {
        let Some(value) = old.get_xattr(name).map_err(|cause| lost(name, cause))? else { continue };
        // A security label is mostly right already, and setting one takes a right of its own.
        if !new.get_xattr(name).is_ok_and(|found| found.as_ref() == Some(&value)) {
            new.set_xattr(name, &value).map_err(|cause| lost(name, cause))?;
        }
    }
    Ok(())
}

fn attribute_names(file: &File) -> io::Result<Vec<OsString>> {
    // On macOS, the error of a file system without attributes has no kind.
    let is_unsupported = |cause: &io::Error| {
        cause.kind() == ErrorKind::Unsupported || cause.raw_os_error() == Some(rustix::io::Errno::NOTSUP.raw_os_error())
    };
    match file.list_xattr() {
        Ok(names) => Ok(names.filter(|name| !CHECKSUMS.iter().any(|checksum| name == checksum)).collect()),
        Err(cause) if is_unsupported(&cause) => Ok(Vec::new()),
        Err(cause) => Err(explained(cause, "its extended attributes cannot be listed", REMEDY)),
    }
}

fn is_acl(name: &OsString) -> bool {
    name == "system.posix_acl_access" || name == "system.nfs4_acl"
}

fn copy_mode(old: &File, new: &File) -> io::Result<()> {
    let wanted = old.metadata()?.permissions();
    let is_kept = || new.metadata().map(|found| found.permissions() == wanted);
    let lost = |cause| explained(cause, "its mode cannot be kept", REMEDY);
    // Setting a mode rewrites an ACL, and one that was copied has brought the mode along.
    if !is_kept()? {
        new.set_permissions(wanted.clone()).map_err(lost)?;
    }
    // The kernel drops the set-group-ID bit in silence for a user outside the group.
    if is_kept()? { Ok(()) } else { Err(lost(ErrorKind::PermissionDenied.into())) }
}
