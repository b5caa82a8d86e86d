//! Drawing geometry and point sets in panels.

use geom::{Arc, Edge, Partition, Piece, Point, Region};
use plot::internal::{Anchor, Canvas, Paint};

pub(crate) type P = Point<f64>;

pub(crate) const ORIGIN: P = P { x: 0.0, y: 0.0 };

// The colours of a chock, of the rest of the free region, of a part that a caption calls orange, and
// of a point that was picked.
pub(crate) const CHOCK: &str = "#f5d142";
pub(crate) const FREE: &str = "#cfe6f5";
pub(crate) const ORANGE: &str = "#f0a080";
pub(crate) const PICKED: &str = "#c02000";

// The pixels around a panel. Its title is in the top margin.
const SIDE_MARGIN: f64 = 7.0;
const TOP_MARGIN: f64 = 26.0;
const BOTTOM_MARGIN: f64 = 8.0;
const TITLE_OFFSET: f64 = 12.0;

const TITLE_FONT: f64 = 12.0;
const LABEL_FONT: f64 = 14.0;

/// An arc is drawn as this many straight lines.
const ARC_STEPS: u32 = 24;

/// A sheet of equal square panels, each under a title.
pub(crate) struct Panels {
    pub(crate) canvas: Canvas,
    columns: usize,
    side: f64,
    /// The width and the height of a panel with its margins.
    pitch: [f64; 2],
    used: usize,
}

impl Panels {
    pub(crate) fn new(columns: usize, rows: usize, side: f64) -> Self {
        let pitch = [side + 2.0 * SIDE_MARGIN, side + (TOP_MARGIN + BOTTOM_MARGIN)];
        let canvas = Canvas::new(columns as f64 * pitch[0], rows as f64 * pitch[1]);
        Self { canvas, columns, side, pitch, used: 0 }
    }

    /// Titles the next panel, and gives its left, top, width and height.
    pub(crate) fn next(&mut self, title: &str) -> [f64; 4] {
        let column = self.used % self.columns;
        let row = self.used / self.columns;
        self.used += 1;

        let left = column as f64 * self.pitch[0] + SIDE_MARGIN;
        let top = row as f64 * self.pitch[1] + TOP_MARGIN;
        let above = [left + self.side / 2.0, top - TITLE_OFFSET];
        self.canvas.text(above, title, TITLE_FONT, Anchor::Middle);

        [left, top, self.side, self.side]
    }

    /// Draws the square of the plane with this lowest corner and side in the next panel.
    pub(crate) fn draw(
        &mut self,
        title: &str,
        low: [f64; 2],
        side: f64,
        draw: impl FnOnce(&mut Sketch<'_>),
    ) {
        let area = self.next(title);
        let scale = self.side / side;
        self.canvas.clipped(area, |canvas| draw(&mut Sketch { canvas, area, low, scale }));
    }

    /// Draws points of the square from zero to `side`, in a frame.
    pub(crate) fn points(&mut self, title: &str, points: &[[f64; 2]], side: f64, dot_radius: f64) {
        self.draw(title, [0.0; 2], side, |sketch| {
            sketch.dots(points.iter().map(|&[x, y]| P::new(x, y)), dot_radius, "black");
            sketch.frame();
        });
    }
}

/// One panel, which is drawn on in the coordinates of the plane.
pub(crate) struct Sketch<'a> {
    pub(crate) canvas: &'a mut Canvas,
    area: [f64; 4],
    low: [f64; 2],
    /// Pixels to a unit of the plane.
    scale: f64,
}

impl Sketch<'_> {
    /// Where a point is on the canvas.
    pub(crate) fn place(&self, point: P) -> [f64; 2] {
        let [left, top, _, height] = self.area;
        let x = left + (point.x - self.low[0]) * self.scale;
        let y = top + height - (point.y - self.low[1]) * self.scale;
        [x, y]
    }

    fn place_all(&self, points: impl IntoIterator<Item = P>) -> Vec<[f64; 2]> {
        points.into_iter().map(|point| self.place(point)).collect()
    }

    pub(crate) fn frame(&mut self) {
        self.canvas.rectangle(self.area, &Paint::line("#555555", 1.2));
    }

    pub(crate) fn path(&mut self, points: impl IntoIterator<Item = P>, paint: &Paint) {
        self.canvas.paths([self.place_all(points)], paint);
    }

    pub(crate) fn rectangle(&mut self, low: P, size: P, paint: &Paint) {
        let lower_right = low + P::new(size.x, 0.0);
        let upper_left = low + P::new(0.0, size.y);
        self.path([low, lower_right, low + size, upper_left, low], paint);
    }

    /// Dots whose radius is in pixels.
    pub(crate) fn dots(&mut self, points: impl IntoIterator<Item = P>, radius: f64, colour: &str) {
        self.canvas.circles(self.place_all(points), radius, &Paint::fill(colour));
    }

    /// Unit circles.
    pub(crate) fn circles(&mut self, centres: impl IntoIterator<Item = P>, paint: &Paint) {
        self.canvas.circles(self.place_all(centres), self.scale, paint);
    }

    /// Unit disks, in a grey that shows where they overlap.
    pub(crate) fn disks(&mut self, centres: impl IntoIterator<Item = P>) {
        self.circles(centres, &Paint::fill("#888888").opacity(0.16).outlined("#555555", 0.7));
    }

    pub(crate) fn label(&mut self, point: P, text: &str) {
        self.canvas.text(self.place(point), text, LABEL_FONT, Anchor::Middle);
    }

    pub(crate) fn outline(&mut self, edges: impl Iterator<Item = Edge<f64>>, paint: &Paint) {
        let mut points = Vec::new();
        for edge in edges {
            match edge {
                Edge::Segment(segment) => points.push(segment.start),
                Edge::Arc(Arc { centre, start, end }) => points.extend(arc(centre, start, end)),
            }
        }
        self.path(points, paint);
    }

    pub(crate) fn region(&mut self, region: &Region<f64>) {
        let paint = Paint::fill(FREE).outlined("black", 1.2);
        for outline in region.loops() {
            self.outline(outline.edges(), &paint);
        }
    }

    pub(crate) fn piece(&mut self, piece: &Piece<f64>, colour: &str) {
        let paint = Paint::fill(colour).outlined("black", 0.7);
        match piece {
            Piece::Triangle(triangle) => self.path(triangle.0, &paint),
            Piece::Chock(chock) => {
                let [touch, foot, tip] = chock.corners();
                let mut points = arc(*chock.centre(), touch, foot);
                points.push(tip);
                self.path(points, &paint);
            }
        }
    }

    /// The chocks and the triangles of a region.
    pub(crate) fn pieces(&mut self, region: &Region<f64>) {
        for piece in Partition::of(region).pieces() {
            let colour = if is_chock(&piece) { CHOCK } else { FREE };
            self.piece(&piece, colour);
        }
    }
}

pub(crate) fn is_chock(piece: &Piece<f64>) -> bool {
    matches!(piece, Piece::Chock(_))
}

/// The dashed line of a construction.
pub(crate) fn dashed_line() -> Paint {
    Paint::line("black", 0.8).dashed()
}

/// Points along the shorter way round a unit circle.
pub(crate) fn arc(centre: P, start: P, end: P) -> Vec<P> {
    let mut points = Vec::new();
    for step in 0..=ARC_STEPS {
        // A point of the chord is pushed out to the circle.
        let share = f64::from(step) / f64::from(ARC_STEPS);
        let ray = start - centre + (end - start) * share;
        points.push(centre + ray * (1.0 / ray.dot(&ray).sqrt()));
    }
    points
}
