//! Polygons in GeoJSON and WKT.

use std::path::Path;

use serde_json::Value;

use crate::error::quoted;
use crate::read::read_with;
use crate::{ReadError, json, text};

/// A polygon's rings: its outline, and then its holes.
pub type Polygon = Vec<Vec<[f64; 2]>>;

/// How deeply WKT's brackets may nest.
const MAX_DEPTH: usize = 32;

/// Reads the polygons in a file. See [`parse_outline`].
pub fn read_outline(path: &Path) -> Result<Vec<Polygon>, ReadError> {
    read_with(path, parse_outline)
}

/// Reads the polygons of GeoJSON (a geometry, a feature or a collection) or of WKT. Points and lines
/// have no area and are passed over, as are coordinates after the second.
pub fn parse_outline(bytes: &[u8]) -> Result<Vec<Polygon>, ReadError> {
    let (text, mut polygons) = (text::decode(bytes)?, Vec::new());
    if text.trim_start().starts_with(['{', '[']) {
        from_json(&json::document(&text)?, &mut polygons)?;
    } else {
        let mut wkt = Wkt { text: &text, rest: &text };
        while !wkt.peek().is_empty() {
            wkt.geometry(0, &mut polygons)?;
            let _ = wkt.take(";") || wkt.take(",");
        }
    }
    polygons.retain(|polygon| !polygon.is_empty());
    if polygons.is_empty() {
        Err(ReadError::new("there is no Polygon or MultiPolygon in it"))
    } else {
        Ok(polygons)
    }
}

fn from_json(value: &Value, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
    let mut each =
        |items: &Value| list(items)?.iter().try_for_each(|item| from_json(item, polygons));
    match value["type"].as_str().map(|kind| kind.trim().to_lowercase()).as_deref() {
        None if value.is_array() => each(value)?,
        Some("featurecollection") => each(&value["features"])?,
        Some("geometrycollection") => each(&value["geometries"])?,
        Some("feature") if value.get("geometry") == Some(&Value::Null) => {}
        Some("feature") => from_json(&value["geometry"], polygons)?,
        Some("polygon") => polygons.push(polygon(&value["coordinates"])?),
        Some("multipolygon") => list(&value["coordinates"])?
            .iter()
            .try_for_each(|rings| polygon(rings).map(|rings| polygons.push(rings)))?,
        Some("point" | "multipoint" | "linestring" | "multilinestring") => {}
        _ => {
            return Err(unexpected(
                &value["type"],
                "the type of a GeoJSON geometry, feature or collection",
            ));
        }
    }
    Ok(())
}

fn unexpected(value: &Value, wanted: &str) -> ReadError {
    ReadError::new(format!(
        "the GeoJSON has {} in place of {wanted}",
        if value.is_null() { "nothing".into() } else { quoted(&value.to_string()) }
    ))
}

fn list(value: &Value) -> Result<&Vec<Value>, ReadError> {
    value.as_array().ok_or_else(|| unexpected(value, "a list"))
}

fn polygon(rings: &Value) -> Result<Polygon, ReadError> {
    let position = |value: &Value| {
        value[0]
            .as_f64()
            .zip(value[1].as_f64())
            .map(<[f64; 2]>::from)
            .ok_or_else(|| unexpected(value, "a position [x, y]"))
    };
    list(rings)?.iter().map(|ring| list(ring)?.iter().map(position).collect()).collect()
}

struct Wkt<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Wkt<'a> {
    /// The next bracket, separator, word or number; empty at the end.
    fn peek(&mut self) -> &'a str {
        let is_blank = |c: char| c.is_whitespace() || c == '"';
        self.rest = self.rest.trim_start_matches(is_blank);
        let end =
            self.rest.find(|c: char| is_blank(c) || "(),;".contains(c)).unwrap_or(self.rest.len());
        &self.rest[..end.max(1).min(self.rest.len())]
    }

    fn skip(&mut self) {
        let length = self.peek().len();
        self.rest = &self.rest[length..];
    }

    fn take(&mut self, token: &str) -> bool {
        let is_next = self.peek().eq_ignore_ascii_case(token);
        if is_next {
            self.skip();
        }
        is_next
    }

    fn fault(&mut self, wanted: &str) -> ReadError {
        let found = if self.peek().is_empty() {
            "is cut short".into()
        } else {
            format!("has {}", quoted(self.peek()))
        };
        let line = 1 + self.text[..self.text.len() - self.rest.len()].matches('\n').count();
        ReadError::at(line, format!("the WKT {found} where {wanted} is needed"))
    }

    /// `EMPTY`, or items between brackets and commas.
    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        if self.take("EMPTY") {
            return Ok(Vec::new());
        }
        if !self.take("(") {
            return Err(self.fault("\"(\""));
        }
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        if self.take(")") { Ok(items) } else { Err(self.fault("\",\" or \")\"")) }
    }

    fn position(&mut self) -> Result<[f64; 2], ReadError> {
        let mut numbers = Vec::new();
        while numbers.len() < 4
            && let Some(number) =
                self.peek().parse::<f64>().ok().filter(|x| x.is_finite() || numbers.len() > 1)
        {
            numbers.push(number);
            self.skip();
        }
        numbers.first_chunk().copied().ok_or_else(|| self.fault("a finite number"))
    }

    fn polygon(&mut self) -> Result<Polygon, ReadError> {
        self.list(|wkt| wkt.list(Self::position))
    }

    fn geometry(&mut self, depth: usize, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
        if self.peek().to_uppercase().starts_with("SRID=") {
            self.skip();
            self.take(";");
        }
        let kind = self.peek().to_uppercase();
        let kind = kind.trim_end_matches(['Z', 'M']);
        let known = [
            "POLYGON",
            "MULTIPOLYGON",
            "GEOMETRYCOLLECTION",
            "POINT",
            "LINESTRING",
            "MULTIPOINT",
            "MULTILINESTRING",
        ];
        if !known.contains(&kind) || depth > MAX_DEPTH {
            return Err(
                self.fault("POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION (or a file of GeoJSON)")
            );
        }
        self.skip();
        let _ = self.take("Z") || self.take("M") || self.take("ZM");
        match kind {
            "POLYGON" => polygons.push(self.polygon()?),
            "MULTIPOLYGON" => polygons.extend(self.list(Self::polygon)?),
            "GEOMETRYCOLLECTION" => _ = self.list(|wkt| wkt.geometry(depth + 1, polygons))?,
            _ => {
                _ = self.list(|wkt| {
                    if wkt.peek() == "(" {
                        wkt.list(Self::position).map(drop)
                    } else {
                        wkt.position().map(drop)
                    }
                })?
            }
        }
        Ok(())
    }
}
