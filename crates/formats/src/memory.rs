//! Refusing a file that would not fit in memory, before the system ends the program for it.

use crate::error::ReadError;

/// For fewer bytes than this, asking costs more than reading does.
const FEW_BYTES: u64 = 1 << 18;

/// About the most memory that a file in a binary format takes when it is read, for each of its bytes.
const BYTES_PER_BINARY_BYTE: u64 = 2;

/// The same for each field of a text, and for each byte if the text has to be copied.
const BYTES_PER_FIELD: u64 = 16;
const COPIES_OF_TEXT: u64 = 3;

/// Refuses to take so many more bytes if they are over a limit, or over the allocator's.
pub(crate) fn check(bytes: u64, limit: u64) -> Result<(), ReadError> {
    let is_granted =
        || usize::try_from(bytes).is_ok_and(|bytes| Vec::<u8>::new().try_reserve(bytes).is_ok());
    if bytes < FEW_BYTES || (bytes <= limit && is_granted()) {
        return Ok(());
    }

    let gigabytes = bytes as f64 / 1e9;
    Err(ReadError::new(format!(
        "reading it would need about {gigabytes:.2} GB of memory, more than is available"
    )))
}

/// About the most memory that parsing a file takes, beside its own bytes.
pub(crate) fn to_parse(bytes: &[u8]) -> u64 {
    let length = bytes.len() as u64;
    let start = &bytes[..bytes.len().min(1024)];
    let is_wide_text = matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    if length < FEW_BYTES / 256 || (start.contains(&0) && !is_wide_text) {
        return BYTES_PER_BINARY_BYTE * length;
    }

    let mut counts = [0u64; 256];
    let mut last = 0;
    for &byte in bytes {
        counts[usize::from(byte)] += u64::from(byte != b' ' || last != b' ');
        last = byte;
    }
    let count = |marks: &[u8]| marks.iter().map(|&mark| counts[usize::from(mark)]).sum::<u64>();

    let is_copied = count(b"\r\0") > 0;
    let copies = if is_copied { COPIES_OF_TEXT * length } else { 0 };
    let is_json = matches!(start.iter().find(|byte| byte.is_ascii_graphic()), Some(b'[' | b'{'));

    // JSON is held as a tree, in which each list, object and key takes room of its own.
    if is_json {
        copies + 100 * count(b",") + 300 * count(b"[") + 300 * count(b"{") + 100 * count(b":")
    } else {
        copies + BYTES_PER_FIELD * count(b",;|\t\n ")
    }
}
