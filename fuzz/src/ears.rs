//! Ear clipping, on polygons full of collinear and repeated corners.

use geom::{Point, clip_ears};

use crate::choices::Choices;

type P = Point<f64>;

pub fn ears(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let columns = columns(choices);
    let lattice = Lattice::choose(choices);

    let mut polygon = Vec::new();
    for corner in corners(&columns) {
        let placed = lattice.place(corner);
        let copies = choices.pick(&[1, 1, 2, 3]);
        for _ in 0..copies {
            polygon.push(P::new(choices.nudge(placed.x), choices.nudge(placed.y)));
        }
    }
    let first = choices.below(polygon.len());
    polygon.rotate_left(first);

    let exact_area = area(&columns) * lattice.across.cross(&lattice.up);
    check_clipping(polygon, exact_area, lattice.scale);
}

/// Where a polygon's lower and upper chains cross a column of the lattice. They may touch, and so
/// pinch the polygon.
struct Column {
    low: f64,
    high: f64,
}

fn columns(choices: &mut Choices<'_>) -> Vec<Column> {
    let count = 2 + choices.below(7);
    let lows: Vec<usize> = (0..count).map(|_| choices.below(4)).collect();

    let mut columns = Vec::new();
    for low in lows {
        let high = low + choices.below(4);
        columns.push(Column { low: low as f64, high: high as f64 });
    }
    columns
}

/// The lower chain from the left, and then the upper one from the right.
fn corners(columns: &[Column]) -> Vec<P> {
    let mut corners = Vec::new();
    for (x, column) in columns.iter().enumerate() {
        corners.push(P::new(x as f64, column.low));
    }
    for (x, column) in columns.iter().enumerate().rev() {
        corners.push(P::new(x as f64, column.high));
    }
    corners
}

/// The area between the chains, in cells of the lattice.
fn area(columns: &[Column]) -> f64 {
    let height = |column: &Column| column.high - column.low;
    columns.windows(2).map(|pair| (height(&pair[0]) + height(&pair[1])) / 2.0).sum()
}

/// A rectangular lattice that is turned, and may be tiny or very flat.
struct Lattice {
    origin: P,
    across: P,
    up: P,
    /// The length of `across`.
    scale: f64,
}

impl Lattice {
    fn choose(choices: &mut Choices<'_>) -> Self {
        let angle = choices.angle();
        let scale = 0.5f64.powi(4 + choices.pick(&[0, 0, 10, 25, 40]));
        let flattening = 0.5f64.powi(choices.pick(&[0, 0, 10, 30, 50]));
        let origin = P::new(choices.fraction(), choices.fraction());

        let across = P::new(angle.cos(), angle.sin()) * scale;
        let up = P::new(-across.y, across.x) * flattening;
        Self { origin, across, up, scale }
    }

    fn place(&self, point: P) -> P {
        self.origin + self.across * point.x + self.up * point.y
    }
}

/// With none inverted, the triangles add up to the polygon only if they tile it.
fn check_clipping(mut polygon: Vec<P>, exact: f64, scale: f64) {
    let case = format!("{polygon:?}");
    let allowed = 32.0 * f64::EPSILON * polygon.len() as f64 * (scale + f64::EPSILON);

    let mut area = 0.0;
    clip_ears(&mut polygon, |triangle| {
        assert!(triangle.area() > 0.0, "{triangle:?} is inverted: {case}");
        area += triangle.area();
    });
    assert!((area - exact).abs() <= allowed, "the area is {area:e} and not {exact:e}: {case}");
}
