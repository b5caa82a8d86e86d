//! The paper's claims, each with a measurement and a verdict.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_6};

use chock::compare::printed_inverse;
use chock::{angle_of_area, area_of_angle};
use measure::{Estimate, timed};
use mps::Algorithm;

use super::census::{Census, most_recounts};
use super::speed::{self, PaperRates};
use super::timing::{Race, race_side};
use super::{PREPASSES, PUBLISHED, VARIANCE_RATIO, square};
use crate::lab::{Lab, Result, on_one_thread, worse};
use crate::section::Section;
use crate::table::{Table, row};
use crate::verdict::Verdict;
use crate::words::{grouped, rounds_and_interval, short};

/// A speed agrees if it is within this factor of the paper's, or of the range of its two machines.
const SPEED_SLACK: f64 = 1.5;

/// An angle has 15 digits if its error is under this.
const FIFTEEN_DIGITS: f64 = 5e-15;

/// A claim on what happens in a run.
struct Claim {
    what: &'static str,
    papers_value: &'static str,
    measured: fn(&Census) -> String,
    holds: fn(&Census) -> bool,
}

fn cells_per_sample(run: &Census) -> f64 {
    run.counts.cells as f64 / run.samples as f64
}

const CLAIMS: [Claim; 5] = [
    Claim {
        what: "cells per sample",
        papers_value: "2.87",
        measured: |run| format!("{:.3}", cells_per_sample(run)),
        holds: |run| {
            // The paper's last digit is rounded, and one run has an error of its own.
            let cells = cells_per_sample(run);
            let allowed = 0.005 + 3.0 * cells * (VARIANCE_RATIO / run.samples as f64).sqrt();
            (cells - 2.87).abs() < allowed
        },
    },
    Claim {
        what: "points drawn inside a disk that was scooped out",
        papers_value: "none",
        measured: |run| {
            format!("{} of {}", run.counts.rejections, grouped(run.counts.resamplings as usize))
        },
        holds: |run| run.counts.rejections == 0,
    },
    Claim {
        what: "resamplings of a square",
        papers_value: "at most 9",
        measured: |run| format!("at most {}", run.most_resamplings),
        holds: |run| run.most_resamplings <= 9,
    },
    Claim {
        what: "disks that bound a scooped square",
        papers_value: "at most 9",
        measured: |run| format!("at most {}", run.most_disks),
        holds: |run| run.most_disks <= 9,
    },
    Claim {
        what: "angle of a chock",
        papers_value: "at most π/6 = 0.5236",
        measured: |run| format!("at most {:.4}", run.widest_chock),
        holds: |run| run.widest_chock <= FRAC_PI_6,
    },
];

pub(crate) fn tables(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    on_runs(lab, section)?;
    on_newtons_method(section)?;
    on_speed(lab, section)
}

/// An empty table with the published algorithm and our variant side by side.
fn side_by_side() -> Table {
    Table::new(&format!("claim|the paper's value|{PUBLISHED}|verdict|{}", Algorithm::Deterministic))
}

fn on_runs(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const MOST_RECOUNTS: u32 = 180;

    let side = lab.size(600.0, 200.0);
    let published = Census::of_published(side)?;
    let variant = Census::of_variant(side)?;

    let mut table = side_by_side();
    for Claim { what, papers_value, measured, holds } in CLAIMS {
        let verdict = Verdict::from_fact(holds(&published));
        row!(table, what, papers_value, measured(&published), verdict, measured(&variant));
    }

    let recounts = most_recounts(side)?;
    row!(
        table,
        "changes that its neighbours' resamplings make to a square's count of antecedents, with no prepasses",
        format!("at most {MOST_RECOUNTS}"),
        format!("at most {recounts}"),
        Verdict::from_fact(recounts <= MOST_RECOUNTS),
        "has no counts",
    );

    let caption = format!(
        "On a torus of {side} radii, with {} samples. The verdict is on {PUBLISHED}, which is the \
         paper's Algorithm 1. One run can refute a bound, but cannot prove it. For our variant the \
         resamplings, disks and angles also take in the candidates that its code is able to skip.",
        grouped(published.samples),
    );
    section.table(&table, &caption)
}

