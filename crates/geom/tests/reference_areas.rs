//! The pieces add up to areas that were integrated in closed form at 400 bits.

use chockfull_geom::{Partition, Point, Region};
use serde_json::Value;

fn orders(disks: &[Point<f64>]) -> Vec<Vec<Point<f64>>> {
    let Some((last, rest)) = disks.split_last() else { return vec![vec![]] };
    let insertions = |order: Vec<Point<f64>>| {
        (0..=order.len()).map(move |at| [&order[..at], &[*last], &order[at..]].concat())
    };
    orders(rest).into_iter().flat_map(insertions).collect()
}

#[test]
fn pieces_add_up_to_each_reference_area_in_every_order_of_the_disks() {
    let file: Value = serde_json::from_str(include_str!("data/scooped-areas.json")).unwrap();
    let side = file["side"].as_f64().unwrap();
    let cases = file["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 200);
    let mut worst = 0f64;
    for case in cases {
        let centres: Vec<[f64; 2]> = serde_json::from_value(case["centres"].clone()).unwrap();
        let disks: Vec<_> = centres.iter().map(|&[x, y]| Point::new(x, y)).collect();
        for order in orders(&disks) {
            let mut region = Region::rectangle(side, side).unwrap();
            for disk in order.iter() {
                region.subtract(disk);
            }
            let area: f64 = Partition::of(&region).pieces().map(|piece| piece.area()).sum();
            let error = (area - case["area"].as_f64().unwrap()).abs();
            assert!(error <= 2e-15, "{}: off by {error:e} for {order:?}", case["case"]);
            worst = worst.max(error);
        }
    }
    println!("worst error {worst:e}");
}
