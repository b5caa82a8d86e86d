//! Reading a whole file, or all of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::ReadError;
use crate::foreign;
use crate::memory;

/// A file that is read whole must have fewer bytes than this, so that an endless one is an error.
const MAX_BYTES: u64 = 1 << 33;

/// Parses the file at `path`, or standard input if that is `-`. Any error names the file.
pub(crate) fn read_with<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    read_within(path, u64::MAX, parse)
}

/// The same, unless it would take more than so many bytes of memory.
pub(crate) fn read_within<T>(
    path: &Path,
    max_memory: u64,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let parsed = read_bytes(path, max_memory).and_then(|bytes| {
        memory::check(memory::to_parse(&bytes), max_memory.saturating_sub(bytes.len() as u64))?;
        parse(&bytes)
    });
    parsed.map_err(|error| error.in_file(path))
}

pub(crate) fn read_bytes(path: &Path, max_memory: u64) -> Result<Vec<u8>, ReadError> {
    if path == Path::new("-") {
        return read_to_end(io::stdin(), 0, max_memory);
    }

    if path.is_dir() {
        return Err(foreign::folder(path));
    }

    let file = File::open(path).map_err(ReadError::new)?;
    let length = file.metadata().map_err(ReadError::new)?.len();
    if length >= MAX_BYTES {
        return Err(too_large());
    }
    memory::check(length, max_memory)?;
    read_to_end(file, length, max_memory)
}

fn read_to_end(source: impl Read, expected: u64, max_memory: u64) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(expected as usize);
    let most = MAX_BYTES.min(max_memory.max(expected).saturating_add(1));
    source.take(most).read_to_end(&mut bytes).map_err(ReadError::new)?;

    if bytes.len() as u64 == most && most < MAX_BYTES {
        return Err(ReadError::new("it is larger than the memory that is available"));
    }
    if bytes.len() as u64 >= MAX_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}

fn too_large() -> ReadError {
    ReadError::new("files of 8 GiB or more cannot be read; split it into windows")
}
