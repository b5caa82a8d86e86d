//! The experiments of the articles on Bridson's algorithm.

use std::f64::consts::PI;

use analysis::{Frame, spacing};
use mps::{Algorithm, Domain, Sampler};
use plot::internal::Paint;

use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{P, Panels};
use crate::table::{Table, row};

const SIDE: f64 = 100.0;

/// Panels of point sets in a square, with their points and their measures.
struct Study {
    panels: Panels,
    points: Table,
    measures: Table,
}

impl Study {
    fn new(columns: usize, rows: usize, side: f64) -> Self {
        Self {
            panels: Panels::new(columns, rows, side),
            points: Table::new("set|x|y|z"),
            measures: Table::new("set|points|coverage|least distance|deepest hole"),
        }
    }

    fn record(
        &mut self,
        title: &str,
        coordinates: &[f64],
        dimension: usize,
        radius: f64,
    ) -> Result<()> {
        let found = spacing(coordinates, &Frame::new(vec![SIDE; dimension]))?;
        let ball = if dimension == 2 { PI / 4.0 } else { PI / 6.0 }
            * (radius / SIDE).powi(dimension as i32);
        let figures = [
            found.nearest.len() as f64 * ball,
            found.closest.map_or(f64::NAN, |pair| pair.distance / radius),
            found.hole.depth / radius,
        ];
        let [coverage, least, hole] = figures.map(|figure| format!("{figure:.3}"));
        row!(self.measures, title, found.nearest.len(), coverage, least, hole);
        coordinates.chunks(dimension).for_each(|point| {
            row!(self.points, title, point[0], point[1], point.get(2).unwrap_or(&0.0))
        });
        Ok(())
    }

    fn add(&mut self, title: &str, coordinates: &[f64], radius: f64) -> Result<()> {
        self.panels.points(title, coordinates.as_chunks().0, SIDE, 2.0);
        self.record(title, coordinates, 2, radius)
    }

    fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        section.figure(&self.panels.canvas, &self.points, caption)?;
        section.table(&self.measures, "Coverage is the points' balls of half the radius over the box. Distances are in radii; a hole over 1 has room for another point.")
    }
}

fn sampler(algorithm: Algorithm, radius: f64) -> Sampler {
    Sampler::new(Domain::new([SIDE; 2]), radius).algorithm(algorithm)
}

pub(crate) fn side_by_side(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut study = Study::new(4, 1, 266.0);
    for (title, algorithm) in [
        ("White noise", Algorithm::White),
        ("Jittered grid", Algorithm::Jittered),
        ("Bridson", Algorithm::Bridson),
        ("Maximal", Algorithm::Deterministic),
    ] {
        study.add(title, sampler(algorithm, 3.0).sample()?.coordinates(), 3.0)?;
    }
    study.show(section, "A box of 100 with radius 3.")
}

pub(crate) fn growth(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut study, all) = (Study::new(4, 1, 266.0), sampler(Algorithm::Bridson, 4.0).sample()?);
    study.panels.draw("Growth order, from blue to red", [0.0; 2], SIDE, |sketch| {
        for (rank, point) in all.iter().enumerate() {
            sketch.dots(
                [P::new(point[0], point[1])],
                3.6,
                &format!("hsl({}, 80%, 45%)", 250 - 250 * rank / all.len()),
            );
        }
        sketch.frame();
    });
    study.record("Bridson, filled", all.coordinates(), 2, 4.0)?;
    study.add("Bridson, stopped at 75", &all.coordinates()[..150], 4.0)?;
    study.add(
        "Bridson, a random 75",
        sampler(Algorithm::Bridson, 4.0).count(75).sample()?.coordinates(),
        4.0,
    )?;
    study.add(
        "Maximal, the first 75",
        sampler(Algorithm::Deterministic, 4.0).count(75).sample()?.coordinates(),
        4.0,
    )?;
    study.show(section, "A box of 100 with radius 4. Bridson's algorithm grows outwards, so stopping it early leaves a clump.")
}

pub(crate) fn parameters(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut study = Study::new(4, 2, 266.0);
    for (radius, tries) in
        [(2.5, 30), (4.0, 30), (8.0, 30), (12.0, 30), (4.0, 2), (4.0, 3), (4.0, 8), (4.0, 300)]
    {
        study.add(
            &format!("radius {radius}, {tries} tries"),
            sampler(Algorithm::Bridson, radius).tries(tries).sample()?.coordinates(),
            radius,
        )?;
    }
    study.show(section, "Few tries leave large gaps, and many tries still leave some.")
}

pub(crate) fn in_space(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const RADIUS: f64 = 14.0;
    // A view from above and to one side, as across, up and towards the eye.
    let view = |point: &[f64]| {
        let [x, y, z] = [0, 1, 2].map(|i| point[i] / SIDE - 0.5);
        let (across, depth) = (0.866 * x + 0.5 * y, 0.866 * y - 0.5 * x);
        (P::new(across, 0.94 * z + 0.342 * depth), 0.342 * z - 0.94 * depth)
    };
    let mut study = Study::new(2, 1, 440.0);
    for (title, algorithm) in
        [("Bridson", Algorithm::Bridson), ("Maximal (Simple-MPS)", Algorithm::Simple)]
    {
        let samples = Sampler::new(Domain::new([SIDE; 3]), RADIUS).algorithm(algorithm).sample()?;
        let mut seen: Vec<_> = samples.iter().map(view).collect();
        seen.sort_by(|a, b| a.1.total_cmp(&b.1));
        study.panels.draw(title, [-0.78; 2], 1.56, |sketch| {
            let corner = |bits: usize| view(&[0, 1, 2].map(|i| SIDE * (bits >> i & 1) as f64)).0;
            for (from, axis) in (0..8)
                .flat_map(|from| (0..3).map(move |axis| (from, axis)))
                .filter(|(from, axis)| from >> axis & 1 == 0)
            {
                sketch.path([corner(from), corner(from | 1 << axis)], &Paint::line("#777777", 0.8));
            }
            for (point, nearness) in seen {
                let paint = Paint::fill(&format!("hsl(205, 75%, {:.0}%)", 58.0 - 45.0 * nearness))
                    .outlined("white", 0.6);
                sketch.canvas.circles([sketch.place(point)], 6.0, &paint);
            }
        });
        study.record(title, samples.coordinates(), 3, RADIUS)?;
    }
    study.show(section, "A cube of 100 with radius 14. Nearer points are darker.")
}
