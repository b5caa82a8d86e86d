//! Voronoi-MPS (Jones 2006): darts at the parts of each Voronoi cell that its own disk leaves.

use geom::{Point, Triangle, clip_convex};
use spade::handles::FixedVertexHandle;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use super::whole_box::Filler;
use super::whole_box::run::{Run, Task};
use super::whole_box::weights::{self, Weights};
use crate::error::Error;

const BYTES_PER_POINT: f64 = 200.0;

/// A corner of a cell whose squared distance is under this is on the circle, to rounding.
const ON_CIRCLE: f64 = 1.0 + 8.0 * f64::EPSILON;

type Vector = Point<f64>;
type Mesh = DelaunayTriangulation<Point2<f64>>;

pub(super) struct Voronoi;

impl Filler for Voronoi {
    fn working_bytes(&self, task: &Task) -> f64 {
        task.expected_points * BYTES_PER_POINT
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let size = Point::new(run.task.sides[0], run.task.sides[1]);
        let mut diagram =
            Diagram { size, mesh: Mesh::new(), areas: Weights::new(0, 0.0), gap: Gap::default() };

        let [u, v] = run.uniforms();
        run.throw()?;
        let first = Point::new(u * size.x, v * size.y);
        diagram.accept(first, FixedVertexHandle::from_index(0), run);

        // A miss starts again from the top, since the weights are those of the outer triangles.
        while let Some(site) = diagram.areas.pick(run.uniform()) {
            run.throw()?;
            diagram.throw_near(FixedVertexHandle::from_index(site), run);
        }
        Ok(())
    }
}

/// The Voronoi diagram of the samples, within the box.
struct Diagram {
    size: Vector,
    mesh: Mesh,
    /// For each site, the area of the triangles that hold its gap.
    areas: Weights,
    gap: Gap,
}

impl Diagram {
    /// Throws a dart at the triangles round a site's gap.
    fn throw_near(&mut self, site: FixedVertexHandle, run: &mut Run<'_>) {
        self.gap.build(&self.mesh, site, self.size);

        let [pick, u, v] = run.uniforms();
        let picked = weights::pick_from(&self.gap.areas, pick * self.gap.area());
        let index = picked.expect("the tree picks only cells with area").index;
        let dart = self.gap.triangles[index].point_at(&u, &v);

        // No other disk can cover a point of a site's cell unless its own does.
        if dart.dot(&dart) >= 1.0 {
            self.accept(position(&self.mesh, site) + dart, site, run);
        } else {
            run.counts.rejections += 1;
        }
    }

    /// Adds a sample that is near a known site, and measures the gaps that it changes.
    fn accept(&mut self, sample: Vector, near: FixedVertexHandle, run: &mut Run<'_>) {
        run.accept(&[sample.x, sample.y]);

        let vertex = spade::mitigate_underflow(Point2::new(sample.x, sample.y));
        let inserted = self.mesh.insert_with_hint(vertex, near);
        let site = inserted.expect("the limits keep coordinates in spade's range");

        for changed in neighbours(&self.mesh, site).chain([site]) {
            self.gap.build(&self.mesh, changed, self.size);
            self.areas.set(changed.index(), self.gap.area());
        }
    }
}

fn position(mesh: &Mesh, site: FixedVertexHandle) -> Vector {
    let Point2 { x, y } = mesh.vertex(site).position();
    Point::new(x, y)
}

fn neighbours(mesh: &Mesh, site: FixedVertexHandle) -> impl Iterator<Item = FixedVertexHandle> {
    mesh.vertex(site).out_edges().map(|edge| edge.to().fix())
}

/// Triangles that hold the free part of one Voronoi cell, seen from its site.
#[derive(Default)]
struct Gap {
    triangles: Vec<Triangle<f64>>,
    areas: Vec<f64>,
    /// The cell, and storage for clipping it.
    cell: Vec<Vector>,
    clipped: Vec<Vector>,
}

impl Gap {
    fn area(&self) -> f64 {
        self.areas.iter().sum()
    }

    /// Becomes the gap of a site's cell within a box of this size.
    fn build(&mut self, mesh: &Mesh, site: FixedVertexHandle, size: Vector) {
        let centre = position(mesh, site);
        let corners = [[0.0, 0.0], [size.x, 0.0], [size.x, size.y], [0.0, size.y]];
        self.cell.clear();
        self.cell.extend(corners.map(|[x, y]| Point::new(x, y) - centre));

        for neighbour in neighbours(mesh, site) {
            let normal = position(mesh, neighbour) - centre;
            clip_convex(&self.cell, &normal, &(normal.dot(&normal) / 2.0), &mut self.clipped);
            std::mem::swap(&mut self.cell, &mut self.clipped);
        }

        self.triangles.clear();
        self.areas.clear();
        for i in 0..self.cell.len() {
            self.add_side(self.cell[i], self.cell[(i + 1) % self.cell.len()]);
        }
    }

    /// Splits a side of the cell at its closest point, so that each part leads away from the site.
    fn add_side(&mut self, start: Vector, end: Vector) {
        let along = end - start;
        let closest = if start.dot(&along) >= 0.0 {
            start
        } else if end.dot(&along) <= 0.0 {
            end
        } else {
            Point::new(-along.y, along.x) * (along.cross(&start) / along.dot(&along))
        };

        for far in [start, end] {
            if far != closest && far.dot(&far) > ON_CIRCLE {
                self.add_wedge(leave_circle(closest, far), far);
            }
        }
    }

    /// The wedge outside the circle is a quadrilateral and a chock, which its corners' triangle holds.
    fn add_wedge(&mut self, near: Vector, far: Vector) {
        let onto_circle = |ray: Vector| ray * (1.0 / ray.dot(&ray).sqrt());
        let touch = onto_circle(near);
        let foot = onto_circle(far);
        let tip = far * (1.0 / touch.dot(&far).max(1.0));

        for corners in [[touch, near, far], [touch, far, tip], [touch, tip, foot]] {
            self.areas.push(Triangle(corners).area().abs());
            self.triangles.push(Triangle(corners));
        }
    }
}

/// The first point outside the unit circle on the way from `near` to `far`, which leads outwards.
fn leave_circle(near: Vector, far: Vector) -> Vector {
    let depth = 1.0 - near.dot(&near);
    if depth <= 0.0 {
        return near;
    }

    // The positive root of a quadratic, in the form that does not cancel.
    let along = far - near;
    let lead = near.dot(&along);
    let share = depth / (lead + (lead * lead + along.dot(&along) * depth).sqrt());
    near + along * share
}
