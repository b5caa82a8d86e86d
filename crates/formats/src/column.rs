//! What a file says of each point, beside its coordinates.

use serde_json::Value;

/// What stands for a number that is not known.
const MISSING: [&str; 8] = ["", "NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL"];

/// A named value for each point, as the file spells it.
///
/// # Examples
///
/// ```
/// use chockfull_formats::PointReader;
///
/// let file = PointReader::new().keep_columns(true).parse(b"x,y,species\n1,2,oak\n3,4,ash\n")?;
/// let column = &file.sets[0].columns[0];
/// assert_eq!((column.name(), column.get(1)), ("species", Some("ash")));
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    name: String,
    /// All the values, and where each ends.
    text: String,
    ends: Vec<usize>,
    /// Whether JSON gave it any string, and anything that is neither a string nor a number.
    has_strings: bool,
    has_structures: bool,
}

/// What all the values of a column are, apart from those that are missing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Whole,
    /// Whole, and to be written as a byte.
    Byte,
    Real,
    Text,
    /// JSON's flags, lists and objects.
    Json,
}

impl Column {
    pub(crate) fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            text: String::new(),
            ends: Vec::new(),
            has_strings: false,
            has_structures: false,
        }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value of the point at this position. It is empty where the file has none.
    pub fn get(&self, point: usize) -> Option<&str> {
        let end = *self.ends.get(point)?;
        let start = point.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.text[start..end])
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.name.is_ascii() && self.text.is_ascii()
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).filter_map(|point| self.get(point))
    }

    pub(crate) fn push(&mut self, value: &str) {
        self.text.push_str(value);
        self.ends.push(self.text.len());
    }

    /// Gives the points before this position that have no value an empty one.
    pub(crate) fn fill_up_to(&mut self, point: usize) {
        self.ends.resize(point.max(self.len()), self.text.len());
    }

    pub(crate) fn push_number(&mut self, value: f64) {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            self.push(&(value as i64).to_string());
        } else if value.is_finite() {
            self.push(zmij::Buffer::new().format(value));
        } else {
            self.push("");
        }
    }

    pub(crate) fn push_json(&mut self, value: &Value) {
        self.has_strings |= value.is_string();
        self.has_structures |= value.is_boolean() || value.is_array() || value.is_object();

        match value {
            Value::Null => self.push(""),
            Value::String(text) => self.push(text),
            other => self.push(&other.to_string()),
        }
    }

    /// The same with decimal points, if all its values are numbers with decimal commas.
    pub(crate) fn with_decimal_points(self) -> Self {
        let changed = Self { text: self.text.replace(',', "."), ..self.clone() };
        if changed.kind() == Kind::Real { changed } else { self }
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.has_strings {
            return Kind::Text;
        }
        if self.has_structures {
            return Kind::Json;
        }

        let known = || self.values().filter(|value| !MISSING.contains(value));
        if !known().all(|value| plain_number(value).is_some()) {
            Kind::Text
        } else if known()
            .all(|value| value.bytes().all(|byte| byte == b'-' || byte.is_ascii_digit()))
        {
            Kind::Whole
        } else {
            Kind::Real
        }
    }
}

/// The value of a finite number in its usual spelling. A code such as 007 or +44 is text.
pub(crate) fn plain_number(text: &str) -> Option<f64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..]) {
        return None;
    }
    text.parse().ok().filter(|number: &f64| number.is_finite())
}
