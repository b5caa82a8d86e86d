//! The numbers that a run is made in.

use mps::{Domain, Real, Shape};

use crate::arguments::Decimal;
use crate::destination::{Batch, Style};
use crate::failure::Failure;

pub(crate) trait Number: Real {
    fn read(decimal: &Decimal, bits: u32) -> Self;

    fn inside(shape: &Shape) -> Result<Domain<Self>, Failure>;

    fn prepare(style: &Style, coordinates: &[Self], times: &[Self]) -> Result<Batch, Failure>;
}

impl Number for f64 {
    fn read(decimal: &Decimal, _bits: u32) -> Self {
        decimal.value
    }

    fn inside(shape: &Shape) -> Result<Domain, Failure> {
        Ok(Domain::shape(shape.clone()))
    }

    fn prepare(style: &Style, coordinates: &[Self], times: &[Self]) -> Result<Batch, Failure> {
        Ok(style.prepare(coordinates, times))
    }
}

#[cfg(feature = "mpfr")]
impl Number for mps::Big {
    /// Whatever f64 reads and MPFR does not is no finite number, and is refused as NaN is.
    fn read(decimal: &Decimal, bits: u32) -> Self {
        Self::parse(&decimal.text, bits).unwrap_or_else(|| Self::exactly(f64::NAN))
    }

    fn inside(_shape: &Shape) -> Result<Domain<Self>, Failure> {
        Err(Failure::refused("shapes are in f64, so they cannot go with a chosen precision"))
    }

    fn prepare(style: &Style, coordinates: &[Self], times: &[Self]) -> Result<Batch, Failure> {
        match style {
            Style::Points(encoder) if encoder.format().holds_all_digits() => {
                let digits =
                    |number: &Self, bytes: &mut Vec<u8>| bytes.extend(number.to_string().bytes());
                Ok(Batch::Encoded(encoder.encode_digits(coordinates, times, digits)?))
            }
            _ => {
                let [coordinates, times] = [coordinates, times]
                    .map(|all| all.iter().map(Self::to_f64).collect::<Vec<_>>());
                Ok(style.prepare(&coordinates, &times))
            }
        }
    }
}
