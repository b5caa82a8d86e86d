//! Ear clipping, on polygons full of collinear and repeated corners.

use geom::{Point, clip_ears};

use crate::choices::Choices;

pub fn ears(data: &[u8]) {
    let choices = &mut Choices::new(data);
    // Two chains over the same columns of a small lattice. They may touch, and so pinch the polygon.
    let columns: Vec<[f64; 2]> = (0..2 + choices.below(7))
        .map(|_| choices.below(4))
        .collect::<Vec<_>>()
        .into_iter()
        .map(|low| [low, low + choices.below(4)].map(|y| y as f64))
        .collect();
    let doubled_area: f64 =
        columns.windows(2).map(|pair| pair.iter().map(|[low, high]| high - low).sum::<f64>()).sum();
    let chain = |side: usize| {
        columns.iter().enumerate().map(move |(x, ends)| Point::new(x as f64, ends[side]))
    };
    let (angle, scale) = (choices.angle(), 0.5f64.powi(4 + choices.pick(&[0, 0, 10, 25, 40])));
    let (across, squash) = (
        Point::new(angle.cos(), angle.sin()) * scale,
        0.5f64.powi(choices.pick(&[0, 0, 10, 30, 50])),
    );
    let (up, origin) = (
        Point::new(-across.y, across.x) * squash,
        Point::new(choices.fraction(), choices.fraction()),
    );
    let mut polygon = Vec::new();
    for corner in chain(0).chain(chain(1).rev()) {
        let placed = origin + across * corner.x + up * corner.y;
        for _ in 0..choices.pick(&[1, 1, 2, 3]) {
            polygon.push(Point::new(choices.nudge(placed.x), choices.nudge(placed.y)));
        }
    }
    let first = choices.below(polygon.len());
    polygon.rotate_left(first);
    let (case, corners, mut area) = (format!("{polygon:?}"), polygon.len() as f64, 0.0);
    clip_ears(&mut polygon, |triangle| {
        assert!(triangle.area() > 0.0, "{triangle:?} is inverted: {case}");
        area += triangle.area();
    });
    // With none inverted, the triangles add up to the polygon only if they tile it.
    let (exact, allowed) = (
        doubled_area / 2.0 * across.cross(&up),
        32.0 * f64::EPSILON * corners * (scale + f64::EPSILON),
    );
    assert!((area - exact).abs() <= allowed, "the area is {area:e} and not {exact:e}: {case}");
}
