//! Each form of each operation against a plain twin.

use std::array::from_fn;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::coarse::{CELL, EMPTY};
use super::super::philox::{Key, philox};
use super::operations::{
    CELL_CORNERS, DROPPED_BITS, LANES, Lanes, Reals, SHORT_LANES, Shorts, Vector, members,
};
use super::portable::{compress_by_bytes, compress_shorts_by_bytes};
use super::{Instructions, Pass};

struct Comparison;

impl Pass for Comparison {
    type Output = ();

    fn run(self, vector: impl Vector) {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..5000 {
            compare_lanes(vector, &mut random);
            compare_reals(vector, &mut random);
            compare_shorts(vector, &mut random);
            compare_blocks(vector, &mut random);
        }
    }
}

#[test]
fn every_operation_does_what_its_plain_twin_does() {
    Instructions::Portable.run(Comparison);
    Instructions::fastest().run(Comparison);
}

fn compare_reals(vector: impl Vector, random: &mut ChaCha8Rng) {
    let [a, b]: [[f64; 4]; 2] = random.random();
    let [x, y] = [a, b].map(|values| vector.reals(values));

    let found = ((x - y) * x.smaller(y) + x.larger(vector.splat(0.5))).to_array();
    assert_eq!(found, from_fn(|i| (a[i] - b[i]) * a[i].min(b[i]) + a[i].max(0.5)));
}

fn compare_lanes(vector: impl Vector, random: &mut ChaCha8Rng) {
    let key = &Key::new(random.random());
    let counters: [Lanes; 4] = random.random();
    let blocks = vector.philox(key, counters);
    for lane in 0..LANES {
        assert_eq!(blocks.map(|word| word[lane]), philox(key, counters.map(|word| word[lane])));
    }

    let values = counters[0];
    let bound = values[random.random_range(0..LANES)];
    let expected: Vec<usize> = (0..LANES).filter(|&lane| values[lane] < bound).collect();
    assert!(members(vector.below(values, bound)).eq(expected.iter().copied()));

    let signed = from_fn(|_| [-1e-310, -0.0, 0.0, 2.0, f64::INFINITY][random.random_range(0..5)]);
    assert!(members(vector.negative(signed)).eq((0..4).filter(|&lane| signed[lane] < 0.0)));

    let mask = vector.below(values, bound);
    let mut results = [[0; LANES]; 2];
    vector.compress(mask, values, &mut results[0]);
    compress_by_bytes(mask, values, &mut results[1]);
    for packed in results {
        assert!(expected.iter().zip(packed).all(|(&lane, value)| values[lane] == value));
    }

    let values = values.map(|value| value as i16);
    for packed in [vector.compress_shorts(mask, values), compress_shorts_by_bytes(mask, values)] {
        assert!(expected.iter().zip(packed).all(|(&lane, value)| values[lane] == value));
    }
}

fn compare_shorts(vector: impl Vector, random: &mut ChaCha8Rng) {
    let values: Shorts = random.random();
    let factors = random.random::<Shorts>().map(|factor| factor.max(-i16::MAX));
    let product = |i: usize| (i32::from(values[i]) * i32::from(factors[i]) + (1 << 14)) >> 15;
    assert_eq!(vector.products(values, factors).map(i32::from), from_fn(product));

    assert_eq!(vector.sums(values, factors), from_fn(|i| values[i].saturating_add(factors[i])));
    assert_eq!(
        vector.differences(values, factors),
        from_fn(|i| values[i].saturating_sub(factors[i]))
    );
    assert_eq!(vector.least(values), values.into_iter().min().unwrap());

    let bound = values[random.random_range(0..SHORT_LANES)];
    let mask = vector.shorts_below(values, bound);
    assert!((0..SHORT_LANES).all(|i| (mask >> i & 1 == 1) == (values[i] < bound)));

    let vectors: [Shorts; 4] = random.random();
    let bounds: [Shorts; 2] = from_fn(|_| from_fn(|_| random.random_range(i16::MIN..-26_000)));
    let has_any_below =
        |&bit: &usize| (0..SHORT_LANES).any(|i| vectors[bit % 4][i] < bounds[bit / 4][i]);
    assert!(members(vector.any_below(vectors, bounds)).eq((0..LANES).filter(has_any_below)));
}

fn compare_blocks(vector: impl Vector, random: &mut ChaCha8Rng) {
    let in_cell =
        |random: &mut ChaCha8Rng| -> [i16; 2] { from_fn(|_| random.random_range(0..CELL)) };
    let rows: [[[i16; 2]; 4]; 4] = from_fn(|_| {
        from_fn(|_| if random.random_bool(0.2) { in_cell(random) } else { [EMPTY; 2] })
    });
    let place = in_cell(random);
    let scale: [i16; 2] = from_fn(|_| random.random_range(21_900..23_169));
    let half: [i16; 2] = from_fn(|_| random.random_range(1..1449));
    let bound = i32::from(CELL).pow(2);

    // The squared distance to the nearest sample, from the corner that is farthest from it.
    let nearest = |middle: [i16; 2], half: [i16; 2]| {
        let to_sample = |cell: [usize; 2]| {
            let along = |i: usize| {
                let corner = i32::from(CELL_CORNERS[cell[i]] - place[i]);
                let difference =
                    (i32::from(rows[cell[1]][cell[0]][i]) + corner).min(i16::MAX.into());
                let scaled = (difference * i32::from(scale[i]) + (1 << 14)) >> 15;
                (scaled - i32::from(middle[i])).abs() + i32::from(half[i])
            };
            along(0).pow(2) + along(1).pow(2)
        };
        (0..16).map(|cell| to_sample([cell % 4, cell / 4])).min().unwrap()
    };
    let pair = |[x, y]: [i16; 2]| x as u32 | (y as u32) << 16;

    let least = nearest([0; 2], [0; 2]) >> DROPPED_BITS;
    let found = vector.nearest_squared(rows.each_ref(), pair(place), pair(scale));
    assert_eq!(found, u16::try_from(least).unwrap_or(u16::MAX));

    for wanted in [place, rows[random.random_range(0..4)][random.random_range(0..4)]] {
        assert_eq!(
            vector.contains(rows.each_ref(), pair(wanted)),
            rows.as_flattened().contains(&wanted)
        );
    }

    let live = vector.live_quarters(rows.each_ref(), pair(place), pair(scale), pair(half), bound);
    for quarter in 0..4 {
        let middle = from_fn(|i| if quarter >> i & 1 == 1 { half[i] } else { -half[i] });
        assert_eq!(live >> quarter & 1 == 1, nearest(middle, half) >= bound);
    }
}
