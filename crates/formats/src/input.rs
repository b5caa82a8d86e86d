//! Reading a whole file, or all of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::ReadError;
use crate::foreign;

/// A file that is read whole must have fewer bytes than this, so that an endless one is an error.
const MAX_BYTES: u64 = 1 << 33;

/// Parses the file at `path`, or standard input if that is `-`. Any error names the file.
pub(crate) fn read_with<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let parsed = read_bytes(path).and_then(|bytes| parse(&bytes));
    parsed.map_err(|error| error.in_file(path))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    if path == Path::new("-") {
        return read_to_end(io::stdin());
    }

    if path.is_dir() {
        return Err(foreign::folder(path));
    }

    let file = File::open(path).map_err(ReadError::new)?;
    let length = file.metadata().map_err(ReadError::new)?.len();
    if length >= MAX_BYTES {
        return Err(too_large());
    }
    read_to_end(file)
}

fn read_to_end(source: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES).read_to_end(&mut bytes).map_err(ReadError::new)?;

    if bytes.len() as u64 >= MAX_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}

fn too_large() -> ReadError {
    ReadError::new("files of 8 GiB or more cannot be read; split it into windows")
}
