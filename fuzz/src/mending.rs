//! Mending, on rings that cross, touch and run along each other.

use mps::{Error, Shape, mend};

use crate::choices::Choices;

type Ring = Vec<[f64; 2]>;

/// Corners lie on a lattice of this many steps each way, or very near it.
const STEPS: usize = 8;

/// No line through two corners of the lattice comes near a probe at this place in a cell.
const PROBE: [f64; 2] = [0.381_966, 0.207_879];

pub fn mending(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let scale = choices.pick(&[1.0, 0.1, 1e-5, 3e7]);
    let offset = choices.pick(&[0.0, -4.0, 1e3, 5e6]);
    let place = |[x, y]: [f64; 2]| [(x + offset) * scale, (y + offset) * scale];

    let on_lattice: Vec<Ring> = (0..1 + choices.below(12)).map(|_| ring(choices)).collect();
    let mut rings: Vec<Ring> = Vec::new();
    for ring in &on_lattice {
        rings.push(ring.iter().map(|&corner| place(corner).map(|x| choices.nudge(x))).collect());
    }

    let mended = mend(&rings).unwrap();
    match Shape::new(&mended.polygons) {
        Ok(_) | Err(Error::EmptyShape) => {}
        Err(error) => panic!("{error}"),
    }

    for cell in 0..STEPS * STEPS {
        let probe = place([(cell % STEPS) as f64 + PROBE[0], (cell / STEPS) as f64 + PROBE[1]]);
        let winding: i32 = mended.polygons.iter().flatten().map(|ring| winding(ring, probe)).sum();

        assert!(winding == 0 || winding == 1);
        assert!(must_be_inside(&rings, probe).is_none_or(|inside| inside == (winding == 1)));
    }
}

fn ring(choices: &mut Choices<'_>) -> Ring {
    let corners = 3 + choices.below(8);
    (0..corners).map(|_| [(); 2].map(|()| choices.below(STEPS + 1) as f64)).collect()
}

/// Whether a place is inside, unless that depends on whether a hole is an island.
fn must_be_inside(rings: &[Ring], probe: [f64; 2]) -> Option<bool> {
    let (outline, holes) = rings.split_first()?;
    let is_in_outline = winding(outline, probe) != 0;
    let is_in_a_hole = holes.iter().any(|hole| winding(hole, probe) != 0);

    (is_in_outline || !is_in_a_hole).then_some(is_in_outline && !is_in_a_hole)
}

/// How often a ring goes round a place, counter-clockwise.
fn winding(ring: &Ring, [x, y]: [f64; 2]) -> i32 {
    let mut turns = 0;
    for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let side = (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
        if from[1] <= y && y < to[1] && side > 0.0 {
            turns += 1;
        }
        if to[1] <= y && y < from[1] && side < 0.0 {
            turns -= 1;
        }
    }
    turns
}
