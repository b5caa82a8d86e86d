//! The errors in f64 of a chock's area and its inverse, as printed and without cancellation.

use std::f64::consts::FRAC_PI_4;

use chock::compare::{newton_at_fixed_precision, printed_area, printed_inverse};
use chock::{Big, Real, angle_of_area, area_of_angle};
use plot::internal::Scale;

use super::bits::number;
use super::plot::Plot;
use crate::lab::{Lab, Result, worse};
use crate::section::Section;
use crate::words::grouped;

/// The precision that errors in f64 are measured against.
const REFERENCE_BITS: u32 = 1024;

/// The most Newton steps that are shown.
const MOST_STEPS: u32 = 7;

/// An error is the worst of this many angles.
const ANGLES_PER_BIN: u32 = 40;

pub(crate) fn errors(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let reference = Reference::new()?;
    error_against_steps(section, &reference)?;
    error_against_angle(section, &reference)
}

/// Measures results in f64 against the same in [`REFERENCE_BITS`].
struct Reference {
    /// A zero with the precision of f64.
    double: Big,
    /// A zero with the precision of the reference.
    fine: Big,
}

impl Reference {
    fn new() -> Result<Self> {
        let double = number("0", f64::MANTISSA_DIGITS)?;
        let fine = number("0", REFERENCE_BITS)?;
        Ok(Self { double, fine })
    }

    fn error_of_area(&self, found: f64, angle: f64) -> f64 {
        self.relative_error(found, &area_of_angle(&self.fine.like(angle)))
    }

    fn error_of_angle(&self, found: f64, area: f64) -> f64 {
        self.relative_error(found, &angle_of_area(&self.fine.like(area)))
    }

    /// It is at least a sixteenth of the last place, so that it shows on a logarithmic axis.
    fn relative_error(&self, found: f64, exact: &Big) -> f64 {
        let found = self.double.like(found);
        let least = found.epsilon().to_f64() / 16.0;
        worse(((found - exact) / exact).abs().to_f64(), least)
    }
}

fn error_against_steps(section: &mut Section<'_>, reference: &Reference) -> Result<()> {
    let mut plot = Plot::new(
        "Error against Newton steps, in f64",
        Scale::linear("steps"),
        Scale::logarithmic("relative error of the angle"),
        "method|steps|error",
    );

    let mut endings = Vec::new();
    for (label, angle) in [("π/4", FRAC_PI_4), ("0.01", 0.01), ("1e-5", 1e-5)] {
        let area = area_of_angle(&angle);
        let printed = errors_by_step(reference, printed_inverse, area);
        let ours = errors_by_step(reference, newton_at_fixed_precision, area);

        let [printed_end, our_end] = [&printed, &ours].map(|errors| errors[MOST_STEPS as usize][1]);
        endings.push(format!("{printed_end:.0e} against {our_end:.0e} at φ = {label}"));

        plot = plot
            .with(&format!("as printed, φ = {label}"), printed)
            .with(&format!("no cancellation, φ = {label}"), ours);
    }

    let caption = format!(
        "Both start from the paper's first guess. After {MOST_STEPS} steps the error as printed, and \
         that without cancellation, are {}. An error under a sixteenth of the last place is shown as that.",
        endings.join("; ")
    );
    plot.show(section, &caption)
}

/// The error of an inverse after each number of Newton steps, from none on.
fn errors_by_step(
    reference: &Reference,
    inverse: fn(&f64, u32) -> f64,
    area: f64,
) -> Vec<[f64; 2]> {
    let mut errors = Vec::new();
    for steps in 0..=MOST_STEPS {
        let error = reference.error_of_angle(inverse(&area, steps), area);
        errors.push([steps.into(), error]);
    }
    errors
}

fn error_against_angle(section: &mut Section<'_>, reference: &Reference) -> Result<()> {
    let plot = Plot::new(
        "Error against angle, in f64",
        Scale::logarithmic("angle φ"),
        Scale::logarithmic("worst relative error"),
        "method|angle|error",
    );

    let caption = format!(
        "The worst of {ANGLES_PER_BIN} angles round each mark, against {} bits. Our inverse is the \
         samplers' own. Our area is from the angle, where theirs is from the tangent.",
        grouped(REFERENCE_BITS as usize)
    );
    plot.with("area as printed", area_errors(reference, printed_area))
        .with("inverse as printed", inverse_errors(reference, |area| printed_inverse(area, 5)))
        .with("our area", area_errors(reference, area_of_angle))
        .with("our inverse", inverse_errors(reference, angle_of_area))
        .show(section, &caption)
}

fn area_errors(reference: &Reference, area: fn(&f64) -> f64) -> Vec<[f64; 2]> {
    worst_by_angle(|angle| reference.error_of_area(area(&angle), angle))
}

fn inverse_errors(reference: &Reference, inverse: fn(&f64) -> f64) -> Vec<[f64; 2]> {
    worst_by_angle(|angle| {
        let area = area_of_angle(&angle);
        reference.error_of_angle(inverse(&area), area)
    })
}

/// For bins of angles down from just under π/4, the middle of each and the worst error in it.
fn worst_by_angle(error: impl Fn(f64) -> f64) -> Vec<[f64; 2]> {
    const WIDEST: f64 = 0.785;
    const BINS: u32 = 23;
    const BINS_PER_DECADE: f64 = 3.0;

    let angle_at = |position: f64| WIDEST * 10f64.powf(-position / BINS_PER_DECADE);

    let mut points = Vec::new();
    for bin in (0..BINS).map(f64::from) {
        let mut worst: f64 = 0.0;
        for step in 0..ANGLES_PER_BIN {
            let angle = angle_at(bin + f64::from(step) / f64::from(ANGLES_PER_BIN));
            worst = worse(worst, error(angle));
        }
        points.push([angle_at(bin + 0.5), worst]);
    }
    points
}
