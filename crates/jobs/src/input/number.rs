//! Numbers that can be read at any precision.

use std::str::FromStr;

/// A number, kept as it was typed if it came as text.
#[derive(Clone, Debug)]
pub struct Number {
    value: f64,
    #[cfg_attr(not(feature = "mpfr"), expect(dead_code))]
    text: Option<String>,
}

impl Number {
    /// The nearest f64.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// Several numbers.
    pub fn list(values: impl IntoIterator<Item = f64>) -> Vec<Self> {
        values.into_iter().map(Self::from).collect()
    }

    pub(crate) fn values(numbers: &[Self]) -> Vec<f64> {
        numbers.iter().map(Self::value).collect()
    }

    /// The number to this many bits. Whatever f64 reads and MPFR does not is no finite number, and
    /// becomes NaN, which every check refuses.
    #[cfg(feature = "mpfr")]
    pub(crate) fn to_big(&self, bits: u32) -> mps::Big {
        use mps::{Big, Real};

        let text = self.text.clone().unwrap_or_else(|| format!("{:e}", self.value));
        Big::parse(&text, bits).unwrap_or_else(|| Big::exactly(f64::NAN))
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self { value, text: None }
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        match text.parse() {
            Ok(value) => Ok(Self { value, text: Some(text.into()) }),
            Err(_) => Err(format!("{text:?} is not a number such as 12, -0.5 or 1e3")),
        }
    }
}
