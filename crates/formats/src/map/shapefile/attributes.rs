//! The table of a Shapefile, in dBase's format.
//!
//! Its fields are text of a fixed width, and are taken as text. So a value that does not suit its
//! field's type, such as a number that overflowed into stars, cannot make a map unreadable.

use encoding_rs::Encoding;
use serde_json::Value;

use super::super::features::{Properties, Property};
use crate::error::ReadError;
use crate::text::decode_narrow;

/// The bytes of the header's start, and of each description of a field after it.
const BLOCK: usize = 32;

const END_OF_FIELDS: u8 = 0x0d;
const DELETED: u8 = b'*';

/// Where the header names its language, and the code pages that some of those names stand for.
const LANGUAGE_AT: usize = 29;
const LANGUAGES: [(u8, &str); 9] = [
    (0x13, "932"),
    (0x4d, "936"),
    (0x4e, "949"),
    (0x4f, "950"),
    (0x65, "866"),
    (0xc8, "1250"),
    (0xc9, "1251"),
    (0xca, "1254"),
    (0xcb, "1253"),
];

struct Field {
    name: String,
    is_text: bool,
    width: usize,
}

pub(super) struct Attributes<'a> {
    fields: Vec<Field>,
    records: &'a [u8],
    record_length: usize,
    /// None for UTF-8, with Windows-1252 for any bytes that are not.
    encoding: Option<&'static Encoding>,
}

impl<'a> Attributes<'a> {
    /// Takes a `.dbf`, and the `.cpg` that names its code page.
    pub(super) fn new(table: &'a [u8], code_page: Option<&[u8]>) -> Result<Self, ReadError> {
        let start: &[u8; BLOCK] = table.first_chunk().ok_or_else(cut_short)?;
        let header_length = usize::from(u16::from_le_bytes([start[8], start[9]]));
        let record_length = usize::from(u16::from_le_bytes([start[10], start[11]]));
        let (header, records) =
            table.split_at_checked(header_length.max(BLOCK)).ok_or_else(cut_short)?;

        let of_language = || {
            LANGUAGES
                .iter()
                .find(|(code, _)| *code == start[LANGUAGE_AT])
                .map(|(_, page)| page.as_bytes())
        };
        let encoding = code_page.or_else(of_language).and_then(encoding_named);
        let mut attributes = Self { fields: Vec::new(), records, record_length, encoding };

        let (descriptions, _) = header[BLOCK..].as_chunks::<BLOCK>();
        for description in
            descriptions.iter().take_while(|description| description[0] != END_OF_FIELDS)
        {
            let name = attributes
                .text(description[..11].split(|&byte| byte == 0).next().unwrap_or_default());
            attributes.fields.push(Field {
                name,
                is_text: description[11] == b'C',
                width: description[16].into(),
            });
        }

        let widths = attributes.fields.iter().map(|field| field.width);
        if widths.clone().any(|width| width == 0) || widths.sum::<usize>() >= record_length {
            return Err(ReadError::new(
                "the .dbf of the Shapefile is damaged: its fields do not fit its records",
            ));
        }
        Ok(attributes)
    }

    /// The properties of the shape at a position, unless it has been deleted.
    pub(super) fn record(&self, position: usize) -> Result<Option<Properties>, ReadError> {
        let record =
            self.records.chunks_exact(self.record_length).nth(position).ok_or_else(cut_short)?;
        if record[0] == DELETED {
            return Ok(None);
        }

        let mut rest = &record[1..];
        let mut properties = Vec::new();
        for Field { name, is_text, width } in &self.fields {
            let (bytes, after) = rest.split_at(*width);
            rest = after;

            let text = self.text(bytes);
            let value = match is_text {
                true => Property::Json(Value::String(text)),
                false if text.starts_with('*') => Property::Field(String::new()),
                false => Property::Field(text),
            };
            properties.push((name.clone(), value));
        }
        Ok(Some(properties))
    }

    fn text(&self, bytes: &[u8]) -> String {
        let text = match self.encoding {
            Some(encoding) => encoding.decode_without_bom_handling(bytes).0,
            None => decode_narrow(bytes),
        };
        text.trim_matches([' ', '\0']).into()
    }
}

fn cut_short() -> ReadError {
    ReadError::new("the .dbf of the Shapefile is cut short")
}

/// The encoding that a `.cpg` names, in words or by the number of its code page.
fn encoding_named(name: &[u8]) -> Option<&'static Encoding> {
    let name = String::from_utf8_lossy(name).trim().to_lowercase();
    let label = match name.trim_start_matches("ansi ").trim_start_matches("cp") {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        "866" => "ibm866".into(),
        number if number.starts_with("8859") => {
            format!("iso-8859-{}", number[4..].trim_start_matches(['-', '_']))
        }
        number if number.parse::<u16>().is_ok() => format!("windows-{number}"),
        _ => name,
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}
