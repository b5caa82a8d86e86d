//! NumPy's `.npy`.

use crate::axes::choice::add_array;
use crate::dtype::{Dtype, Kind};
use crate::error::{ReadError, quoted};
use crate::memory;
use crate::points::{Array, PointSet};
use crate::reading::{Axes, Reading};

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// The version that is written: major and minor.
const VERSION: [u8; 2] = [1, 0];

/// Room for any count, and a multiple of 64 as the format asks.
const HEADER_LENGTH: usize = 128;

/// An array of three axes whose last is longer than this is a volume, and no sets of points.
const MOST_AXES_OF_SETS: usize = 8;

/// The header of an array of little-endian f64, stored row by row.
pub(crate) fn header(rows: u64, columns: usize) -> Vec<u8> {
    let text_length = HEADER_LENGTH - MAGIC.len() - VERSION.len() - size_of::<u16>();
    let dictionary =
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let text = format!("{dictionary:width$}\n", width = text_length - 1);

    [MAGIC, &VERSION, &(text_length as u16).to_le_bytes(), text.as_bytes()].concat()
}

/// Reads an array of floats or integers, in either order and byte order. Its shape is (n, d) or (n,),
/// or (k, n, d) for k sets.
pub(crate) fn read(bytes: &[u8], reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let Some((header, data)) = Header::split_off(bytes) else {
        return Err(ReadError::new("the .npy header is cut short"));
    };
    let dtype = header.dtype()?;

    let lengths = header.shape()?;
    let [sets, rows, columns] = match lengths[..] {
        [0] => return reading.add_only(PointSet::default(), Axes::Unnamed),
        [rows] => [1, rows, 1],
        [rows, columns] if columns > 0 => [1, rows, columns],
        [sets, rows, columns] if rows > 0 && (1..=MOST_AXES_OF_SETS).contains(&columns) => {
            [sets, rows, columns]
        }
        _ => {
            let cause = format!(
                "the array's shape is {lengths:?}; it must be (n, d), or (k, n, d) for k sets"
            );
            return Err(ReadError::new(cause));
        }
    };
    check_length(data, &lengths, dtype.size)?;

    let strides = if header.is_fortran_order() {
        [1, sets, sets * rows]
    } else {
        [rows * columns, columns, 1]
    };
    for set in 0..sets {
        if !reading.meet_set() {
            continue;
        }
        let coordinate = |index: usize| {
            let stored =
                set * strides[0] + index / columns * strides[1] + index % columns * strides[2];
            dtype.read(&data[stored * dtype.size..][..dtype.size])
        };
        add_array(reading, columns, (0..rows * columns).map(coordinate).collect())?;
    }
    Ok(())
}

/// Reads an array of any shape.
pub(crate) fn read_array(bytes: &[u8]) -> Result<Array, ReadError> {
    let Some((header, data)) = Header::split_off(bytes) else {
        return Err(ReadError::new("the .npy header is cut short"));
    };
    let dtype = header.dtype()?;
    let shape = header.shape()?;
    check_length(data, &shape, dtype.size)?;
    memory::check((data.len() / dtype.size * size_of::<f64>()) as u64, u64::MAX)?;

    let value = |stored: usize| dtype.read(&data[stored * dtype.size..][..dtype.size]);
    let positions = 0..data.len() / dtype.size;
    let values = if header.is_fortran_order() {
        positions.map(|position| value(in_fortran_order(position, &shape))).collect()
    } else {
        positions.map(value).collect()
    };
    Ok(Array { shape, values })
}

/// Where a value is stored if the first axis changes fastest, given where it is if the last does.
fn in_fortran_order(mut position: usize, shape: &[usize]) -> usize {
    let mut stored = 0;
    for &length in shape.iter().rev() {
        stored = stored * length + position % length;
        position /= length;
    }
    stored
}

/// Checks that `data` holds exactly the array, before anything is allocated for it.
fn check_length(data: &[u8], shape: &[usize], item_size: usize) -> Result<(), ReadError> {
    let needed =
        shape.iter().fold(item_size as u128, |bytes, &length| bytes.saturating_mul(length as u128));
    let found = data.len() as u128;
    if needed == found {
        return Ok(());
    }

    let fault = if needed > found { "is cut short" } else { "holds more than one array" };
    let lengths: Vec<String> = shape.iter().map(usize::to_string).collect();
    Err(ReadError::new(format!(
        "the file {fault}: shape ({}) needs {needed} bytes, and there are {found}",
        lengths.join(", ")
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
        if let Some(dtype) = parse_dtype(description) {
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

/// Reads a description such as `<f8`: the byte order, the kind and the size.
fn parse_dtype(description: &str) -> Option<Dtype> {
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
    Some(Dtype { big_endian: order == b'>', kind, size: usize::from(size - b'0') })
}