fn on_newtons_method(section: &mut Section<'_>) -> Result<()> {
    const THINNEST: f64 = 1e-7;
    const THIN: f64 = 0.1;

    let as_printed: fn(&f64) -> f64 = |area| printed_inverse(area, 5);
    let mut table = Table::new("inverse|angles from|to|worst error|verdict");

    for (name, inverse, from, to) in [
        ("five Newton steps, as printed", as_printed, THIN, FRAC_PI_4),
        ("five Newton steps, as printed", as_printed, THINNEST, THIN),
        ("ours, without cancellation", angle_of_area, THINNEST, FRAC_PI_4),
    ] {
        let error = worst_error(inverse, from, to);
        let verdict = Verdict::from_fact(error < FIFTEEN_DIGITS);
        row!(table, name, short(from), short(to), format!("{error:.1e}"), verdict);
    }

    let caption = format!(
        "The paper claims 15 digits of absolute accuracy for every angle up to π/4, which is taken \
         as an error under {FIFTEEN_DIGITS:e}. Each angle is turned into its area, by our formula \
         without cancellation, and back. Our inverse is the samplers' own, whose tangent is then turned into \
         an angle."
    );
    section.table(&table, &caption)
}

/// The largest absolute error of an inverse, over angles in geometric progression.
fn worst_error(inverse: fn(&f64) -> f64, from: f64, to: f64) -> f64 {
    const STEPS: u32 = 2000;

    let mut worst: f64 = 0.0;
    for step in 0..=STEPS {
        let angle = from * (to / from).powf(f64::from(step) / f64::from(STEPS));
        let error = (inverse(&area_of_angle(&angle)) - angle).abs();
        worst = worse(worst, error);
    }
    worst
}

fn on_speed(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    const PERCENT_SAVED: f64 = 10.0;

    let race = Race::run(lab)?;
    let mut table = side_by_side();
    for pair in [
        [speed::DETERMINISTIC, speed::SEQUENTIAL],
        [speed::SIMPLE, speed::DETERMINISTIC],
        [speed::DETERMINISTIC, speed::VORONOI],
        [speed::DETERMINISTIC, speed::GRID_INNER],
    ] {
        add_speed_ratio(&mut table, pair, &race);
    }

    let saved = percent_saved_by_prepasses(lab)?;
    row!(
        table,
        format!("time that {PREPASSES} prepasses save"),
        format!("{PERCENT_SAVED}%"),
        saved.written(|percent| format!("{percent:.0}%")),
        Verdict::from_interval(saved, [PERCENT_SAVED / SPEED_SLACK, PERCENT_SAVED * SPEED_SLACK]),
        "has no prepasses",
    );

    let caption = format!(
        "At Table 2's size. Each figure is {}. It agrees if all of its interval is within a factor \
         of {SPEED_SLACK} of the paper's values, and disagrees if none is. A ratio compares two \
         programs as much as two algorithms. The paper's GridInner is in Python and ours is not, so \
         that ratio gets no verdict.",
        rounds_and_interval(lab.rounds()),
    );
    section.table(&table, &caption)
}

fn add_speed_ratio(table: &mut Table, [fast, slow]: [PaperRates; 2], race: &Race) {
    let mac = fast.mac / slow.mac;
    let linux = fast.linux / slow.linux;
    let allowed = [mac.min(linux) / SPEED_SLACK, mac.max(linux) * SPEED_SLACK];

    let ratio = race.ratio(fast.algorithm, slow.algorithm);
    let verdict = match slow.algorithm {
        Algorithm::GridInner => Verdict::NotComparable,
        _ => Verdict::from_interval(ratio, allowed),
    };

    let in_variant = |paper: PaperRates| match paper.algorithm {
        PUBLISHED => Algorithm::Deterministic,
        other => other,
    };
    let name = |paper: PaperRates| match paper.algorithm {
        PUBLISHED => "Deterministic-MPS",
        other => other.name(),
    };

    row!(
        table,
        format!("speed of {} ÷ {}", name(fast), name(slow)),
        format!("{} (Mac), {} (Linux)", short(mac), short(linux)),
        ratio.written(short),
        verdict,
        race.ratio(in_variant(fast), in_variant(slow)).written(short),
    );
}

fn percent_saved_by_prepasses(lab: &Lab) -> Result<Estimate> {
    let mut savings = Vec::new();

    for seed in 0..lab.rounds() as u64 {
        let sampler = square(PUBLISHED, race_side(lab)).seed(seed);
        let seconds = |prepasses| -> Result<f64> {
            let (result, seconds) =
                on_one_thread(|| timed(|| sampler.watch_eager(prepasses, |_, _| {})))?;
            result?;
            Ok(seconds)
        };
        savings.push(100.0 * (1.0 - seconds(PREPASSES)? / seconds(0)?));
    }
    Ok(Estimate::of(savings))
}
