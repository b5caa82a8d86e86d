//! One cell of Deterministic-MPS's grid, with the disks of some points scooped out.

use exchange::Message;
use geom::{Partition, Piece, Point, Region};

/// A disk whose centre is further than this from the middle of a cell misses it, in radii.
const REACH: f64 = 1.5;

/// Lengths are in radii, from the cell's corner.
struct ScoopedCell {
    disks: Vec<Point<f64>>,
    partition: Partition<f64>,
}

impl ScoopedCell {
    /// `None` unless the diagonal is at most the radius.
    fn new(corner: [f64; 2], side: f64, radius: f64, points: &[[f64; 2]]) -> Option<Self> {
        let side = side / radius;
        let middle = Point::new(side / 2.0, side / 2.0);

        let disks: Vec<_> = points
            .iter()
            .map(|[x, y]| Point::new((x - corner[0]) / radius, (y - corner[1]) / radius))
            .filter(|centre| centre.distance_squared(&middle) < REACH * REACH)
            .collect();

        let mut region = Region::rectangle(side, side)?;
        region.subtract_all(&disks);
        Some(Self { disks, partition: Partition::of(&region) })
    }
}

/// A `triangle` is its corners. A `chock` is the two ends of its arc, its third corner and the arc's centre.
pub(crate) fn answer(request: &mut Message) -> Message {
    let Some(ScoopedCell { disks, partition }) = requested(request) else {
        return Message::error("a cell must have a diagonal of at most the radius");
    };

    let mut answer = Message::default();
    answer.add_numbers("area", [partition.area()]);
    answer.add_numbers("disks", coordinates(&disks));

    for piece in partition.pieces() {
        match piece {
            Piece::Triangle(triangle) => answer.add_numbers("triangle", coordinates(&triangle.0)),
            Piece::Chock(chock) => {
                let [touch, foot, tip] = chock.corners();
                answer.add_numbers("chock", coordinates(&[touch, foot, tip, *chock.centre()]));
            }
        }
    }
    answer
}

fn requested(request: &mut Message) -> Option<ScoopedCell> {
    let corner = *request.numbers("corner")?.first_chunk()?;
    let side = request.number("side")?;
    let radius = request.number("radius")?;
    let points = request.numbers("points")?;

    ScoopedCell::new(corner, side, radius, points.as_chunks().0)
}

fn coordinates(points: &[Point<f64>]) -> Vec<f64> {
    points.iter().flat_map(|point| [point.x, point.y]).collect()
}

#[cfg(test)]
mod tests {
    use mps::{Domain, Sampler};

    use super::*;

    #[test]
    fn a_cell_has_the_free_area_that_the_sampler_drew_from() {
        let radius = 2.0;
        let sampler = Sampler::new(Domain::new([24.0, 24.0]), radius).seed(3);
        let timed = sampler.clone().times(true).in_arrival_order(true).sample().unwrap();
        let (points, _) = timed.coordinates().as_chunks();

        let mut compared = 0;
        for candidate in sampler.history().unwrap().iter().filter(|one| one.number > 0) {
            let arrived = timed.times().unwrap().partition_point(|&time| time < candidate.drawn);
            let side = candidate.sides.x * radius;
            let corner = candidate.cell.map(|index| index as f64 * side);

            let cell = ScoopedCell::new(corner, side, radius, &points[..arrived]).unwrap();
            let area = Partition::of(&candidate.region).area();
            assert!((cell.partition.area() - area).abs() < 1e-12, "{:?}", candidate.cell);
            compared += 1;
        }
        assert!(compared > 50, "{compared}");
    }
}
