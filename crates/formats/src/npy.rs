//! NumPy's `.npy`.

use crate::error::{ReadError, quoted};
use crate::points::Points;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// The version that is written: major and minor.
const VERSION: [u8; 2] = [1, 0];

/// Room for any count, and a multiple of 64 as the format asks.
const HEADER_LENGTH: usize = 128;

/// The header of an array of little-endian f64, stored row by row.
pub(crate) fn header(rows: u64, columns: usize) -> Vec<u8> {
    let text_length = HEADER_LENGTH - MAGIC.len() - VERSION.len() - size_of::<u16>();
    let dictionary =
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let text = format!("{dictionary:width$}\n", width = text_length - 1);

    [MAGIC, &VERSION, &(text_length as u16).to_le_bytes(), text.as_bytes()].concat()
}

/// Reads an array of shape (n, d) or (n,), of floats or integers, in either order and byte order.
pub(crate) fn parse(bytes: &[u8]) -> Result<Points, ReadError> {
    let Some((header, data)) = Header::split_off(bytes) else {
        return Err(ReadError::new("the .npy header is cut short"));
    };
    let dtype = header.dtype()?;

    let shape = match header.shape()?[..] {
        [0] => return Ok(Points::default()),
        [rows] => Shape { rows, columns: 1 },
        [rows, columns] if columns > 0 => Shape { rows, columns },
        ref other => {
            let cause = format!("the array's shape is {other:?}; it must be (n, d)");
            return Err(ReadError::new(cause));
        }
    };
    check_length(data, shape, dtype.size)?;

    let Shape { rows, columns } = shape;
    let is_fortran_order = header.is_fortran_order();
    let coordinate = |index: usize| {
        let stored =
            if is_fortran_order { index % columns * rows + index / columns } else { index };
        dtype.read(&data[stored * dtype.size..][..dtype.size])
    };
    Points::checked(columns, (0..rows * columns).map(coordinate).collect())
}

#[derive(Clone, Copy)]
struct Shape {
    rows: usize,
    columns: usize,
}

/// Checks that `data` holds exactly the array, before anything is allocated for it.
fn check_length(data: &[u8], shape: Shape, item_size: usize) -> Result<(), ReadError> {
    let Shape { rows, columns } = shape;
    let needed = (rows as u128 * columns as u128).saturating_mul(item_size as u128);
    let found = data.len() as u128;
    if needed == found {
        return Ok(());
    }

    let fault = if needed > found { "is cut short" } else { "holds more than one array" };
    Err(ReadError::new(format!(
        "the file {fault}: shape ({rows}, {columns}) needs {needed} bytes, and there are {found}"
    )))
}

/// The Python dictionary that describes an array.
struct Header {
    /// Its text, with all quotes made single.
    dictionary: String,
}

impl Header {
    /// The header of a file and the data after it, unless the file ends first.
    fn split_off(bytes: &[u8]) -> Option<(Self, &[u8])> {
        // After the version comes the header's length, in two bytes for version 1 and else in four.
        let (length, rest) = match bytes.strip_prefix(MAGIC)? {
            [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
            [_, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
            _ => return None,
        };
        let (text, data) = rest.split_at_checked(length as usize)?;

        let dictionary = String::from_utf8_lossy(text).replace('"', "'");
        Some((Self { dictionary }, data))
    }

    /// The text under `key`, from after its opening quote or bracket up to `end`.
    fn value(&self, key: &str, end: char) -> Option<&str> {
        let (_, after_key) = self.dictionary.split_once(&format!("'{key}'"))?;
        let after_colon = after_key.trim_start().strip_prefix(':')?.trim_start();
        let value = after_colon.trim_start_matches(['\'', '(']).split(end).next()?;
        Some(value.trim())
    }

    fn dtype(&self) -> Result<Dtype, ReadError> {
        let description = self.value("descr", '\'').ok_or_else(|| unreadable("type"))?;
        if let Some(dtype) = Dtype::parse(description) {
            return Ok(dtype);
        }

        let name = quoted(if description.starts_with('[') { "a record" } else { description });
        Err(ReadError::new(format!("the array's type is {name}; save it as float64 or float32")))
    }

    fn shape(&self) -> Result<Vec<usize>, ReadError> {
        let tuple = self.value("shape", ')').ok_or_else(|| unreadable("shape"))?;

        let mut shape = Vec::new();
        for length in tuple.split(',').map(str::trim).filter(|length| !length.is_empty()) {
            // Python 2 ends a long integer with L.
            let digits = length.trim_end_matches('L');
            shape.push(digits.parse().map_err(|_| unreadable("shape"))?);
        }
        Ok(shape)
    }

    /// Whether the array is stored column by column.
    fn is_fortran_order(&self) -> bool {
        self.value("fortran_order", ',').is_some_and(|value| value.starts_with("True"))
    }
}

fn unreadable(what: &str) -> ReadError {
    ReadError::new(format!("the .npy header has no readable {what}"))
}

/// The type of an array's items.
struct Dtype {
    big_endian: bool,
    kind: Kind,
    /// In bytes.
    size: usize,
}

#[derive(Clone, Copy)]
enum Kind {
    Double,
    Single,
    Signed,
    Unsigned,
}

impl Dtype {
    /// Reads a description such as `<f8`: the byte order, the kind and the size.
    fn parse(description: &str) -> Option<Self> {
        let &[order @ (b'<' | b'>' | b'|' | b'='), kind, size] = description.as_bytes() else {
            return None;
        };
        let kind = match (kind, size) {
            (b'f', b'8') => Kind::Double,
            (b'f', b'4') => Kind::Single,
            (b'i', b'1' | b'2' | b'4' | b'8') => Kind::Signed,
            (b'u', b'1' | b'2' | b'4' | b'8') => Kind::Unsigned,
            _ => return None,
        };
        Some(Self { big_endian: order == b'>', kind, size: usize::from(size - b'0') })
    }

    /// The value of one item.
    fn read(&self, bytes: &[u8]) -> f64 {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };

        match self.kind {
            Kind::Double => f64::from_bits(bits),
            Kind::Single => f32::from_bits(bits as u32).into(),
            Kind::Signed => {
                // Shifting up and back down extends the sign.
                let unused = 64 - 8 * self.size;
                ((bits << unused) as i64 >> unused) as f64
            }
            Kind::Unsigned => bits as f64,
        }
    }
}
