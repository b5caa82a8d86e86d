//! From bytes to text, in the one place that does it.

use std::borrow::Cow;

use crate::error::ReadError;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Ctrl-Z, with which DOS ends a file.
const END_OF_FILE: char = '\x1a';

/// A kind of file that is often mistaken for a table.
struct NotText {
    magic: &'static [u8],
    /// What it is, and what to do with it.
    description: &'static str,
}

const NOT_TEXT: [NotText; 6] = [
    NotText {
        magic: b"PK\x03\x04",
        description: "a zip archive, such as .xlsx or .npz; save the points as CSV or .npy",
    },
    NotText { magic: b"\xd0\xcf\x11\xe0", description: "an Excel workbook; save it as CSV" },
    NotText { magic: b"\x1f\x8b", description: "compressed with gzip; unpack it first" },
    NotText { magic: b"<svg", description: "a picture" },
    NotText { magic: b"\x89PNG", description: "a picture" },
    NotText { magic: b"\xff\xd8\xff", description: "a picture" },
];

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends lines with `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    if let Some(kind) = NOT_TEXT.iter().find(|kind| bytes.starts_with(kind.magic)) {
        return Err(ReadError::new(format!("this is {}", kind.description)));
    }

    // With no byte-order mark, the zeros around a first character in ASCII show the encoding.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => decode_wide(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, _, ..] => decode_wide(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => decode_wide(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => decode_wide(bytes, u16::from_be_bytes)?,
        _ => decode_narrow(bytes),
    };
    let text = normalize(text);

    if text.contains('\0') {
        let cause = "this is not text, and not .npy; raw f32 pairs need the extension .rps";
        return Err(ReadError::new(cause));
    }
    Ok(text)
}

/// Decodes UTF-8, or failing that Latin-1.
///
/// Bytes of a legacy code page can only be in text that is not used, or be a no-break space, so
/// reading them as Latin-1 is safe.
fn decode_narrow(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

/// Decodes code units of `N` bytes each.
///
/// Characters outside the basic plane are never part of a number, so surrogates need no pairing.
fn decode_wide<const N: usize, Unit: Into<u32>>(
    bytes: &[u8],
    read_unit: impl Fn([u8; N]) -> Unit,
) -> Result<Cow<'static, str>, ReadError> {
    let (units, []) = bytes.as_chunks::<N>() else {
        let cause = "the file is cut short in the middle of a character, or is not text";
        return Err(ReadError::new(cause));
    };

    let codes = units.iter().map(|&unit| read_unit(unit).into());
    Ok(codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Ends every line with `\n`, and removes byte-order marks and the padding at the end.
fn normalize(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains(['\r', BYTE_ORDER_MARK, END_OF_FILE]) && !text.ends_with('\0') {
        return text;
    }

    let unpadded = text.trim_end_matches([END_OF_FILE, '\0']);
    let unix = unpadded.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    unix.replace(BYTE_ORDER_MARK, "").into()
}
