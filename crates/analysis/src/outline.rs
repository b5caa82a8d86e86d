//! Polygons with holes, for judging the points in them.

use crate::bands::Bands;
use crate::delaunay::Delaunay;
use crate::error::Error;
use crate::frame::Frame;
use crate::sites::Sites;
use crate::spacing::Spacing;
use crate::verdict::Verdict;

/// Like [`verify`](crate::verify), in the union of some polygons. Each is a list of rings, open or
/// closed, and holds the places that an odd number of them enclose.
pub fn verify_in_polygons(
    coordinates: &[f64],
    polygons: &[Vec<Vec<[f64; 2]>>],
    radius: f64,
) -> Result<Verdict, Error> {
    let corners = || polygons.iter().flatten().flatten();
    let [low, high] = [f64::min, f64::max]
        .map(|pick| [0, 1].map(|i| corners().map(|corner| corner[i]).reduce(pick).unwrap_or(0.0)));
    let frame = Frame::new([high[0] - low[0], high[1] - low[1]]).origin(low);
    frame.check(&corners().flatten().copied().collect::<Vec<_>>())?;
    Verdict::new(coordinates, &frame, radius, || {
        let sites = Sites::new(coordinates, &frame);
        let own = |corner: [f64; 2]| [0, 1].map(|i| corner[i] / sites.unit - low[i] / sites.unit);
        let mut edges = Vec::new();
        for (number, ring) in polygons
            .iter()
            .enumerate()
            .flat_map(|(number, rings)| rings.iter().map(move |ring| (number, ring)))
        {
            let has_area = ring.windows(2).any(|pair| {
                (pair[0][0] - ring[0][0]) * (pair[1][1] - ring[0][1])
                    != (pair[0][1] - ring[0][1]) * (pair[1][0] - ring[0][0])
            });
            edges.extend(
                (0..ring.len())
                    .filter(|&i| has_area && ring[i] != ring[(i + 1) % ring.len()])
                    .map(|i| (number, [own(ring[i]), own(ring[(i + 1) % ring.len()])])),
            );
        }
        // Cutting an outline rounds a few times more than placing a point does.
        let bands = Bands::new(&edges, sites.size[1], 4.0 * frame.tolerance() / sites.unit);
        let points = sites.coordinates.as_chunks::<2>().0.iter().enumerate();
        let outside = points
            .filter(|(_, point)| !bands.encloses(**point) && !bands.touches(**point))
            .map(|(index, _)| index)
            .collect();
        if sites.points == 0 {
            return Ok((Spacing::of_empty_set(low.into()), outside));
        }
        let delaunay = Delaunay::new(&sites);
        let hole = delaunay.deepest_hole(
            edges.iter().flat_map(|&(polygon, edge)| bands.boundary_parts(polygon, edge)),
            |place| bands.surrounds(place),
        );
        Ok((Spacing::in_user_units(&sites, &delaunay.nearest(), &hole), outside))
    })
}
