//! The experiments of the articles on Bridson's algorithm.

use std::f64::consts::PI;

use analysis::{Frame, spacing};
use mps::{Algorithm, Domain, Sampler, Samples};
use plot::internal::Paint;

use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{P, Panels, Sketch};
use crate::table::{Table, row};

/// The side of every square and cube here.
const SIDE: f64 = 100.0;

/// Panels of point sets in a square, with their points and their measures.
struct Study {
    panels: Panels,
    points: Table,
    measures: Table,
}

/// The depth of a set's deepest hole, in radii.
type Depth = f64;

impl Study {
    fn new(columns: usize, rows: usize, panel_side: f64) -> Self {
        Self {
            panels: Panels::new(columns, rows, panel_side),
            points: Table::new("set|x|y|z"),
            measures: Table::new("set|points|coverage|least distance|deepest hole"),
        }
    }

    /// Draws a set in the plane, and records it.
    fn add(&mut self, title: &str, coordinates: &[f64], radius: f64) -> Result<Depth> {
        let (points, _) = coordinates.as_chunks();
        self.panels.points(title, points, SIDE, 2.0);
        self.record(title, coordinates, 2, radius)
    }

    /// Puts a set's measures and its points in the tables.
    fn record(
        &mut self,
        title: &str,
        coordinates: &[f64],
        dimension: usize,
        radius: f64,
    ) -> Result<Depth> {
        let found = spacing(coordinates, &Frame::new(vec![SIDE; dimension]))?;
        let count = found.nearest.len();

        let ball_of_unit_diameter = if dimension == 2 { PI / 4.0 } else { PI / 6.0 };
        let ball_share = ball_of_unit_diameter * (radius / SIDE).powi(dimension as i32);
        let coverage = count as f64 * ball_share;
        let least_distance = found.closest.map_or(f64::NAN, |pair| pair.distance / radius);
        let deepest_hole = found.hole.depth / radius;

        row!(
            self.measures,
            title,
            count,
            format!("{coverage:.3}"),
            format!("{least_distance:.3}"),
            format!("{deepest_hole:.3}"),
        );
        for point in coordinates.chunks(dimension) {
            let z = point.get(2).unwrap_or(&0.0);
            row!(self.points, title, point[0], point[1], z);
        }
        Ok(deepest_hole)
    }

    fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        section.figure(&self.panels.canvas, &self.points, caption)?;

        let key = "Coverage is the points' balls of half the radius over the box. Distances are in \
                   radii; a hole over 1 has room for another point.";
        section.table(&self.measures, key)
    }
}

fn sampler(algorithm: Algorithm, radius: f64) -> Sampler {
    Sampler::new(Domain::new([SIDE; 2]), radius).algorithm(algorithm)
}

pub(crate) fn side_by_side(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const RADIUS: f64 = 3.0;
    let mut study = Study::new(4, 1, 266.0);

    for (title, algorithm) in [
        ("White noise", Algorithm::White),
        ("Jittered grid", Algorithm::Jittered),
        ("Bridson", Algorithm::Bridson),
        ("Maximal", Algorithm::Deterministic),
    ] {
        let samples = sampler(algorithm, RADIUS).sample()?;
        study.add(title, samples.coordinates(), RADIUS)?;
    }

    study.show(section, &format!("A box of {SIDE} with radius {RADIUS}."))
}

pub(crate) fn growth(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const RADIUS: f64 = 4.0;
    const COUNT: usize = 75;
    let mut study = Study::new(4, 1, 266.0);

    let filled = sampler(Algorithm::Bridson, RADIUS).sample()?;
    study.panels.draw("Growth order, from blue to red", [0.0; 2], SIDE, |sketch| {
        draw_in_order(sketch, &filled);
    });
    study.record("Bridson, filled", filled.coordinates(), 2, RADIUS)?;

    let title = format!("Bridson, stopped at {COUNT}");
    let stopped = study.add(&title, &filled.coordinates()[..2 * COUNT], RADIUS)?;

    let mut add_count = |title: &str, algorithm| {
        let samples = sampler(algorithm, RADIUS).count(COUNT as u64).sample()?;
        study.add(&format!("{title} {COUNT}"), samples.coordinates(), RADIUS)
    };
    let subset = add_count("Bridson, a random", Algorithm::Bridson)?;
    let prefix = add_count("Maximal, the first", Algorithm::Deterministic)?;

    let caption = format!(
        "A box of {SIDE} with radius {RADIUS}. Stopping Bridson's algorithm early leaves a hole \
         {stopped:.1} radii deep. A random part of its whole run leaves {subset:.1}, and the first \
         arrivals of maximal sampling leave {prefix:.1}."
    );
    study.show(section, &caption)
}

