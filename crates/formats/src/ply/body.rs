//! The header of PLY, and the values of its elements.

use crate::dtype::{Dtype, Kind};
use crate::error::{ReadError, quoted};

const END_OF_HEADER: &[u8] = b"end_header";

pub(crate) fn is_at_start_of(bytes: &[u8]) -> bool {
    let rest = bytes.strip_prefix(b"ply").unwrap_or_default();
    matches!(rest.iter().find(|byte| !b" \t".contains(byte)), Some(b'\n' | b'\r'))
}

pub(crate) struct Header {
    pub(crate) elements: Vec<Element>,
}

pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) count: u64,
    pub(crate) properties: Vec<Property>,
}

pub(crate) struct Property {
    pub(crate) name: String,
    dtype: Dtype,
    /// For a list, the type of its length.
    length: Option<Dtype>,
}

impl Property {
    pub(crate) fn is_list(&self) -> bool {
        self.length.is_some()
    }
}

/// What has not been read of the data.
pub(crate) struct Body<'a> {
    bytes: &'a [u8],
    is_text: bool,
}

pub(crate) fn split(bytes: &[u8]) -> Result<(Header, Body<'_>), ReadError> {
    let mut elements = Vec::new();
    let mut encoding = None;
    let mut rest = bytes;

    for number in 1.. {
        let Some(end) = rest.iter().position(|&byte| byte == b'\n') else {
            if rest.trim_ascii() == END_OF_HEADER {
                rest = &[];
                break;
            }
            return Err(ReadError::at(number, "the file is cut short: the PLY header has no end"));
        };
        let line = rest[..end].trim_ascii();
        rest = &rest[end + 1..];
        if line == END_OF_HEADER {
            break;
        }

        let line = String::from_utf8_lossy(line);
        read_header_line(&line, &mut encoding, &mut elements).ok_or_else(|| {
            ReadError::at(number, format!("{} is not a line of a PLY header", quoted(&line)))
        })?;
    }

    let encoding = encoding.ok_or_else(|| ReadError::new("the PLY header has no format"))?;
    Ok((Header { elements }, Body { bytes: rest, is_text: encoding == Encoding::Text }))
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

fn read_header_line(
    line: &str,
    encoding: &mut Option<Encoding>,
    elements: &mut Vec<Element>,
) -> Option<()> {
    let big_endian = *encoding == Some(Encoding::BigEndian);

    match Vec::from_iter(line.split_whitespace())[..] {
        ["format", "ascii", _] => *encoding = Some(Encoding::Text),
        ["format", "binary_little_endian", _] if elements.is_empty() => {
            *encoding = Some(Encoding::LittleEndian)
        }
        ["format", "binary_big_endian", _] if elements.is_empty() => {
            *encoding = Some(Encoding::BigEndian)
        }
        ["element", name, count] => {
            elements.push(Element {
                name: name.into(),
                count: count.parse().ok()?,
                properties: Vec::new(),
            });
        }
        ["property", "list", length, kind, name] => {
            let length = Some(dtype(length, big_endian)?);
            elements.last_mut()?.properties.push(Property {
                name: name.into(),
                dtype: dtype(kind, big_endian)?,
                length,
            });
        }
        ["property", kind, name] => {
            elements.last_mut()?.properties.push(Property {
                name: name.into(),
                dtype: dtype(kind, big_endian)?,
                length: None,
            });
        }
        ["format" | "element" | "property", ..] => return None,
        // Programs put remarks here under many words.
        _ => {}
    }
    Some(())
}

fn dtype(name: &str, big_endian: bool) -> Option<Dtype> {
    let (kind, size) = match name {
        "char" | "int8" => (Kind::Signed, 1),
        "uchar" | "uint8" => (Kind::Unsigned, 1),
        "short" | "int16" => (Kind::Signed, 2),
        "ushort" | "uint16" => (Kind::Unsigned, 2),
        "int" | "int32" => (Kind::Signed, 4),
        "uint" | "uint32" => (Kind::Unsigned, 4),
        "int64" => (Kind::Signed, 8),
        "uint64" => (Kind::Unsigned, 8),
        "float" | "float32" => (Kind::Single, 4),
        "double" | "float64" => (Kind::Double, 8),
        _ => return None,
    };
    Some(Dtype { big_endian, kind, size })
}

impl Element {
    /// Visits each property of each item, with its position and its values. Every value takes a byte or more, so
    /// the file's length bounds the work, whatever count its header claims.
    pub(crate) fn read(
        &self,
        body: &mut Body<'_>,
        mut visit: impl FnMut(usize, &[f64]) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if self.properties.is_empty() {
            return Ok(());
        }

        let mut values = Vec::new();
        for number in 1..=self.count {
            let within = |error: ReadError| {
                error.within(format!("{} {number} of {}", quoted(&self.name), self.count))
            };
            let mut item = body.next_item();

            for (position, Property { dtype, length, .. }) in self.properties.iter().enumerate() {
                let count = length.map_or(Ok(1.0), |length| item.value(length)).map_err(within)?;
                values.clear();
                for _ in 0..count as u64 {
                    values.push(item.value(*dtype).map_err(within)?);
                }
                visit(position, &values).map_err(within)?;
            }

            if !body.is_text {
                body.bytes = item.bytes;
            } else if !item.bytes.trim_ascii().is_empty() {
                return Err(within(ReadError::new(
                    "its line has more values than the header names",
                )));
            }
        }
        Ok(())
    }
}

impl<'a> Body<'a> {
    /// Whether nothing is left but padding.
    pub(crate) fn is_used_up(&self) -> bool {
        self.bytes.iter().all(|byte| byte.is_ascii_whitespace() || matches!(byte, 0 | 0x1a))
    }

    /// The data of the next item. In text that is a line, which is taken out; in binary it is all.
    fn next_item(&mut self) -> Self {
        if !self.is_text {
            return Self { ..*self };
        }

        let bytes = self.bytes.trim_ascii_start();
        let (line, rest) =
            bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(bytes.len()));
        self.bytes = rest;
        Self { bytes: line, is_text: true }
    }

    fn value(&mut self, dtype: Dtype) -> Result<f64, ReadError> {
        let cut_short = || ReadError::new("the file is cut short");
        if !self.is_text {
            let (bytes, rest) = self.bytes.split_at_checked(dtype.size).ok_or_else(cut_short)?;
            self.bytes = rest;
            return Ok(dtype.read(bytes));
        }

        let bytes = self.bytes.trim_ascii_start();
        let (word, rest) =
            bytes.split_at(bytes.iter().position(u8::is_ascii_whitespace).unwrap_or(bytes.len()));
        self.bytes = rest;

        match String::from_utf8_lossy(word) {
            word if word.is_empty() => Err(cut_short()),
            word => word
                .parse()
                .map_err(|_| ReadError::new(format!("{} is not a number", quoted(&word)))),
        }
    }
}
