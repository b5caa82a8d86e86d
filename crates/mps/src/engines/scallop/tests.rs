//! The sectors against the definition of the front, which shares no code with them.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::curve::{Circle, Obstacle, Vector};
use super::front::{Front, weight};
use super::sector::{Carver, Sector};
use crate::engines::whole_box::run::{Run, Task};
use crate::progress::Progress;
use crate::spec::checked::Spec;
use crate::{Domain, Sampler};

type PointIn = fn(&Sector, [f64; 2]) -> Vector;

/// The columns and the rows of the parts of the box in which draws are counted.
const PARTS: usize = 12;

fn task(size: [f64; 2], periodic: bool) -> Task {
    let sampler = Sampler::new(Domain::new(size).periodic(periodic), 1.0).seed(4);
    Task::new(&Spec::check(&sampler.request).unwrap())
}

/// Whether a place is free and within two radii of a sample.
fn is_on_front(place: [f64; 2], samples: &[Vector], task: &Task) -> bool {
    let squares = samples.iter().map(|sample| task.distance_squared(&place, &[sample.x, sample.y]));
    (1.0..4.0).contains(&squares.fold(f64::INFINITY, f64::min))
}

/// How far the draws after some samples are from darts that are kept if they land on the front, in
/// standard deviations of chi-squared.
fn misfit(task: &Task, samples: usize, point_in: PointIn) -> f64 {
    let progress = Progress::default();
    let mut run = Run::new(task, &progress);
    let mut front = Front::new(task);
    front.advance(&mut run, samples).unwrap();
    front.point_in = point_in;

    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut dart = || [0, 1].map(|axis| task.sides[axis] * random.random::<f64>());
    let part = |place: [f64; 2]| {
        let [column, row] =
            [0, 1].map(|axis| (place[axis] / task.sides[axis] * PARTS as f64) as usize);
        row * PARTS + column
    };

    let mut tallies = [[0f64; 2]; PARTS * PARTS];
    for _ in 0..40_000 {
        let drawn = front.draw(&mut run).unwrap();
        tallies[part([drawn.x, drawn.y])][0] += 1.0;

        let mut darts = std::iter::repeat_with(&mut dart);
        let hit = darts.find(|&dart| is_on_front(dart, &front.bins.samples, task)).unwrap();
        tallies[part(hit)][1] += 1.0;
    }

    let used = tallies.iter().filter(|[ours, theirs]| ours + theirs > 0.0);
    let freedom = used.clone().count() as f64 - 1.0;
    let chi_squared: f64 =
        used.map(|[ours, theirs]| (ours - theirs).powi(2) / (ours + theirs)).sum();
    (chi_squared - freedom) / (2.0 * freedom).sqrt()
}

/// A planted fault: the place on the ray is uniform in length, and not in area.
fn by_length(sector: &Sector, [swept, radial]: [f64; 2]) -> Vector {
    let [near, far] = [0.0, 1.0].map(|end| sector.point_at([swept, end]));
    near + (far - near) * radial
}

#[test]
fn a_draw_is_uniform_on_the_front_and_one_that_is_uniform_in_length_is_not() {
    for (size, periodic, samples) in [
        ([7.0, 6.0], false, 9),
        ([7.0, 6.0], true, 12),
        ([2.3, 3.1], true, 1),
        ([2.0, 9.0], true, 3),
        ([9.0, 1e-17], false, 2),
    ] {
        let sigmas = misfit(&task(size, periodic), samples, Sector::point_at);
        assert!(sigmas < 4.0, "{size:?}: {sigmas}");
    }
    assert!(misfit(&task([5.0, 5.0], true), 1, by_length) > 8.0);
}

#[test]
fn a_shell_loses_the_area_of_a_lens() {
    let mut sectors: Vec<Sector> = Sector::shell(1.0, 2.0).collect();
    let disk = Circle { centre: Vector::new(1.8, 2.4), radius: 2.0 };
    Carver::default().subtract(&mut sectors, &Obstacle::Disk(disk));

    // Two circles of radius 2 that are 3 apart. The disk only touches the inner one.
    let lens = 8.0 * 0.75f64.acos() - 1.5 * 7f64.sqrt();
    let area: f64 = sectors.iter().map(weight).sum();
    assert!((area - (3.0 * std::f64::consts::PI - lens)).abs() < 1e-14, "{area}");
}

#[test]
fn a_gap_a_billionth_wide_keeps_its_area() {
    const INRADIUS: f64 = 1e-9;

    let mut sectors: Vec<Sector> = Sector::shell(1.0, 2.0).collect();
    let middle = Vector::new(1.3, 0.6);
    for angle in [0.3, 0.3 + std::f64::consts::TAU / 3.0, 0.3 - std::f64::consts::TAU / 3.0] {
        let centre = middle + Vector::new(angle.cos(), angle.sin()) * (1.0 + INRADIUS);
        Carver::default().subtract(&mut sectors, &Obstacle::Disk(Circle { centre, radius: 1.0 }));
    }

    let is_gap = |sector: &&Sector| sector.point_at([0.5, 0.5]).distance_squared(&middle) < 1e-6;
    let area: f64 = sectors.iter().filter(is_gap).map(weight).sum();
    let triangle = 27f64.sqrt() * INRADIUS * INRADIUS;
    assert!((area / triangle - 1.0).abs() < 1e-5, "{area:e}");
}

#[test]
fn a_point_that_is_drawn_in_a_disk_is_counted() {
    let too_near: PointIn = |sector, numbers| sector.point_at(numbers) * 0.9;

    for (point_in, is_faulty) in [(Sector::point_at as PointIn, false), (too_near, true)] {
        let task = task([20.0, 20.0], true);
        let progress = Progress::default();
        let mut run = Run::new(&task, &progress);
        let mut front = Front::new(&task);
        front.point_in = point_in;
        front.advance(&mut run, 100).unwrap();
        assert_eq!(run.counts.rejections > 0, is_faulty);
    }
}
