//! Polygons in well-known text (WKT).

use crate::error::{ReadError, quoted};
use crate::outline::polygon::Polygon;

/// How deeply WKT's brackets may nest.
const MAX_DEPTH: usize = 32;

pub(super) struct Wkt<'a> {
    pub(super) text: &'a str,
    pub(super) rest: &'a str,
}

impl<'a> Wkt<'a> {
    /// The next bracket, separator, word or number; empty at the end.
    pub(super) fn peek(&mut self) -> &'a str {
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

    pub(super) fn take(&mut self, token: &str) -> bool {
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

    pub(super) fn geometry(
        &mut self,
        depth: usize,
        polygons: &mut Vec<Polygon>,
    ) -> Result<(), ReadError> {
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
