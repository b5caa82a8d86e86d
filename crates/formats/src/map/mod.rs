//! Maps: features that have a geometry and properties.

pub(crate) mod features;
pub(crate) mod geojson;
pub(crate) mod points;
mod select;
#[cfg_attr(not(feature = "shapefiles"), path = "no_shapefile.rs")]
pub(crate) mod shapefile;
mod topojson;
mod values;
