//! The kinds of argument that several commands take.

use std::str::FromStr;

use clap::Args;

/// A number, kept as it was typed so that it can be read at any precision.
#[derive(Clone, Debug)]
pub(crate) struct Decimal {
    pub(crate) value: f64,
    #[cfg_attr(not(feature = "mpfr"), expect(dead_code))]
    pub(crate) text: String,
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let value = text
            .parse()
            .map_err(|_| format!("{text:?} is not a number such as 12, -0.5 or 1e3"))?;
        Ok(Self { value, text: text.into() })
    }
}

/// Numbers between commas.
#[derive(Clone, Debug)]
pub(crate) struct List(pub(crate) Vec<Decimal>);

impl List {
    pub(crate) fn values(&self) -> Vec<f64> {
        self.0.iter().map(|number| number.value).collect()
    }
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<_, String> = text.split(',').map(str::parse).collect();
        numbers
            .map(Self)
            .map_err(|error| format!("{error}; put commas between numbers, as in 120,80"))
    }
}

/// A whole number in a range, which may be typed as 1e9.
pub(crate) fn count<const LEAST: u64, const MOST: u64>(text: &str) -> Result<u64, String> {
    let whole = |x: &f64| x.fract() == 0.0 && (0.0..u64::MAX as f64).contains(x);
    let count = text.parse().ok().or_else(|| text.parse().ok().filter(whole).map(|x| x as u64));
    count
        .filter(|count| (LEAST..=MOST).contains(count))
        .ok_or(format!("it must be a whole number from {LEAST} to {MOST}"))
}

/// A box or a torus.
#[derive(Args, Clone, Debug)]
pub(crate) struct BoxArguments {
    /// The sides of the box
    #[arg(long, value_name = "W,H", allow_hyphen_values = true)]
    pub(crate) size: Option<List>,

    /// The lowest corner of the box [default: zero]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, requires = "size")]
    pub(crate) origin: Option<List>,

    /// Join opposite sides of the box, so that the points tile
    #[arg(long)]
    pub(crate) periodic: bool,
}

impl BoxArguments {
    /// The lowest corner and the sides, if a size was given.
    pub(crate) fn extent(&self) -> Option<(Vec<f64>, Vec<f64>)> {
        let size = self.size.as_ref()?.values();
        Some((self.origin.as_ref().map_or_else(|| vec![0.0; size.len()], List::values), size))
    }

    pub(crate) fn frame(&self) -> Option<analysis::Frame> {
        self.extent()
            .map(|(origin, size)| analysis::Frame::new(size).origin(origin).periodic(self.periodic))
    }
}
