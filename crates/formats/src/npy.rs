//! NumPy's `.npy`.

use crate::error::{ReadError, quoted};
use crate::points::Points;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// Room for any count, and a multiple of 64 as the format asks.
const HEADER_LENGTH: usize = 128;

pub(crate) fn header(rows: u64, columns: usize) -> Vec<u8> {
    let length = HEADER_LENGTH - MAGIC.len() - 4;
    let fields =
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let padded = format!("{fields:width$}\n", width = length - 1);
    [MAGIC, &[1, 0], &(length as u16).to_le_bytes(), padded.as_bytes()].concat()
}

/// Reads an array of shape (n, d) or (n,), of floats or integers, in either order and byte order.
pub(crate) fn parse(bytes: &[u8]) -> Result<Points, ReadError> {
    let (fields, data) =
        split(bytes).ok_or_else(|| ReadError::new("the .npy header is cut short"))?;
    let fields = String::from_utf8_lossy(fields).replace('"', "'");
    let field = |name: &str, end: char| {
        let value =
            fields.split_once(&format!("'{name}'"))?.1.trim_start().strip_prefix(':')?.trim_start();
        Some(value.trim_start_matches(['\'', '(']).split(end).next()?.trim())
    };
    let missing = |name| ReadError::new(format!("the .npy header has no readable {name}"));
    let kind = field("descr", '\'').ok_or_else(|| missing("type"))?;
    let kind = if kind.starts_with('[') { "a record" } else { kind };
    let number = Number::new(kind).ok_or_else(|| {
        ReadError::new(format!(
            "the array's type is {}; save it as float64 or float32",
            quoted(kind)
        ))
    })?;
    let sides = field("shape", ')').ok_or_else(|| missing("shape"))?.split(',').map(str::trim);
    let shape: Result<Vec<usize>, _> = sides
        .filter(|side| !side.is_empty())
        .map(|side| side.trim_end_matches('L').parse())
        .collect();
    let (rows, dimension) = match shape.map_err(|_| missing("shape"))?[..] {
        [0] => return Ok(Points::default()),
        [rows] => (rows, 1),
        [rows, columns] if columns > 0 => (rows, columns),
        ref shape => {
            return Err(ReadError::new(format!(
                "the array's shape is {shape:?}; it must be (n, d)"
            )));
        }
    };
    let needed = (rows as u128 * dimension as u128).saturating_mul(number.width as u128);
    if needed != data.len() as u128 {
        let fault =
            if needed > data.len() as u128 { "is cut short" } else { "holds more than one array" };
        return Err(ReadError::new(format!(
            "the file {fault}: shape ({rows}, {dimension}) needs {needed} bytes, and there are {}",
            data.len()
        )));
    }
    let by_columns = field("fortran_order", ',').is_some_and(|value| value.starts_with("True"));
    let value = |index: usize| {
        let index = if by_columns { index % dimension * rows + index / dimension } else { index };
        number.read(&data[index * number.width..][..number.width])
    };
    Points::checked(dimension, (0..rows * dimension).map(value).collect())
}

/// The header's text and the data.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [_, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    rest.split_at_checked(length as usize)
}

struct Number {
    big_endian: bool,
    kind: u8,
    width: usize,
}

impl Number {
    fn new(description: &str) -> Option<Self> {
        let &[order @ (b'<' | b'>' | b'|' | b'='), kind, width] = description.as_bytes() else {
            return None;
        };
        matches!((kind, width), (b'f', b'4' | b'8') | (b'i' | b'u', b'1' | b'2' | b'4' | b'8'))
            .then(|| Self { big_endian: order == b'>', kind, width: usize::from(width - b'0') })
    }

    fn read(&self, bytes: &[u8]) -> f64 {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };
        let unused = 64 - 8 * self.width;
        match (self.kind, self.width) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', _) => f32::from_bits(bits as u32).into(),
            (b'i', _) => ((bits << unused) as i64 >> unused) as f64,
            _ => bits as f64,
        }
    }
}
