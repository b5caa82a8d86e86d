//! Reports in a form that any front end can hand out.

/// Rows of numbers, one after another.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// How many numbers make a row.
    pub width: usize,
    /// All the numbers.
    pub values: Vec<f64>,
}

/// Named values, in order.
pub type Record = Vec<(&'static str, Value)>;

/// One entry of a report. Unlike JSON it can hold an infinite distance.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// There is no such thing, as there is no closest pair of one point.
    Missing,
    /// Yes or no.
    Flag(bool),
    /// A count or a position.
    Whole(usize),
    /// A measure.
    Number(f64),
    /// Several values.
    List(Vec<Value>),
    /// Several named values.
    Record(Record),
}

impl Value {
    pub(crate) fn numbers(values: &[f64]) -> Self {
        Self::List(values.iter().copied().map(Self::Number).collect())
    }

    pub(crate) fn optional(value: Option<f64>) -> Self {
        value.map_or(Self::Missing, Self::Number)
    }

    /// As indented JSON, in which a number that is not finite is `null`.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.json())
    }

    fn json(&self) -> serde_json::Value {
        match self {
            Self::Missing => serde_json::Value::Null,
            Self::Flag(flag) => (*flag).into(),
            Self::Whole(whole) => (*whole).into(),
            Self::Number(number) => (*number).into(),
            Self::List(items) => items.iter().map(Self::json).collect(),
            Self::Record(entries) => {
                entries.iter().map(|(key, value)| (*key, value.json())).collect()
            }
        }
    }
}
