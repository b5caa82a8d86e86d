//! One Shapefile.

use std::io::Cursor;

use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, Shape, ShapeReader};

use super::super::features::Map;
use super::attributes::Attributes;
use super::rings::into_polygons;
use crate::error::ReadError;
use crate::geometry::parts::{Geometry, Position};
use crate::projection::Projection;
use crate::text::decode_narrow;

/// Where the header has the length of the file, in pairs of bytes.
const LENGTH_AT: usize = 24;

/// The files of a Shapefile. Only the first is needed.
pub(super) struct Layer<'a> {
    shapes: &'a [u8],
    index: Option<Vec<u8>>,
    table: Option<Vec<u8>>,
    projection: Option<Vec<u8>>,
    code_page: Option<Vec<u8>>,
}

impl<'a> Layer<'a> {
    /// Takes the `.shp`, and asks `beside` for the file with each other extension.
    pub(super) fn new(
        shapes: &'a [u8],
        mut beside: impl FnMut(&str) -> Result<Option<Vec<u8>>, ReadError>,
    ) -> Result<Self, ReadError> {
        Ok(Self {
            shapes,
            index: beside("shx")?,
            table: beside("dbf")?,
            projection: beside("prj")?,
            code_page: beside("cpg")?,
        })
    }

    pub(super) fn add_to(&self, map: &mut Map) -> Result<(), ReadError> {
        check_length(self.shapes, ".shp")?;
        let source = Cursor::new(self.shapes);

        // An editor may leave old shapes between those that the index names.
        let mut reader = match &self.index {
            Some(index) => {
                check_length(index, ".shx")?;
                ShapeReader::with_shx(source, &index[..])
            }
            None => ShapeReader::new(source),
        }
        .map_err(damaged)?;

        let attributes = self
            .table
            .as_deref()
            .map(|table| Attributes::new(table, self.code_page.as_deref()))
            .transpose()?;

        // An index could name one large shape many times over.
        let mut vertices_left = self.shapes.len() / size_of::<[f64; 2]>();

        for (position, shape) in reader.iter_shapes().enumerate() {
            let properties = match &attributes {
                Some(attributes) => attributes.record(position)?,
                None => Some(Vec::new()),
            };
            let Some(properties) = properties else { continue };

            let within = |error: ReadError| error.within(format!("feature {}", position + 1));
            let (geometry, vertices) =
                geometry(shape.map_err(damaged).map_err(within)?).map_err(within)?;
            vertices_left = vertices_left
                .checked_sub(vertices)
                .ok_or_else(|| damaged("its index names shapes twice"))?;
            map.add(geometry, properties);
        }

        map.projection =
            self.projection.as_deref().and_then(|text| Projection::from_text(&decode_narrow(text)));
        Ok(())
    }
}

fn check_length(bytes: &[u8], extension: &str) -> Result<(), ReadError> {
    let stated = bytes
        .get(LENGTH_AT..)
        .and_then(<[u8]>::first_chunk)
        .map(|&length| 2 * u64::from(u32::from_be_bytes(length)));
    match stated {
        Some(stated) if stated <= bytes.len() as u64 => Ok(()),
        _ => Err(ReadError::new(format!(
            "the Shapefile is cut short: its {extension} has only {} bytes",
            bytes.len()
        ))),
    }
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the Shapefile is damaged: {cause}"))
}

/// The geometry of a shape, and its number of vertices.
fn geometry(shape: Shape) -> Result<(Geometry, usize), ReadError> {
    let flat = |point: &dyn HasXY| Position { place: [point.x(), point.y()], height: None };
    let raised = |point: &shapefile::PointZ| Position {
        height: Some(point.z).filter(|z| z.is_finite()),
        ..flat(point)
    };
    let of_points =
        |points: Vec<Position>| Ok((points.len(), Geometry { points, ..Geometry::default() }));
    let of_lines =
        |vertices: usize| Ok((vertices, Geometry { has_lines: true, ..Geometry::default() }));

    let (vertices, geometry) = match shape {
        Shape::NullShape => of_points(Vec::new()),
        Shape::Point(point) => of_points(vec![flat(&point)]),
        Shape::PointM(point) => of_points(vec![flat(&point)]),
        Shape::PointZ(point) => of_points(vec![raised(&point)]),
        Shape::Multipoint(all) => of_points(all.points().iter().map(|point| flat(point)).collect()),
        Shape::MultipointM(all) => {
            of_points(all.points().iter().map(|point| flat(point)).collect())
        }
        Shape::MultipointZ(all) => of_points(all.points().iter().map(raised).collect()),
        Shape::Polygon(polygon) => of_rings(polygon.rings()),
        Shape::PolygonM(polygon) => of_rings(polygon.rings()),
        Shape::PolygonZ(polygon) => of_rings(polygon.rings()),
        Shape::Polyline(lines) => of_lines(lines.total_point_count()),
        Shape::PolylineM(lines) => of_lines(lines.total_point_count()),
        Shape::PolylineZ(lines) => of_lines(lines.total_point_count()),
        Shape::Multipatch(_) => {
            Err(ReadError::new("it is a MultiPatch, which is a surface in space and no outline"))
        }
    }?;
    Ok((geometry, vertices))
}

fn of_rings<P: HasXY>(rings: &[PolygonRing<P>]) -> Result<(usize, Geometry), ReadError> {
    let places =
        |ring: &PolygonRing<P>| ring.points().iter().map(|point| [point.x(), point.y()]).collect();
    let rings: Vec<Vec<[f64; 2]>> = rings.iter().map(places).collect();
    if !rings.iter().flatten().flatten().all(|x| x.is_finite()) {
        return Err(ReadError::new("it has a coordinate that is not a finite number"));
    }

    let vertices = rings.iter().map(Vec::len).sum();
    Ok((vertices, Geometry { polygons: into_polygons(rings), ..Geometry::default() }))
}
