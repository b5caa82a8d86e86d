//! Writing named columns beside the coordinates, in the formats that can hold them.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::column::{Column, Kind, plain_number};
use crate::format::Format;

/// A spreadsheet takes text that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// The most types of atom. Each takes a line in the header.
const MOST_TYPES: u32 = 10_000;

/// A further column of a file that is written.
#[derive(Clone, Debug)]
pub(crate) struct Property {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// Its position among the columns that it comes from.
    pub(crate) source: usize,
}

/// A number that each point has beside its coordinates.
/// [`Encoder::with_numbers`](crate::Encoder::with_numbers) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberColumn {
    /// One with this name, which is a word in lower case.
    Real(&'static str),
    /// The same for a whole number under 2³¹, which is written as one where the format can.
    Whole(&'static str),
}

impl NumberColumn {
    pub(crate) fn property(self, source: usize) -> Property {
        match self {
            Self::Real(name) => Property { name: name.into(), kind: Kind::Real, source },
            Self::Whole(name) => Property { name: name.into(), kind: Kind::Whole, source },
        }
    }
}

/// What a format can hold of some columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Held {
    /// The position of the column that comes before the coordinates: the species in XYZ, or the type in
    /// LAMMPS.
    pub(crate) label: Option<usize>,
    /// The greatest of those types.
    pub(crate) types: Option<u32>,
    pub(crate) properties: Vec<Property>,
}

impl Held {
    /// `taken` are the names that the format has for itself.
    pub(crate) fn of(format: Format, columns: &[Column], taken: Vec<String>) -> Self {
        let mut held = Self::default();
        let mut names: HashMap<String, usize> = taken.into_iter().map(|name| (name, 1)).collect();

        for (source, column) in columns.iter().enumerate() {
            if held.label.is_none() && held.take_as_label(format, column) {
                held.label = Some(source);
                continue;
            }

            let Some(kind) = kind_in(format, column) else { continue };
            let name = match format {
                _ if column.name().is_empty() => "column".into(),
                Format::Ply | Format::Xyz => {
                    column.name().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
                }
                _ => column.name().into(),
            };
            held.properties.push(Property { name: unused(name, &mut names), kind, source });
        }
        held
    }

    fn take_as_label(&mut self, format: Format, column: &Column) -> bool {
        let is_symbol =
            |value: &str| matches!(value.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z']);
        let as_type = |value: &str| {
            value.parse::<u32>().ok().filter(|number| (1..=MOST_TYPES).contains(number))
        };

        match (format, column.name()) {
            (Format::Xyz, "species" | "element") => column.values().all(is_symbol),
            (Format::Lammps, "type") => {
                self.types =
                    column.values().try_fold(1, |most, value| Some(as_type(value)?.max(most)));
                self.types.is_some()
            }
            _ => false,
        }
    }

    pub(crate) fn has(&self, source: usize) -> bool {
        self.label == Some(source)
            || self.properties.iter().any(|property| property.source == source)
    }
}

/// As what a format holds a column, if it can.
fn kind_in(format: Format, column: &Column) -> Option<Kind> {
    let is_a_word = |value: &str| {
        !value.is_empty() && value.chars().all(|c| c.is_ascii_graphic() && !"\"'#\\".contains(c))
    };

    match (format, column.kind()) {
        (Format::Csv | Format::Tsv | Format::GeoJson, kind) => Some(kind),
        (Format::Xyz, Kind::Text | Kind::Json) => {
            column.values().all(is_a_word).then_some(Kind::Text)
        }
        (Format::Ply, Kind::Whole) if is_colour(column) => Some(Kind::Byte),
        (Format::Xyz | Format::Ply, Kind::Whole)
            if column.values().all(|value| value.parse::<i32>().is_ok()) =>
        {
            Some(Kind::Whole)
        }
        (Format::Xyz | Format::Ply, Kind::Whole | Kind::Real) => Some(Kind::Real),
        _ => None,
    }
}

/// Whether a column is a part of a colour, which viewers of PLY expect as a byte.
fn is_colour(column: &Column) -> bool {
    ["red", "green", "blue", "alpha"].contains(&column.name())
        && column.values().all(|value| value.parse::<u8>().is_ok())
}

/// A name, with a number after it if it is taken already in any case. `taken` has the last number that
/// each name was given.
fn unused(name: String, taken: &mut HashMap<String, usize>) -> String {
    let mut candidate = name.clone();
    while taken.contains_key(&candidate.to_lowercase()) {
        let number = taken.entry(name.to_lowercase()).or_insert(1);
        *number += 1;
        candidate = format!("{name}_{number}");
    }
    taken.insert(candidate.to_lowercase(), 1);
    candidate
}

/// Text as a field of CSV or TSV, in which it stays text.
pub(crate) fn field(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(FORMULA_STARTS) && text.parse::<f64>().is_err();
    if !is_formula && !text.contains(['"', ',', ';', '\t', '\n', '\r']) {
        return text.into();
    }

    let guard = if is_formula { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\"")).into()
}

/// Adds one value of a property, with what comes before it. `is_first` says that it is a point's first.
pub(crate) fn push_value(
    format: Format,
    property: &Property,
    value: &str,
    is_first: bool,
    bytes: &mut Vec<u8>,
) {
    let number = || plain_number(value).unwrap_or(f64::NAN);

    match (format, property.kind) {
        (Format::Ply, Kind::Byte) => bytes.push(number() as u8),
        (Format::Ply, Kind::Whole) => bytes.extend((number() as i32).to_le_bytes()),
        (Format::Ply, _) => bytes.extend(number().to_le_bytes()),
        (Format::Xyz, Kind::Real) if number().is_nan() => bytes.extend(b" nan"),
        (Format::Xyz, _) => bytes.extend([" ", value].concat().bytes()),
        (Format::GeoJson, kind) => {
            let separator = if is_first { "" } else { "," };
            let key = serde_json::Value::from(&property.name[..]);
            bytes.extend(format!("{separator}{key}:{}", json_value(kind, value)).bytes());
        }
        (Format::Tsv, _) => bytes.extend(["\t", &field(value)].concat().bytes()),
        _ => bytes.extend([",", &field(value)].concat().bytes()),
    }
}

fn json_value(kind: Kind, value: &str) -> String {
    match (kind, plain_number(value)) {
        _ if value.is_empty() => "null".into(),
        (Kind::Text, _) => serde_json::Value::from(value).to_string(),
        (Kind::Json, _) | (Kind::Whole, Some(_)) => value.into(),
        (_, number) => serde_json::Value::from(number).to_string(),
    }
}
