//! Reading a whole file, or all of standard input.

use std::io::Read;
use std::path::Path;

use crate::error::ReadError;

/// A file that is read whole may have this many bytes, so that an endless one is an error.
const MAX_BYTES: u64 = 1 << 33;

pub(crate) fn read_with<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let read = || {
        let mut bytes = Vec::new();
        if path == Path::new("-") {
            std::io::stdin().take(MAX_BYTES).read_to_end(&mut bytes)?;
        } else {
            let file = std::fs::File::open(path)?;
            if file.metadata()?.len() >= MAX_BYTES {
                return Ok(None);
            }
            file.take(MAX_BYTES).read_to_end(&mut bytes)?;
        }
        Ok::<_, std::io::Error>(Some(bytes).filter(|bytes| (bytes.len() as u64) < MAX_BYTES))
    };
    let too_large =
        || ReadError::new("files of 8 GiB or more cannot be read; split it into windows");
    let bytes = read().map_err(ReadError::new).and_then(|bytes| bytes.ok_or_else(too_large));
    bytes.and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(path))
}
