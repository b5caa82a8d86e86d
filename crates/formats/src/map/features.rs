//! What a map is made of.

use std::borrow::Cow;
use std::fmt;

use serde_json::Value;

use crate::error::{ReadError, quoted};
use crate::geometry::parts::{Geometry, Polygon};
use crate::geometry::wkt;
use crate::projection::Projection;

/// The property that says which layer a feature is in, where a file has several.
pub(super) const LAYER: &str = "layer";

/// The keys that name a feature, from the best on.
const KEYS_OF_NAMES: [&str; 7] = ["name", "name_en", "admin", "title", "label", "nom", "nombre"];

/// The features of a file.
///
/// # Examples
///
/// ```
/// use chockfull_formats::Map;
///
/// let table = br#"WKT,name
/// "POLYGON ((0 0, 4 0, 0 3, 0 0))",meadow
/// "POLYGON ((5 0, 9 0, 5 3, 5 0))",wood"#;
///
/// let map = Map::parse(table)?.select(&[("name", "wood")])?;
/// assert_eq!(map.features[0].to_string(), r#"feature 2 ("wood")"#);
/// assert_eq!(map.features[0].polygons()[0][0][0], [5.0, 0.0]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// In the order of the file.
    pub features: Vec<Feature>,
    /// The coordinate system that the file states.
    pub projection: Option<Projection>,
}

/// A geometry with its properties. As text it is its number and its name. [`Map`] has an example.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    /// From 1.
    number: usize,
    /// Its layer, where the file has several.
    pub(super) layer: Option<String>,
    pub(super) geometry: Geometry,
    pub(super) properties: Properties,
}

pub(crate) type Properties = Vec<(String, Property)>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Property {
    Json(Value),
    /// Text that may spell a number.
    Field(String),
}

impl Property {
    pub(super) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Field(text) | Self::Json(Value::String(text)) => text.into(),
            Self::Json(Value::Null) => "".into(),
            Self::Json(other) => other.to_string().into(),
        }
    }
}

impl Map {
    pub(crate) fn of_wkt(text: &str) -> Result<Self, ReadError> {
        let mut map = Self::default();
        for geometry in wkt::parse(text)? {
            map.add(geometry, Properties::new());
        }
        Ok(map)
    }

    pub(crate) fn add(&mut self, geometry: Geometry, properties: Properties) {
        if self.projection.is_none() {
            self.projection = geometry.code.and_then(Projection::from_code);
        }
        self.features.push(Feature {
            number: self.features.len() + 1,
            layer: None,
            geometry,
            properties,
        });
    }

    /// Puts the features from `first` on in a layer.
    pub(super) fn name_layer(&mut self, first: usize, name: &str) {
        for feature in &mut self.features[first..] {
            feature.layer = Some(name.into());
        }
    }

    /// The layers that have polygons, where the file has several: the objects of TopoJSON, or the
    /// Shapefiles in an archive. [`select`](Self::select) knows them by the key `layer`.
    pub fn layers(&self) -> Vec<&str> {
        let with_polygons = self.features.iter().filter(|feature| !feature.polygons().is_empty());
        let mut layers: Vec<&str> =
            with_polygons.filter_map(|feature| feature.layer.as_deref()).collect();
        layers.dedup();
        layers
    }

    /// Refuses a map with no polygon.
    ///
    /// # Errors
    ///
    /// If it has none.
    pub fn check_has_polygons(&self) -> Result<(), ReadError> {
        if self.features.iter().all(|feature| feature.polygons().is_empty()) {
            return Err(ReadError::new("there is no Polygon or MultiPolygon in it"));
        }
        Ok(())
    }

    pub(crate) fn into_polygons(self) -> Result<Vec<Polygon>, ReadError> {
        self.check_has_polygons()?;
        Ok(self.features.into_iter().flat_map(|feature| feature.geometry.polygons).collect())
    }
}

impl Feature {
    /// Its polygons, as the file has them.
    pub fn polygons(&self) -> &[Polygon] {
        &self.geometry.polygons
    }

    /// Its keys with their values, its layer first.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        let layer = self.layer.as_deref().map(|layer| (LAYER, layer.into()));
        layer
            .into_iter()
            .chain(self.properties.iter().map(|(key, value)| (key.as_str(), value.text())))
    }

    fn name(&self) -> Option<Cow<'_, str>> {
        let rank = |key: &str| {
            let key = key.to_lowercase();
            let listed = KEYS_OF_NAMES.iter().position(|known| *known == key);
            listed
                .or(key.contains("name").then_some(KEYS_OF_NAMES.len()))
                .or((key == "id").then_some(usize::MAX))
        };

        let filled = self.entries().filter(|(_, value)| !value.is_empty());
        let ranked = filled.filter_map(|(key, value)| Some((rank(key)?, value)));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, name)| name)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "feature {}", self.number)?;
        self.name().map_or(Ok(()), |name| write!(f, " ({})", quoted(&name)))
    }
}
