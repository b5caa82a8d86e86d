//! Scooping and trimming, against the oracle.

use std::f64::consts::TAU;

use geom::{Edge, Partition, Point, Region};

use crate::choices::Choices;
use crate::oracle::free_area;

type P = Point<f64>;

/// How far a vertex or a sampled point may be on the wrong side of a curve, in radii.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
const AREA_ERROR: f64 = 2e-15;

/// `Region::subtract` asks for centres that rounding can tell apart.
const CLOSEST_CENTRES: f64 = 1.5e-8;

pub fn scoop(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let cell = cell(choices);
    let mut disks: Vec<P> = Vec::new();
    for _ in 0..=choices.below(4) {
        for disk in group(choices, &cell, &disks) {
            let disk = P::new(choices.nudge(disk.x), choices.nudge(disk.y));
            if disks.len() < 10
                && disks.iter().all(|other| other.distance_squared(&disk).sqrt() > CLOSEST_CENTRES)
            {
                disks.insert(choices.below(disks.len() + 1), disk);
            }
        }
    }
    check_scoop(&cell, &disks);
}

/// A square, a rectangle down to a sliver, or the triangle or trapezoid that an outline leaves.
fn cell(choices: &mut Choices<'_>) -> Vec<P> {
    let mut side = || match choices.below(4) {
        0 | 1 => 181.0 / 256.0,
        2 => 0.001 + 0.7 * choices.fraction(),
        _ => 0.7 * 0.5f64.powi(choices.below(60) as i32),
    };
    let (width, height) = (side(), side());
    let mut cut = |from: f64| from + (0.1 + 0.3 * choices.fraction()) * height;
    let (low, high) =
        ([cut(-0.1 * height), cut(-0.1 * height)], [cut(0.6 * height), cut(0.6 * height)]);
    let corners = match choices.below(4) {
        0 | 1 => vec![(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)],
        2 => vec![(0.0, low[0]), (width, low[1]), (width, high[0]), (0.0, high[1])],
        _ => vec![(0.0, low[0]), (width, low[1]), (width, high[0])],
    };
    corners.into_iter().map(|(x, y)| P::new(x, y)).collect()
}

/// Disks that touch each other or the cell in a special way.
fn group(choices: &mut Choices<'_>, cell: &[P], earlier: &[P]) -> Vec<P> {
    let index = choices.below(cell.len());
    let (corner, along) = (cell[index], cell[(index + 1) % cell.len()] - cell[index]);
    let on_side = corner + along * choices.fraction();
    let inside = on_side + (cell[(index + 2) % cell.len()] - on_side) * choices.fraction();
    let (site, angle) = (choices.pick(&[inside, on_side, corner]), choices.angle());
    let kind = choices.below(6);
    let (count, other) =
        (3 + choices.below(4), earlier.get(choices.below(earlier.len().max(1))).copied());
    let sign = choices.pick(&[1.0, -1.0]);
    let mut from = |site: P, angle: f64, distance: f64| {
        site + P::new(angle.cos(), angle.sin()) * choices.disturb(distance)
    };
    match (kind, other) {
        (0, _) => vec![from(site, angle, 1.0), from(site, angle, -1.0)],
        (1, _) => {
            (0..count).map(|k| from(site, angle + TAU * k as f64 / count as f64, 1.0)).collect()
        }
        (2, _) => vec![from(on_side, along.y.atan2(along.x) + TAU / 4.0, sign)],
        (3, Some(other)) => vec![from(other, (site.y - other.y).atan2(site.x - other.x), 2.0)],
        (4, Some(other)) => vec![from(other, angle, sign.max(0.0))],
        _ => vec![from(site, angle, 1.0)],
    }
}

/// Checks that loops close, that the pieces tile the free region, and that their points are free.
fn check_scoop(cell: &[P], disks: &[P]) {
    let case = format!("cell {cell:?}, disks {disks:?}");
    let assert_free = |point: P| {
        for (start, end) in cell.iter().zip(cell.iter().cycle().skip(1)) {
            let (along, offset) = (end - start, point - start);
            assert!(
                along.cross(&offset) >= -ROUNDING * along.x.hypot(along.y),
                "{point:?} is outside: {case}"
            );
        }
        let nearest =
            disks.iter().map(|disk| point.distance_squared(disk).sqrt()).fold(1.0, f64::min);
        assert!(1.0 - nearest <= ROUNDING, "{point:?} is {:e} into a disk: {case}", 1.0 - nearest);
    };
    let mut region = Region::convex(cell).expect("the cell is convex");
    disks.iter().for_each(|disk| region.subtract(disk));
    for outline in region.loops() {
        let ends = |edge: Edge<f64>| match edge {
            Edge::Segment(segment) => [segment.start, segment.end],
            Edge::Arc(arc) => {
                let off_circle = [arc.start, arc.end]
                    .map(|end| (end.distance_squared(&arc.centre).sqrt() - 1.0).abs());
                assert!(
                    off_circle.iter().all(|&error| error <= ROUNDING),
                    "{arc:?} is off its circle: {case}"
                );
                [arc.start, arc.end]
            }
        };
        let edges: Vec<[P; 2]> = outline.edges().map(ends).collect();
        assert!(
            edges.len() >= 2
                && (0..edges.len()).all(|i| edges[i][1] == edges[(i + 1) % edges.len()][0]),
            "{case}"
        );
        edges.iter().for_each(|[start, _]| assert_free(*start));
    }
    let partition = Partition::of(&region);
    for piece in partition.pieces() {
        assert!(piece.area() >= 0.0, "{piece:?} is inverted: {case}");
        (0..16).for_each(|i| {
            assert_free(piece.point_at(&[0.0, 0.1, 0.6, 1.0][i / 4], &[0.0, 0.3, 0.5, 1.0][i % 4]))
        });
    }
    for pick in [0.0, 0.003, 0.3, 0.99, 1.0] {
        let numbers = [pick, 0.7, 0.2];
        partition
            .point_at(&numbers)
            .into_iter()
            .chain(partition.point_by_subdivision(&numbers))
            .for_each(assert_free);
    }
    let (area, exact) =
        (partition.pieces().map(|piece| piece.area()).sum::<f64>(), free_area(cell, disks));
    assert!((area - exact).abs() <= AREA_ERROR, "the area is {area:e} and not {exact:e}: {case}");
}
