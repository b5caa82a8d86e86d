//! The rule taken literally, in order of time over the whole domain. The fast code must match it
//! bit for bit.

use std::collections::{BTreeMap, BTreeSet};

use geom::{Partition, Point, Real};

use super::draws::Draws;
use super::{Job, Setting, Workspace};
use crate::lattice::NEAREST_FIRST;
use crate::plan::Plan;
use crate::{Domain, Sampler, Samples};

type Place = [i64; 2];

fn draw<const N: usize>(draws: Draws, k: u8, place: Place) -> [f64; N] {
    draws.numbers(k, place, draws.words(k, place))
}

/// The samples with their times, as sorted bits.
fn plain(job: &Job<f64>) -> Vec<[u64; 3]> {
    let Setting { lattice, draws, .. } = &job.setting;
    let draws = *draws;
    let mut queue: BTreeSet<(u64, i64, i64)> = BTreeSet::new();
    // Each candidate, the number of its draw and the time at which it was drawn.
    let mut candidates: BTreeMap<Place, (Point<f64>, u8, f64)> = BTreeMap::new();
    let mut accepted: BTreeMap<Place, (Point<f64>, f64)> = BTreeMap::new();
    for row in job.cells[1].clone() {
        for column in job.cells[0].clone() {
            let [u, v, wait] = draw(draws, 0, [column, row]);
            let time = wait.exponential() * (1.0 / (lattice.sides.x * lattice.sides.y));
            candidates.insert(
                [column, row],
                (Point::new(u * lattice.sides.x, v * lattice.sides.y), 0, 0.0),
            );
            queue.insert((time.to_bits(), row, column));
        }
    }
    while let Some((time, row, column)) = queue.pop_first() {
        let (time, place) = (f64::from_bits(time), [column, row]);
        let (candidate, k, drawn) = candidates[&place];
        let disk = |neighbour: crate::lattice::Neighbour| {
            let [right, up] = neighbour.offset();
            let (sample, arrival) = accepted.get(&lattice.wrap([column + right, row + up]))?;
            Some((sample + neighbour.shift(&lattice.sides), *arrival))
        };
        let disks: Vec<_> = NEAREST_FIRST.into_iter().filter_map(disk).collect();
        if !disks.iter().any(|(centre, arrival)| *arrival >= drawn && candidate.is_in_disk(centre))
        {
            accepted.insert(place, (candidate, time));
            continue;
        }
        let mut region = lattice.whole_cell.clone();
        disks.iter().for_each(|(centre, _)| region.subtract(centre));
        let partition = Partition::of(&region);
        let [pick, u, v, wait] = draw(draws, k + 1, place);
        if let Some(point) = partition.point_at(&[pick, u, v]) {
            candidates.insert(place, (point, k + 1, time));
            queue.insert(((time + wait.exponential() / partition.area()).to_bits(), row, column));
        }
    }
    let in_user_units = |(place, (point, time)): (Place, (Point<f64>, f64))| {
        let along = |i: usize, offset| {
            lattice.axes[i].coordinate(&lattice.axes[i].corner(place[i]), offset)
        };
        [along(0, &point.x), along(1, &point.y), time].map(f64::to_bits)
    };
    accepted.into_iter().map(in_user_units).collect::<BTreeSet<_>>().into_iter().collect()
}

fn job(sampler: &Sampler) -> Box<Job<f64>> {
    let Ok(Plan::Tiled(job)) = Plan::new(sampler) else { panic!("not a tiled job") };
    job
}

fn sorted_bits(samples: &Samples) -> Vec<[u64; 3]> {
    let row = |(point, time): (&[f64], &f64)| [point[0], point[1], *time].map(f64::to_bits);
    let mut rows: Vec<_> = samples.iter().zip(samples.times().unwrap()).map(row).collect();
    rows.sort_unstable();
    rows
}

#[test]
fn the_fast_code_matches_the_plain_rule_bit_for_bit() {
    let sizes = [
        [230.0, 200.0],
        [2.0, 2.0],
        [2.13, 3.0],
        [2.2, 90.0],
        [1500.0, 0.01],
        [0.3, 0.2],
        [1.0, 9.0],
    ];
    for (size, periodic) in sizes.into_iter().flat_map(|size| [(size, false), (size, true)]) {
        let seeds = if size[0] * size[1] < 200.0_f64 { 30 } else { 1 };
        for seed in (0..seeds).filter(|_| !periodic || f64::min(size[0], size[1]) >= 2.0) {
            let sampler =
                Sampler::new(Domain::new(size).periodic(periodic), 1.0).seed(seed).times(true);
            let same = sorted_bits(&sampler.sample().unwrap()) == plain(&job(&sampler));
            assert!(same, "{size:?}, periodic: {periodic}, seed {seed}");
        }
    }
}

#[test]
fn a_margin_that_starts_too_narrow_grows_and_gives_the_same_points() {
    let sampler = Sampler::new(Domain::new([40.0, 30.0]).periodic(true), 1.0).times(true);
    let job = job(&sampler);
    let tile = job.follow(&job.cells, 1, &mut Workspace::default(), &|_| Ok::<(), ()>(())).unwrap();
    assert_eq!(tile, sampler.sample().unwrap());
}
