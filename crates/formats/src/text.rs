//! From bytes to text, in the one place that does it.

use std::borrow::Cow;

use crate::error::ReadError;
use crate::foreign;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Ctrl-Z, with which DOS ends a file.
const END_OF_FILE: char = '\x1a';

/// What Windows-1252 has for the bytes from 0x80 to 0x9F. For all others it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Like [`decode_any`], but it refuses what is not text, or is in a format that has no points or polygons for us.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    foreign::check_bytes(bytes)?;
    let text = decode_any(bytes)?;

    if text.contains('\0') {
        let cause = "this is not text, and is in no format that can be read; \
                     if it is PSA's raw pairs of f32, give it the extension .rps";
        return Err(ReadError::new(cause));
    }
    foreign::check_text(&text)?;
    Ok(text)
}

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends lines with `\n`.
pub(crate) fn decode_any(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    // With no byte-order mark, the zeros around a first character in ASCII show the encoding.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => decode_32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, _, ..] => decode_32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => decode_16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => decode_16(bytes, u16::from_be_bytes)?,
        _ => decode_narrow(bytes),
    };
    Ok(normalize(text))
}

/// Whether [`decode`] takes some of the bytes for a legacy code page.
pub(crate) fn is_legacy(bytes: &[u8]) -> bool {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [_, 0, ..] | [0, _, ..]);
    !is_wide && str::from_utf8(bytes).is_err()
}

/// Decodes UTF-8, and any bytes that are not as Windows-1252.
///
/// Bytes of a legacy code page are never part of a number, but for a no-break space and a dash. So the
/// wrong page can spoil a name, and never a point.
pub(crate) fn decode_narrow(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }

    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            let special = WINDOWS_1252.chars().nth(usize::from(byte.wrapping_sub(0x80)));
            text.push(special.unwrap_or(byte.into()));
        }
    }
    text.into()
}

fn decode_16(bytes: &[u8], read_unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, ReadError> {
    let characters = char::decode_utf16(units(bytes)?.iter().map(|&unit| read_unit(unit)));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn decode_32(bytes: &[u8], read_unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>, ReadError> {
    let characters = units(bytes)?.iter().map(|&unit| char::from_u32(read_unit(unit)));
    Ok(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Code units of `N` bytes each.
fn units<const N: usize>(bytes: &[u8]) -> Result<&[[u8; N]], ReadError> {
    let (units, []) = bytes.as_chunks::<N>() else {
        let cause = "the file is cut short in the middle of a character, or is not text";
        return Err(ReadError::new(cause));
    };
    Ok(units)
}

/// Ends every line with `\n`, and removes byte-order marks and the padding at the end.
fn normalize(text: Cow<'_, str>) -> Cow<'_, str> {
    let marks = ['\r', BYTE_ORDER_MARK, END_OF_FILE];
    if !marks.into_iter().any(|mark| text.contains(mark)) && !text.ends_with('\0') {
        return text;
    }

    let unpadded = text.trim_end_matches([END_OF_FILE, '\0']);
    let unix = unpadded.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    unix.replace(BYTE_ORDER_MARK, "").into()
}
