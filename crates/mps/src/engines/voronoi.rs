//! Voronoi-MPS (Jones 2006): darts at the parts of each Voronoi cell that its own disk leaves.

use geom::{Point, Triangle, clip_convex};
use spade::handles::FixedVertexHandle;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use super::Run;
use super::weights::{self, Weights};
use crate::Error;

/// A corner of a cell whose squared distance is under this is on the circle, to rounding.
const ON_CIRCLE: f64 = 1.0 + 8.0 * f64::EPSILON;

type Vector = Point<f64>;

/// Triangles that hold the free part of one Voronoi cell, seen from its site.
#[derive(Default)]
struct Gap {
    triangles: Vec<Triangle<f64>>,
    areas: Vec<f64>,
    polygon: Vec<Vector>,
    spare: Vec<Vector>,
}

pub(super) fn fill(run: &mut Run<'_>) -> Result<(), Error> {
    let (mut mesh, mut areas, mut gap) =
        (DelaunayTriangulation::new(), Weights::new(0, 0.0), Gap::default());
    let ([u, v], size) = (run.uniforms(), Point::new(run.sides[0], run.sides[1]));
    run.throw()?;
    let mut next = Some((Point::new(u * size.x, v * size.y), FixedVertexHandle::from_index(0)));
    while let Some((sample, near)) = next {
        run.accept(&[sample.x, sample.y]);
        let position = spade::mitigate_underflow(Point2::new(sample.x, sample.y));
        let site = mesh
            .insert_with_hint(position, near)
            .expect("the limits keep coordinates in spade's range");
        for changed in mesh.vertex(site).out_edges().map(|edge| edge.to().fix()).chain([site]) {
            gap.build(&mesh, changed, size);
            areas.set(changed.index(), gap.areas.iter().sum());
        }
        next = None;
        // A miss starts again from the top, since the weights are those of the outer triangles.
        while next.is_none()
            && let Some(site) = areas.pick(run.uniform()).map(FixedVertexHandle::from_index)
        {
            run.throw()?;
            let (centre, [pick, u, v]) = (gap.build(&mesh, site, size), run.uniforms());
            let index = weights::step(&gap.areas, &mut (pick * gap.areas.iter().sum::<f64>()));
            let dart =
                gap.triangles[index.expect("the tree picks only cells with area")].point_at(&u, &v);
            next = (dart.dot(&dart) >= 1.0).then_some((centre + dart, site));
            run.counts.rejections += u64::from(next.is_none());
        }
    }
    Ok(())
}

impl Gap {
    /// Becomes the gap of a site's cell within the box, and returns the site.
    fn build(
        &mut self,
        mesh: &DelaunayTriangulation<Point2<f64>>,
        site: FixedVertexHandle,
        size: Vector,
    ) -> Vector {
        let vector = |position: Point2<f64>| Point::new(position.x, position.y);
        let centre = vector(mesh.vertex(site).position());
        let corners = [(0.0, 0.0), (size.x, 0.0), (size.x, size.y), (0.0, size.y)];
        self.polygon.clear();
        self.polygon.extend(corners.map(|(x, y)| Point::new(x, y) - centre));
        for edge in mesh.vertex(site).out_edges() {
            let other = vector(edge.to().position()) - centre;
            clip_convex(&self.polygon, &other, &(other.dot(&other) / 2.0), &mut self.spare);
            std::mem::swap(&mut self.polygon, &mut self.spare);
        }
        self.triangles.clear();
        self.areas.clear();
        for i in 0..self.polygon.len() {
            self.add_side(self.polygon[i], self.polygon[(i + 1) % self.polygon.len()]);
        }
        centre
    }

    /// Splits a side of the cell at its closest point, so that each part leads away from the site.
    fn add_side(&mut self, start: Vector, end: Vector) {
        let along = end - start;
        let closest = match (start.dot(&along), end.dot(&along)) {
            (0.0.., _) => start,
            (_, ..=0.0) => end,
            _ => Point::new(-along.y, along.x) * (along.cross(&start) / along.dot(&along)),
        };
        for far in
            [start, end].into_iter().filter(|&far| far != closest && far.dot(&far) > ON_CIRCLE)
        {
            self.add_wedge(leave_circle(closest, far), far);
        }
    }

    /// The wedge outside the circle is a quadrilateral and a chock, which its corners' triangle holds.
    fn add_wedge(&mut self, near: Vector, far: Vector) {
        let [touch, foot] = [near, far].map(|ray| ray * (1.0 / ray.dot(&ray).sqrt()));
        let tip = far * (1.0 / touch.dot(&far).max(1.0));
        for corners in [[touch, near, far], [touch, far, tip], [touch, tip, foot]] {
            self.areas.push(Triangle(corners).area().abs());
            self.triangles.push(Triangle(corners));
        }
    }
}

/// The first point outside the unit circle on the way from `near` to `far`, which leads outwards.
fn leave_circle(near: Vector, far: Vector) -> Vector {
    let (along, depth) = (far - near, 1.0 - near.dot(&near));
    if depth <= 0.0 {
        return near;
    }
    let lead = near.dot(&along);
    near + along * (depth / (lead + (lead * lead + along.dot(&along) * depth).sqrt()))
}
