//! What each format of text writes around the numbers of a point.

use crate::format::Format;

/// The text around the numbers of one point.
#[derive(Default)]
pub(crate) struct Punctuation {
    pub(crate) before_point: &'static str,
    /// The species or the type of an atom that has none of its own.
    pub(crate) label: &'static str,
    pub(crate) between_coordinates: &'static str,
    pub(crate) after_coordinates: &'static str,
    /// What comes before each further number. In GeoJSON that is its key.
    pub(crate) before_number: &'static str,
    pub(crate) after_point: &'static str,
}

impl Punctuation {
    /// That of a text format, for points with `dimension` coordinates.
    pub(crate) fn of(format: Format, dimension: usize) -> Self {
        match format {
            Format::Csv => Self::delimited(","),
            Format::Tsv => Self::delimited("\t"),
            Format::Json => Self { before_point: ",\n[", after_point: "]", ..Self::delimited(",") },
            Format::Eps => {
                Self { between_coordinates: " ", after_point: " p\n", ..Self::default() }
            }
            Format::Xyz | Format::Lammps => Self {
                label: if format == Format::Xyz { "X " } else { "1 " },
                // They always have three coordinates.
                after_coordinates: match dimension {
                    1 => " 0 0",
                    2 => " 0",
                    _ => "",
                },
                ..Self::delimited(" ")
            },
            Format::GeoJson => Self {
                before_point: ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[",
                label: "",
                between_coordinates: ",",
                after_coordinates: "]},\"properties\":{",
                before_number: "",
                after_point: "}}",
            },
            _ => Self::delimited(" "),
        }
    }

    /// A line for each point, with `delimiter` between its numbers.
    fn delimited(delimiter: &'static str) -> Self {
        Self {
            between_coordinates: delimiter,
            before_number: delimiter,
            after_point: "\n",
            ..Self::default()
        }
    }
}

/// Adds a point's text up to the end of its coordinates.
#[inline]
pub(crate) fn push_coordinates<T>(
    punctuation: &Punctuation,
    label: &str,
    point: &[T],
    push_digits: impl Fn(&T, &mut Vec<u8>),
    bytes: &mut Vec<u8>,
) {
    push_punctuation(punctuation.before_point, bytes);
    push_punctuation(label, bytes);

    for (axis, coordinate) in point.iter().enumerate() {
        if axis > 0 {
            push_punctuation(punctuation.between_coordinates, bytes);
        }
        push_digits(coordinate, bytes);
    }
    push_punctuation(punctuation.after_coordinates, bytes);
}

/// Goes byte by byte, since most punctuation is one byte or none.
pub(crate) fn push_punctuation(text: &str, bytes: &mut Vec<u8>) {
    for byte in text.bytes() {
        bytes.push(byte);
    }
}

#[inline]
pub(crate) fn push_shortest_digits(value: &f64, bytes: &mut Vec<u8>) {
    let mut digits = zmij::Buffer::new();
    bytes.extend_from_slice(digits.format(*value).as_bytes());
}
