//! The coordinate system of a map. It is carried from file to file, and never applied.

use serde_json::{Value, json};

/// The code of longitude and latitude on WGS 84, which is what GeoJSON means if it says nothing.
const WGS_84: u32 = 4326;

/// The coordinate system that a file states.
///
/// # Examples
///
/// ```
/// let map = chockfull_formats::Map::parse(b"SRID=32633;POLYGON ((0 0, 4 0, 0 3, 0 0))")?;
/// assert_eq!(map.projection.unwrap().code(), Some(32633));
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Projection {
    /// The member `crs` of GeoJSON that states it.
    member: Value,
}

impl Projection {
    pub(crate) fn from_member(member: &Value) -> Option<Self> {
        member.is_object().then(|| Self { member: member.clone() })
    }

    /// That with a code of EPSG, or none where GeoJSON needs none or the code means "unknown".
    pub(crate) fn from_code(code: u32) -> Option<Self> {
        (code != 0 && code != WGS_84).then(|| Self::named(&format!("urn:ogc:def:crs:EPSG::{code}")))
    }

    /// That of a Shapefile's `.prj`. GDAL takes such text as a name.
    #[cfg(feature = "shapefiles")]
    pub(crate) fn from_text(text: &str) -> Option<Self> {
        let text = text.trim();
        let is_default =
            text.starts_with("GEOGCS[\"GCS_WGS_1984\"") || text.starts_with("GEOGCS[\"WGS 84\"");
        (text.ends_with(']') && !is_default).then(|| Self::named(text))
    }

    fn named(name: &str) -> Self {
        Self { member: json!({"type": "name", "properties": {"name": name}}) }
    }

    fn name(&self) -> &str {
        self.member["properties"]["name"].as_str().unwrap_or("")
    }

    /// Its code in the register of EPSG, if the file gives that.
    pub fn code(&self) -> Option<u32> {
        let name = self.name();
        if name.ends_with("CRS84") {
            return Some(WGS_84);
        }

        let (register, code) = name.rsplit_once([':', '/'])?;
        code.parse().ok().filter(|_| register.to_uppercase().contains("EPSG"))
    }

    /// Whether its coordinates may be longitude and latitude. EPSG has most of those from 4000 to 4999.
    pub fn may_be_in_degrees(&self) -> bool {
        match self.code() {
            Some(code) => (4000..5000).contains(&code),
            None => !self.name().starts_with("PROJ"),
        }
    }

    pub(crate) fn to_json(&self) -> String {
        self.member.to_string()
    }
}