/// Draws the first sample blue and the last red.
fn draw_in_order(sketch: &mut Sketch<'_>, samples: &Samples) {
    const BLUE_HUE: usize = 250;

    for (rank, point) in samples.iter().enumerate() {
        let hue = BLUE_HUE - BLUE_HUE * rank / samples.len();
        sketch.dots([P::new(point[0], point[1])], 3.6, &format!("hsl({hue}, 80%, 45%)"));
    }
    sketch.frame();
}

pub(crate) fn parameters(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut study = Study::new(4, 2, 266.0);
    let mut add = |radius: f64, tries| {
        let samples = sampler(Algorithm::Bridson, radius).tries(tries).sample()?;
        study.add(&format!("radius {radius}, {tries} tries"), samples.coordinates(), radius)
    };

    for radius in [2.5, 4.0, 8.0, 12.0] {
        add(radius, 30)?;
    }

    let mut holes = Vec::new();
    for tries in [2, 3, 8, 300] {
        holes.push(format!("{:.2} with {tries} tries", add(4.0, tries)?));
    }

    let caption = format!(
        "A box of {SIDE}. In the lower row the deepest hole, in radii, is {}.",
        holes.join(", ")
    );
    study.show(section, &caption)
}

pub(crate) fn in_space(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    const RADIUS: f64 = 14.0;
    let mut study = Study::new(2, 1, 440.0);

    for (title, algorithm) in
        [("Bridson", Algorithm::Bridson), ("Maximal (Simple-MPS)", Algorithm::Simple)]
    {
        let samples = Sampler::new(Domain::new([SIDE; 3]), RADIUS).algorithm(algorithm).sample()?;
        study.panels.draw(title, [-0.78; 2], 1.56, |sketch| {
            draw_cube(sketch);
            draw_balls(sketch, &samples);
        });
        study.record(title, samples.coordinates(), 3, RADIUS)?;
    }

    study
        .show(section, &format!("A cube of {SIDE} with radius {RADIUS}. Nearer points are darker."))
}

/// A point of the cube as it is seen from above and to one side, in sides from the cube's centre.
struct Projected {
    position: P,
    /// How far it is towards the eye.
    nearness: f64,
}

fn project(point: &[f64]) -> Projected {
    const COS_30: f64 = 0.866;
    const SIN_30: f64 = 0.5;
    const COS_20: f64 = 0.94;
    const SIN_20: f64 = 0.342;

    // The cube is turned about its upright axis, and then tilted towards the eye.
    let [x, y, z] = [0, 1, 2].map(|axis| point[axis] / SIDE - 0.5);
    let across = COS_30 * x + SIN_30 * y;
    let depth = COS_30 * y - SIN_30 * x;
    let up = COS_20 * z + SIN_20 * depth;

    Projected { position: P::new(across, up), nearness: SIN_20 * z - COS_20 * depth }
}

fn draw_cube(sketch: &mut Sketch<'_>) {
    let paint = Paint::line("#777777", 0.8);

    for from in 0..8 {
        for axis in 0..3 {
            let to = from | 1 << axis;
            if to != from {
                sketch.path([cube_corner(from), cube_corner(to)], &paint);
            }
        }
    }
}

/// Where a corner is seen. It has a bit for each axis, which is set at the far end.
fn cube_corner(bits: usize) -> P {
    let corner = [0, 1, 2].map(|axis| SIDE * (bits >> axis & 1) as f64);
    project(&corner).position
}

/// Draws the samples from the back to the front.
fn draw_balls(sketch: &mut Sketch<'_>, samples: &Samples) {
    let mut balls: Vec<Projected> = samples.iter().map(project).collect();
    balls.sort_by(|a, b| a.nearness.total_cmp(&b.nearness));

    for ball in balls {
        let lightness = 58.0 - 45.0 * ball.nearness;
        let paint = Paint::fill(&format!("hsl(205, 75%, {lightness:.0}%)")).outlined("white", 0.6);
        sketch.canvas.circles([sketch.place(ball.position)], 6.0, &paint);
    }
}
