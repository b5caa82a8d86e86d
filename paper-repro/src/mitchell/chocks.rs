//! The figures of one chock.

use std::f64::consts::FRAC_PI_4;

use chock::Chock;
use geom::{Piece, PlacedChock};
use plot::internal::Paint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::scoops;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{CHOCK, FREE, ORANGE, ORIGIN, P, PICKED, Panels, Sketch, arc, dashed_line};
use crate::table::Table;
use crate::words::grouped;

/// Where every chock here touches the unit circle round the origin.
const TOUCH: P = P { x: 0.0, y: 1.0 };

// The unit square with a margin, which shows a chock of π/4 with its rays.
const VIEW_LOW: [f64; 2] = [-0.08; 2];
const VIEW_SIDE: f64 = 1.16;

/// The chock that runs to the right from [`TOUCH`] for this length.
fn chock_of_tangent(tangent: f64) -> PlacedChock<f64> {
    PlacedChock::new(ORIGIN, TOUCH, -tangent)
}

fn chock_of_angle(angle: f64) -> PlacedChock<f64> {
    chock_of_tangent(angle.tan())
}

fn table(label: &str, points: impl IntoIterator<Item = P>) -> Table {
    let mut data = Table::new("what|x|y");
    data.series(label, points.into_iter().map(|point| [point.x, point.y]));
    data
}

/// Draws a chock with its disk and the two rays that bound it.
fn draw_with_rays(sketch: &mut Sketch<'_>, chock: PlacedChock<f64>) {
    let [_, _, tip] = chock.corners();
    sketch.disks([ORIGIN]);
    sketch.path([TOUCH, ORIGIN, tip], &dashed_line());
    sketch.piece(&Piece::Chock(chock), CHOCK);
}

pub(crate) fn uniform(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let chock = chock_of_angle(FRAC_PI_4);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let points: Vec<P> =
        (0..4000).map(|_| chock.point_at(&random.random(), &random.random())).collect();

    let mut panels = Panels::new(1, 1, 620.0);
    let title = format!("{} uniform points in a chock of π/4", grouped(points.len()));
    panels.draw(&title, VIEW_LOW, VIEW_SIDE, |sketch| {
        draw_with_rays(sketch, chock);
        sketch.dots(points.iter().copied(), 0.8, "black");
    });

    let is_outside = |point: &&P| {
        point.is_in_disk(&ORIGIN) || point.y > TOUCH.y || !(0.0..=point.y).contains(&point.x)
    };
    let caption = format!(
        "Each point takes two uniform numbers, and all are kept. Points outside the chock: {}.",
        points.iter().filter(is_outside).count(),
    );
    section.figure(&panels.canvas, &table("sample", points), &caption)?;
    scoops::pipeline(section)
}

pub(crate) fn anatomy(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let chock = chock_of_angle(0.7);
    let [_, foot, tip] = chock.corners();

    let mut panels = Panels::new(1, 1, 400.0);
    panels.draw("", [-0.2, -0.15], 1.3, |sketch| {
        draw_with_rays(sketch, chock);

        let angle_mark = arc(ORIGIN, TOUCH, foot).into_iter().map(|point| point * 0.22);
        sketch.path(angle_mark, &Paint::line("black", 0.8));
        sketch.dots([ORIGIN, TOUCH, tip], 3.0, "black");

        sketch.label(P::new(-0.05, -0.05), "c");
        sketch.label(P::new(-0.05, 1.05), "t");
        sketch.label(P::new(tip.x + 0.05, 1.05), "q");
        sketch.label(P::new(0.1, 0.28), "φ");
        sketch.label(P::new(-0.05, 0.5), "1");
        sketch.label(P::new(tip.x / 2.0, 1.05), "h = tan φ");
        sketch.label(P::new(0.62, 0.5), "r = sec φ");
    });

    let caption = "A chock lies between a circle, a tangent and a ray. Its area is (tan φ − φ)/2.";
    section.figure(&panels.canvas, &table("corner", chock.corners()), caption)
}

pub(crate) fn splitting(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut panels = Panels::new(3, 1, 340.0);
    let mut data = Table::new("what|x|y");
    scoops::one_arc(&mut panels, &mut data)?;

    let whole = chock_of_angle(FRAC_PI_4);
    let mut chocks = vec![whole];
    let mut triangles = Vec::new();
    for title in ["A chock, split once", "Split twice"] {
        for chock in std::mem::take(&mut chocks) {
            let (triangle, halves) = chock.split();
            triangles.push(triangle);
            chocks.extend(halves);
        }

        panels.draw(title, VIEW_LOW, VIEW_SIDE, |sketch| {
            draw_with_rays(sketch, whole);
            for &triangle in &triangles {
                sketch.piece(&Piece::Triangle(triangle), FREE);
            }
            for &chock in &chocks {
                sketch.piece(&Piece::Chock(chock), CHOCK);
            }
        });
    }

    let corners = triangles.iter().flat_map(|triangle| triangle.0);
    data.series("corner of a split's triangle", corners.map(|corner| [corner.x, corner.y]));

    let caption =
        "Chocks are yellow. A split gives a right triangle and two chocks of half the angle.";
    section.figure(&panels.canvas, &data, caption)
}

pub(crate) fn inversion(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    // The two uniform numbers.
    const SWEPT: f64 = 0.45;
    const RADIAL: f64 = 0.6;

    let chock = chock_of_angle(FRAC_PI_4);
    let sample = chock.point_at(&SWEPT, &RADIAL);

    let swept_area = SWEPT * chock.shape().area();
    let swept_part = chock_of_tangent(*Chock::from_area(&swept_area).tangent());
    let [_, _, end_of_ray] = swept_part.corners();

    let mut panels = Panels::new(1, 1, 420.0);
    panels.draw("", VIEW_LOW, VIEW_SIDE, |sketch| {
        draw_with_rays(sketch, chock);
        sketch.piece(&Piece::Chock(swept_part), ORANGE);
        sketch.path([ORIGIN, end_of_ray], &Paint::line(PICKED, 1.2));
        sketch.dots([sample], 4.0, PICKED);
        sketch.label(P::new(0.1, 0.3), "φₛ");
    });

    let caption = format!(
        "The first number, {SWEPT}, picks the ray that cuts off that share of the area (orange). \
         The second, {RADIAL}, picks the radius by the area that the ray sweeps."
    );
    section.figure(&panels.canvas, &table("sample", [sample]), &caption)
}
