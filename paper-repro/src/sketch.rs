//! Drawing geometry and point sets in panels.

use geom::{Arc, Edge, Partition, Piece, Point, Region};
use plot::internal::{Anchor, Canvas, Paint};

pub(crate) type P = Point<f64>;

pub(crate) const CHOCK: &str = "#f5d142";
pub(crate) const FREE: &str = "#cfe6f5";

/// A sheet of equal square panels, each under a title.
pub(crate) struct Panels {
    pub(crate) canvas: Canvas,
    columns: usize,
    side: f64,
    used: usize,
}

impl Panels {
    pub(crate) fn new(columns: usize, rows: usize, side: f64) -> Self {
        Self {
            canvas: Canvas::new(columns as f64 * (side + 14.0), rows as f64 * (side + 34.0)),
            columns,
            side,
            used: 0,
        }
    }

    /// The area of the next panel.
    pub(crate) fn next(&mut self, title: &str) -> [f64; 4] {
        let [left, top] = [
            (self.used % self.columns) as f64 * (self.side + 14.0) + 7.0,
            (self.used / self.columns) as f64 * (self.side + 34.0) + 26.0,
        ];
        self.used += 1;
        self.canvas.text([left + self.side / 2.0, top - 12.0], title, 12.0, Anchor::Middle);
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
        self.canvas
            .clipped(area, |canvas| draw(&mut Sketch { canvas, area, low, scale: area[2] / side }));
    }

    /// Draws points of the square from zero to `side`, in a frame.
    pub(crate) fn points(&mut self, title: &str, points: &[[f64; 2]], side: f64, dot: f64) {
        self.draw(title, [0.0; 2], side, |sketch| {
            sketch.dots(points.iter().map(|&[x, y]| P::new(x, y)), dot, "black");
            sketch.frame();
        });
    }
}

pub(crate) struct Sketch<'a> {
    pub(crate) canvas: &'a mut Canvas,
    area: [f64; 4],
    low: [f64; 2],
    scale: f64,
}

impl Sketch<'_> {
    pub(crate) fn place(&self, point: P) -> [f64; 2] {
        [
            self.area[0] + (point.x - self.low[0]) * self.scale,
            self.area[1] + self.area[3] - (point.y - self.low[1]) * self.scale,
        ]
    }

    fn placed(&self, points: impl IntoIterator<Item = P>) -> Vec<[f64; 2]> {
        points.into_iter().map(|point| self.place(point)).collect()
    }

    pub(crate) fn frame(&mut self) {
        self.canvas.rectangle(self.area, &Paint::line("#555555", 1.2));
    }

    pub(crate) fn path(&mut self, points: impl IntoIterator<Item = P>, paint: &Paint) {
        self.canvas.paths([self.placed(points)], paint);
    }

    pub(crate) fn rectangle(&mut self, low: P, size: P, paint: &Paint) {
        self.path(
            [low, low + P::new(size.x, 0.0), low + size, low + P::new(0.0, size.y), low],
            paint,
        );
    }

    /// Dots whose radius is in pixels.
    pub(crate) fn dots(&mut self, points: impl IntoIterator<Item = P>, radius: f64, colour: &str) {
        self.canvas.circles(self.placed(points), radius, &Paint::fill(colour));
    }

    /// Unit circles.
    pub(crate) fn circles(&mut self, centres: impl IntoIterator<Item = P>, paint: &Paint) {
        self.canvas.circles(self.placed(centres), self.scale, paint);
    }

    pub(crate) fn disks(&mut self, centres: impl IntoIterator<Item = P>) {
        self.circles(centres, &Paint::fill("#888888").opacity(0.16).outlined("#555555", 0.7));
    }

    pub(crate) fn label(&mut self, point: P, text: &str) {
        self.canvas.text(self.place(point), text, 14.0, Anchor::Middle);
    }

    pub(crate) fn outline(&mut self, edges: impl Iterator<Item = Edge<f64>>, paint: &Paint) {
        let points = |edge| match edge {
            Edge::Segment(segment) => vec![segment.start],
            Edge::Arc(Arc { centre, start, end }) => arc(centre, start, end),
        };
        self.path(edges.flat_map(points), paint);
    }

    pub(crate) fn region(&mut self, region: &Region<f64>) {
        region.loops().for_each(|outline| {
            self.outline(outline.edges(), &Paint::fill(FREE).outlined("black", 1.2))
        });
    }

    pub(crate) fn piece(&mut self, piece: &Piece<f64>, colour: &str) {
        let paint = Paint::fill(colour).outlined("black", 0.7);
        match piece {
            Piece::Triangle(triangle) => self.path(triangle.0, &paint),
            Piece::Chock(chock) => {
                let [touch, foot, tip] = chock.corners();
                self.path(arc(*chock.centre(), touch, foot).into_iter().chain([tip]), &paint);
            }
        }
    }

    pub(crate) fn pieces(&mut self, region: &Region<f64>) {
        for piece in Partition::of(region).pieces() {
            self.piece(&piece, if matches!(piece, Piece::Chock(_)) { CHOCK } else { FREE });
        }
    }
}

/// Points along the shorter way round a unit circle.
pub(crate) fn arc(centre: P, start: P, end: P) -> Vec<P> {
    let rays = (0..=24).map(|step| start - centre + (end - start) * (f64::from(step) / 24.0));
    rays.map(|ray| centre + ray * (1.0 / ray.dot(&ray).sqrt())).collect()
}
