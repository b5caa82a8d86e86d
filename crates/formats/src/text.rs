//! From bytes to text, in the one place that does it.

use std::borrow::Cow;

use crate::error::ReadError;

/// Files that are often mistaken for tables, and what to do with them.
const NOT_TEXT: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a zip archive, such as .xlsx or .npz; save the points as CSV or .npy"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"<svg", "a picture"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends lines with `\n`.
///
/// Bytes of a legacy code page can only be in text that is not used, or be a no-break space, so
/// reading them as Latin-1 is safe.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(ReadError::new(format!("this is {what}")));
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => wide::<4>(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, _, ..] => wide::<4>(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => wide(bytes, |unit| u16::from_le_bytes(unit).into())?,
        [0xfe, 0xff, ..] | [0, _, ..] => wide(bytes, |unit| u16::from_be_bytes(unit).into())?,
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            str::from_utf8(bytes)
                .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), Cow::from)
        }
    };
    let text = if text.contains(['\r', '\u{feff}', '\x1a']) || text.ends_with('\0') {
        let unix =
            text.trim_end_matches(['\x1a', '\0']).replace("\r\r\n", "\n").replace("\r\n", "\n");
        unix.replace('\r', "\n").replace('\u{feff}', "").into()
    } else {
        text
    };
    if text.contains('\0') {
        return Err(ReadError::new(
            "this is not text, and not .npy; raw f32 pairs need the extension .rps",
        ));
    }
    Ok(text)
}

/// Characters outside the basic plane are never part of a number, so surrogates need no pairing.
fn wide<const N: usize>(
    bytes: &[u8],
    unit: fn([u8; N]) -> u32,
) -> Result<Cow<'static, str>, ReadError> {
    let (units, []) = bytes.as_chunks::<N>() else {
        return Err(ReadError::new(
            "the file is cut short in the middle of a character, or is not text",
        ));
    };
    Ok(units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}
