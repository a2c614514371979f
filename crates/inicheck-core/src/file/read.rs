//! Reading within the limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::diagnostic::error::{Error, ErrorKind};
use crate::limits::FILE_BYTES;

/// The bytes of a file, unless it exceeds the limit.
pub fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let name = path.display();
    let failed = |cause| Error::io(format_args!("cannot read {name}"), cause);
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    if metadata.is_dir() {
        return Err(failed(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder, not a file")));
    }
    if metadata.len() > FILE_BYTES as u64 {
        return Err(too_large(&name));
    }
    read_bounded(&name, file, metadata.len() as usize)
}

/// Like [`read_file`], for a path from an untrusted source. It refuses a pipe or a device, which could block or never
/// end.
pub fn read_plain_file(path: &Path) -> Result<Vec<u8>, Error> {
    match path.metadata() {
        Ok(found) if !found.is_file() && !found.is_dir() => {
            Err(Error::new(ErrorKind::Io, format!("cannot read {}: it is no plain file", path.display())))
        }
        // The kernel's files claim to be plain and empty, and some of them block.
        Ok(found) if found.is_file() && found.len() == 0 => Ok(Vec::new()),
        _ => read_file(path),
    }
}

/// The bytes of a stream, which messages call `name`, unless it exceeds the limit.
pub fn read_stream(name: &str, stream: impl Read) -> Result<Vec<u8>, Error> {
    read_bounded(&name, stream, 0)
}

fn read_bounded(name: &dyn std::fmt::Display, stream: impl Read, expected: usize) -> Result<Vec<u8>, Error> {
    let failed = |cause| Error::io(format_args!("cannot read {name}"), cause);
    let mut bytes = Vec::with_capacity(expected + 1);
    let mut stream = stream.take(FILE_BYTES as u64);
    stream.read_to_end(&mut bytes).map_err(failed)?;
    // Probing for one more byte, rather than reading it into the buffer, saves doubling a full buffer.
    if bytes.len() == FILE_BYTES && stream.into_inner().read(&mut [0]).map_err(failed)? > 0 {
        return Err(too_large(name));
    }
    Ok(bytes)
}

pub(crate) fn too_large(name: &dyn std::fmt::Display) -> Error {
    Error::new(ErrorKind::Limit, format!("{name} is larger than the limit of {} MiB for a file", FILE_BYTES >> 20))
}

pub(crate) fn check_size(name: &str, size: usize) -> Result<(), Error> {
    if size > FILE_BYTES { Err(too_large(&name)) } else { Ok(()) }
}
