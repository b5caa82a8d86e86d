//! The rule taken literally, in order of time over the whole domain. The fast code must match it bit
//! for bit, and it shows every candidate, where the fast code skips those that cannot matter.

use std::collections::{BTreeMap, BTreeSet};

use geom::{Partition, Point, Real, Region};

use super::{Job, Setting};
use crate::driver::plan::{Method, Plan};
use crate::engines::lattice::{NEAREST_FIRST, Neighbour};
use crate::{Error, Sampler};

/// One candidate of Deterministic-MPS. Lengths are in radii, from the corner of its cell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The column and the row of its cell.
    pub cell: [i64; 2],
    /// The sides of a cell.
    pub sides: Point<f64>,
    /// How many candidates its cell had before it.
    pub number: u8,
    /// What was left of the cell when it was drawn.
    pub region: Region<f64>,
    /// The centres of the disks round the cell at that time.
    pub disks: Vec<Point<f64>>,
    /// Where it is.
    pub point: Point<f64>,
    /// When it was drawn.
    pub drawn: f64,
    /// When it arrives.
    pub time: f64,
    /// Whether it became a sample.
    pub accepted: bool,
}

impl Sampler {
    /// Every candidate of a run over a whole box, in order of arrival. It is slow, and meant for
    /// studying the algorithm.
    pub fn history(&self) -> Result<Vec<Candidate>, Error> {
        let plan = Plan::new(&Self { times: true, window: None, ..self.with_radius()? })?;
        let Method::Tiled(job) = plan.method else {
            unreachable!("only tiled algorithms give times")
        };
        Ok(history(&job.laid_out(self)))
    }
}

fn history(job: &Job<f64>) -> Vec<Candidate> {
    let Setting { lattice, free_space, .. } = &job.setting;
    let (mut queue, mut waiting, mut accepted) =
        (BTreeSet::new(), BTreeMap::new(), BTreeMap::<_, (Point<f64>, f64)>::new());
    let mut next: Vec<Candidate> = Vec::new();
    for row in job.cells[1].clone() {
        next.extend(
            free_space
                .spans(row, job.cells[0].clone())
                .flatten()
                .filter_map(|column| draw(&job.setting, [column, row], 0, 0.0, Vec::new())),
        );
    }
    let mut past = Vec::new();
    loop {
        for candidate in next.drain(..) {
            queue.insert((candidate.time.to_bits(), candidate.cell[1], candidate.cell[0]));
            waiting.insert(candidate.cell, candidate);
        }
        let Some(mut candidate) =
            queue.pop_first().and_then(|(_, row, column)| waiting.remove(&[column, row]))
        else {
            return past;
        };
        let disk = |neighbour: Neighbour| {
            let (sample, arrival) = accepted
                .get(&lattice.wrap([0, 1].map(|i| candidate.cell[i] + neighbour.offset()[i])))?;
            Some((sample + neighbour.shift(&lattice.sides), *arrival))
        };
        let disks: Vec<_> = NEAREST_FIRST.into_iter().filter_map(disk).collect();
        candidate.accepted = !disks.iter().any(|(centre, arrival)| {
            *arrival >= candidate.drawn && candidate.point.is_in_disk(centre)
        });
        if candidate.accepted {
            accepted.insert(candidate.cell, (candidate.point, candidate.time));
        } else {
            let centres = disks.into_iter().map(|disk| disk.0).collect();
            next.extend(draw(
                &job.setting,
                candidate.cell,
                candidate.number + 1,
                candidate.time,
                centres,
            ));
        }
        past.push(candidate);
    }
}

