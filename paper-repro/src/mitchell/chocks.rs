//! The figures of one chock.

use std::f64::consts::FRAC_PI_4;

use chock::Chock;
use geom::{Piece, PlacedChock};
use plot::internal::Paint;
use rand::{RngExt, SeedableRng};

use super::scoops;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{CHOCK, FREE, P, Panels, Sketch, arc};
use crate::table::Table;

const CENTRE: P = P { x: 0.0, y: 0.0 };
const TOUCH: P = P { x: 0.0, y: 1.0 };

fn upright(angle: f64) -> PlacedChock<f64> {
    PlacedChock::new(CENTRE, TOUCH, -angle.tan())
}

fn table(label: &str, points: impl IntoIterator<Item = P>) -> Table {
    let mut data = Table::new("what|x|y");
    data.series(label, points.into_iter().map(|point| [point.x, point.y]));
    data
}

fn with_rays(sketch: &mut Sketch<'_>, chock: PlacedChock<f64>) {
    sketch.disks([CENTRE]);
    sketch.path([TOUCH, CENTRE, chock.corners()[2]], &Paint::line("black", 0.8).dashed());
    sketch.piece(&Piece::Chock(chock), CHOCK);
}

pub(crate) fn uniform(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (chock, mut random) = (upright(FRAC_PI_4), rand_chacha::ChaCha8Rng::seed_from_u64(0));
    let points: Vec<P> =
        (0..4000).map(|_| chock.point_at(&random.random(), &random.random())).collect();
    let mut panels = Panels::new(1, 1, 620.0);
    panels.draw("4,000 uniform points in a chock of π/4", [-0.08, -0.08], 1.16, |sketch| {
        with_rays(sketch, chock);
        sketch.dots(points.iter().copied(), 0.8, "black");
    });
    section.figure(
        &panels.canvas,
        &table("sample", points),
        "Each point takes two uniform numbers, and none is rejected.",
    )?;
    scoops::pipeline(section)
}

pub(crate) fn anatomy(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (chock, mut panels) = (upright(0.7), Panels::new(1, 1, 400.0));
    let [_, foot, tip] = chock.corners();
    panels.draw("", [-0.2, -0.15], 1.3, |sketch| {
        with_rays(sketch, chock);
        sketch.path(
            arc(CENTRE, TOUCH, foot).into_iter().map(|point| point * 0.22),
            &Paint::line("black", 0.8),
        );
        sketch.dots([CENTRE, TOUCH, tip], 3.0, "black");
        let labels = [
            (-0.05, -0.05, "c"),
            (-0.05, 1.05, "t"),
            (tip.x + 0.05, 1.05, "q"),
            (0.1, 0.28, "φ"),
            (-0.05, 0.5, "1"),
            (tip.x / 2.0, 1.05, "h = tan φ"),
            (0.62, 0.5, "r = sec φ"),
        ];
        labels.into_iter().for_each(|(x, y, text)| sketch.label(P::new(x, y), text));
    });
    section.figure(
        &panels.canvas,
        &table("corner", chock.corners()),
        "A chock lies between a circle, a tangent and a ray. Its area is (tan φ − φ)/2.",
    )
}

pub(crate) fn splitting(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (chock, mut panels, mut data) =
        (upright(FRAC_PI_4), Panels::new(3, 1, 340.0), Table::new("what|x|y"));
    scoops::one_arc(&mut panels, &mut data)?;
    let (mut chocks, mut triangles) = (vec![chock], Vec::new());
    for title in ["A chock, split once", "Split twice"] {
        let (more, halves): (Vec<_>, Vec<_>) = chocks.iter().map(PlacedChock::split).unzip();
        triangles.extend(more);
        chocks = halves.concat();
        panels.draw(title, [-0.08, -0.08], 1.16, |sketch| {
            with_rays(sketch, chock);
            triangles.iter().for_each(|&triangle| sketch.piece(&Piece::Triangle(triangle), FREE));
            chocks.iter().for_each(|&chock| sketch.piece(&Piece::Chock(chock), CHOCK));
        });
    }
    data.series(
        "corner of a split's triangle",
        triangles.iter().flat_map(|triangle| triangle.0).map(|point| [point.x, point.y]),
    );
    section.figure(
        &panels.canvas,
        &data,
        "Chocks are yellow. A split gives a right triangle and two chocks of half the angle.",
    )
}

pub(crate) fn inversion(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (chock, [swept, radial], mut panels) =
        (upright(FRAC_PI_4), [0.45, 0.6], Panels::new(1, 1, 420.0));
    let part = PlacedChock::new(
        CENTRE,
        TOUCH,
        -Chock::from_area(&(swept * chock.shape().area())).tangent(),
    );
    let sample = chock.point_at(&swept, &radial);
    panels.draw("", [-0.08, -0.08], 1.16, |sketch| {
        with_rays(sketch, chock);
        sketch.piece(&Piece::Chock(part), "#f0a080");
        sketch.path([CENTRE, part.corners()[2]], &Paint::line("#c02000", 1.2));
        sketch.dots([sample], 4.0, "#c02000");
        sketch.label(P::new(0.1, 0.3), "φₛ");
    });
    let caption = format!(
        "The first number, {swept}, picks the ray that cuts off that share of the area (orange). The second, {radial}, picks the radius by the area that the ray sweeps."
    );
    section.figure(&panels.canvas, &table("sample", [sample]), &caption)
}
