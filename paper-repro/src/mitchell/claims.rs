//! The paper's claims, each with a measurement and a verdict.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_6};

use chock::compare::printed_inverse;
use chock::{angle_of_area, area_of_angle};
use geom::{Partition, Piece};
use mps::{Algorithm, Candidate};

use super::speed::{self, PaperRates, Performance, at_a_million, rate_of};
use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::table::{Table, row, short};

/// A speed ratio agrees if it is within this factor of the range of the paper's two machines.
const SPEED_SLACK: f64 = 1.5;

/// An angle has 15 digits if its error is under this.
const FIFTEEN_DIGITS: f64 = 5e-15;

struct Finding {
    claim: String,
    papers_value: String,
    measured: String,
    agrees: bool,
}

pub(crate) fn table(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut findings = vec![cells_per_sample(lab)?];

    let history = square(Algorithm::Deterministic, lab.size(400.0, 60.0)).history()?;
    findings.push(resamplings(&history));
    findings.push(widest_chock(&history));
    findings.extend(newton_accuracy());

    let measured = at_a_million(lab)?;
    for [fast, slow] in [
        [speed::DETERMINISTIC, speed::SEQUENTIAL],
        [speed::SIMPLE, speed::DETERMINISTIC],
        [speed::DETERMINISTIC, speed::VORONOI],
        [speed::DETERMINISTIC, speed::GRID_INNER],
    ] {
        findings.push(speed_ratio(fast, slow, &measured));
    }

    let mut table = Table::new("claim|the paper's value|measured|verdict");
    for finding in findings {
        let verdict = if finding.agrees { "agrees" } else { "disagrees" };
        row!(table, finding.claim, finding.papers_value, finding.measured, verdict);
    }

    let candidates = history.len();
    let caption = format!(
        "Resamplings and angles are over {candidates} candidates. The printed formulas cancel for \
         thin chocks. A speed ratio agrees if it is within a factor of {SPEED_SLACK} of the \
         paper's range; ratios compare implementations as much as algorithms."
    );
    section.table(&table, &caption)
}

fn cells_per_sample(lab: &Lab) -> Result<Finding> {
    const CLAIMED: f64 = 2.87;

    let samples = square(Algorithm::Deterministic, lab.size(1200.0, 400.0)).sample()?;
    let cells = samples.counts().cells as f64 / samples.len() as f64;

    Ok(Finding {
        claim: "cells per sample".into(),
        papers_value: CLAIMED.to_string(),
        measured: format!("{cells:.3}"),
        agrees: (cells - CLAIMED).abs() < 0.01,
    })
}

fn resamplings(history: &[Candidate]) -> Finding {
    const CLAIMED: u8 = 9;

    let most = history.iter().map(|candidate| candidate.number).max().unwrap_or(0);

    Finding {
        claim: "resamplings of a square".into(),
        papers_value: format!("at most {CLAIMED}"),
        measured: format!("at most {most}"),
        agrees: most <= CLAIMED,
    }
}

fn widest_chock(history: &[Candidate]) -> Finding {
    let mut widest: f64 = 0.0;
    for candidate in history {
        for piece in Partition::of(&candidate.region).pieces() {
            if let Piece::Chock(chock) = piece {
                widest = widest.max(chock.shape().angle());
            }
        }
    }

    Finding {
        claim: "angle of a chock".into(),
        papers_value: "at most π/6 = 0.5236".into(),
        measured: format!("at most {widest:.4}"),
        agrees: widest <= FRAC_PI_6,
    }
}

fn newton_accuracy() -> [Finding; 3] {
    let as_printed = |area: &f64| printed_inverse(area, 5);
    let finding = |claim: &str, error: f64| Finding {
        claim: claim.into(),
        papers_value: "15 digits, absolute".into(),
        measured: format!("error {error:.1e}"),
        agrees: error < FIFTEEN_DIGITS,
    };

    [
        finding(
            "five Newton steps as printed, angles from 0.1 to π/4",
            worst_error(as_printed, 0.1, FRAC_PI_4),
        ),
        finding(
            "five Newton steps as printed, thin chocks from 1e-7 to 0.1",
            worst_error(as_printed, 1e-7, 0.1),
        ),
        finding(
            "two Newton steps without cancellation (ours), from 1e-7 to π/4",
            worst_error(angle_of_area, 1e-7, FRAC_PI_4),
        ),
    ]
}

/// The largest absolute error of an inverse, over angles in geometric progression.
fn worst_error(inverse: fn(&f64) -> f64, from: f64, to: f64) -> f64 {
    const STEPS: u32 = 2000;

    let mut worst: f64 = 0.0;
    for step in 0..=STEPS {
        let angle = from * (to / from).powf(f64::from(step) / f64::from(STEPS));
        let error = (inverse(&area_of_angle(&angle)) - angle).abs();
        worst = worst.max(error);
    }
    worst
}

fn speed_ratio(fast: PaperRates, slow: PaperRates, measured: &[Performance]) -> Finding {
    let mac = fast.mac / slow.mac;
    let linux = fast.linux / slow.linux;
    let allowed = mac.min(linux) / SPEED_SLACK..=mac.max(linux) * SPEED_SLACK;

    let ratio = rate_of(fast.algorithm, measured) / rate_of(slow.algorithm, measured);

    Finding {
        claim: format!("speed of {} ÷ {}", fast.algorithm, slow.algorithm),
        papers_value: format!("{} (Mac), {} (Linux)", short(mac), short(linux)),
        measured: short(ratio),
        agrees: allowed.contains(&ratio),
    }
}