fn draw(
    setting: &Setting<f64>,
    cell: [i64; 2],
    number: u8,
    drawn: f64,
    disks: Vec<Point<f64>>,
) -> Option<Candidate> {
    let Setting { lattice, draws, free_space, .. } = setting;
    let (sides, partial) = (lattice.sides, free_space.region(lattice, cell));
    let mut region = partial.clone().unwrap_or_else(|| lattice.whole_cell.clone());
    disks.iter().for_each(|centre| region.subtract(centre));
    let (partition, [a, b, c, d]) =
        (Partition::of(&region), draws.numbers::<f64, 4>(number, cell, draws.words(number, cell)));
    let (point, wait) = match (number, partial) {
        (0, None) => {
            (Point::new(a * sides.x, b * sides.y), c.exponential() * (1.0 / (sides.x * sides.y)))
        }
        (0, Some(_)) => {
            (setting.point_in(&partition, &[d, a, b])?, c.exponential() / partition.area())
        }
        _ => (setting.point_in(&partition, &[a, b, c])?, d.exponential() / partition.area()),
    };
    Some(Candidate {
        cell,
        sides,
        number,
        region,
        disks,
        point,
        drawn,
        time: drawn + wait,
        accepted: false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::deterministic::Workspace;
    use crate::{Domain, Shape};

    fn job(sampler: &Sampler) -> Job<f64> {
        let Ok(Plan { method: Method::Tiled(job), .. }) = Plan::new(sampler) else {
            panic!("not a tiled job")
        };
        job.laid_out(sampler)
    }

    fn assert_matches(sampler: Sampler) {
        let (fast, axes) =
            (sampler.clone().times(true).sample().unwrap(), job(&sampler).setting.lattice.axes);
        let rows = fast.iter().zip(fast.times().unwrap()).skip(sampler.kept.len());
        let fast: BTreeSet<_> =
            rows.map(|(point, time)| [point[0], point[1], *time].map(f64::to_bits)).collect();
        let in_user_units = |candidate: &Candidate| {
            let along =
                |i: usize, offset| axes[i].coordinate(&axes[i].corner(candidate.cell[i]), offset);
            [along(0, &candidate.point.x), along(1, &candidate.point.y), candidate.time]
                .map(f64::to_bits)
        };
        let history = sampler.history().unwrap();
        assert!(history.iter().all(|candidate| candidate.number <= 9));
        assert!(
            fast == history
                .iter()
                .filter(|candidate| candidate.accepted)
                .map(in_user_units)
                .collect(),
            "{sampler:?}"
        );
    }

    #[test]
    fn the_fast_code_matches_the_plain_rule_bit_for_bit() {
        let sizes: [[f64; 2]; 7] = [
            [230.0, 200.0],
            [2.0, 2.0],
            [2.13, 3.0],
            [2.2, 90.0],
            [1500.0, 0.01],
            [0.3, 0.2],
            [1.0, 9.0],
        ];
        for (size, periodic) in
            sizes.into_iter().flat_map(|size| [(size, false), (size, size[0].min(size[1]) >= 2.0)])
        {
            for seed in 0..if size[0] * size[1] < 200.0 { 30 } else { 1 } {
                assert_matches(Sampler::new(Domain::new(size).periodic(periodic), 1.0).seed(seed));
            }
        }
    }

    #[test]
    fn it_does_so_in_shapes_and_round_given_points() {
        let rings = [
            vec![[0.0, 0.0], [400.0, 30.0], [390.0, 50.0], [-5.0, 20.0]],
            vec![[50.0, 9.0], [90.0, 12.0], [60.0, 19.0]],
        ];
        let given = [[3.0, 3.0], [3.0, 3.0 + 1e-12], [0.0, 8.0], [19.9, 14.5], [-0.5, 1.0]];
        for domain in
            [Domain::shape(Shape::new([rings]).unwrap()), Domain::new([20.0, 15.0]).periodic(true)]
        {
            assert_matches(Sampler::new(domain, 1.0).keep(given));
        }
    }

    #[test]
    fn a_margin_that_starts_too_narrow_grows_and_gives_the_same_points() {
        let sampler = Sampler::new(Domain::new([40.0, 30.0]).periodic(true), 1.0).times(true);
        let job = job(&sampler);
        let tile =
            job.follow(&job.cells, 1, &mut Workspace::default(), &|_| Ok::<(), ()>(())).unwrap();
        assert_eq!(tile, sampler.sample().unwrap());
    }
}
