//! Polygons in well-known text (WKT).

use crate::error::{ReadError, quoted};
use crate::outline::polygon::Polygon;

/// How deeply collections may nest.
const MAX_DEPTH: usize = 32;

/// A position has x and y, and may have a height and a measure.
const MAX_COORDINATES: usize = 4;

/// Reads the polygons of any number of geometries.
pub(super) fn parse(text: &str) -> Result<Vec<Polygon>, ReadError> {
    let mut parser = Parser { text, rest: text };
    let mut polygons = Vec::new();

    while !parser.peek().is_empty() {
        parser.geometry(0, &mut polygons)?;
        parser.skip_one_of(&[";", ","]);
    }
    Ok(polygons)
}

/// The types of geometry, as far as they differ here.
enum Kind {
    Polygon,
    MultiPolygon,
    Collection,
    /// Points and lines.
    WithoutArea,
}

impl Kind {
    /// The type with this keyword, in any case and with any suffix of Z and M.
    fn from_keyword(keyword: &str) -> Option<Self> {
        match keyword.to_uppercase().trim_end_matches(['Z', 'M']) {
            "POLYGON" => Some(Self::Polygon),
            "MULTIPOLYGON" => Some(Self::MultiPolygon),
            "GEOMETRYCOLLECTION" => Some(Self::Collection),
            "POINT" | "LINESTRING" | "MULTIPOINT" | "MULTILINESTRING" => Some(Self::WithoutArea),
            _ => None,
        }
    }
}

/// A parser by recursive descent.
struct Parser<'a> {
    text: &'a str,
    /// The end of `text` that has not been read.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    /// Reads a geometry that is inside `depth` collections, and adds its polygons.
    fn geometry(&mut self, depth: usize, polygons: &mut Vec<Polygon>) -> Result<(), ReadError> {
        // Extended WKT starts with the coordinate system.
        if self.peek().to_uppercase().starts_with("SRID=") {
            self.skip();
            self.take(";");
        }

        let Some(kind) = Kind::from_keyword(self.peek()).filter(|_| depth <= MAX_DEPTH) else {
            let wanted = "POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION (or a file of GeoJSON)";
            return Err(self.unexpected(wanted));
        };
        self.skip();
        self.skip_one_of(&["Z", "M", "ZM"]);

        match kind {
            Kind::Polygon => polygons.push(self.polygon()?),
            Kind::MultiPolygon => polygons.extend(self.list(Self::polygon)?),
            Kind::Collection => {
                self.list(|parser| parser.geometry(depth + 1, polygons))?;
            }
            Kind::WithoutArea => {
                self.list(Self::skip_positions)?;
            }
        }
        Ok(())
    }

    fn polygon(&mut self) -> Result<Polygon, ReadError> {
        self.list(Self::ring)
    }

    fn ring(&mut self) -> Result<Vec<[f64; 2]>, ReadError> {
        self.list(Self::position)
    }

    /// Passes over one position, or a list of them.
    fn skip_positions(&mut self) -> Result<(), ReadError> {
        if self.peek() == "(" {
            self.list(Self::position)?;
        } else {
            self.position()?;
        }
        Ok(())
    }

    fn position(&mut self) -> Result<[f64; 2], ReadError> {
        let x = self.finite_number()?;
        let y = self.finite_number()?;

        // The other coordinates are not used, so they need not be finite.
        for _ in 2..MAX_COORDINATES {
            if self.peek().parse::<f64>().is_err() {
                break;
            }
            self.skip();
        }
        Ok([x, y])
    }

    fn finite_number(&mut self) -> Result<f64, ReadError> {
        match self.peek().parse::<f64>() {
            Ok(number) if number.is_finite() => {
                self.skip();
                Ok(number)
            }
            _ => Err(self.unexpected("a finite number")),
        }
    }

    /// Reads `EMPTY`, or items between brackets and commas.
    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        if self.take("EMPTY") {
            return Ok(Vec::new());
        }
        if !self.take("(") {
            return Err(self.unexpected("\"(\""));
        }

        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }

        if !self.take(")") {
            return Err(self.unexpected("\",\" or \")\""));
        }
        Ok(items)
    }

    /// The next token: a bracket, a separator, a word or a number. It is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches(is_blank);

        let length = match self.rest.find(|c| is_blank(c) || is_punctuation(c)) {
            Some(0) => 1,
            Some(end) => end,
            None => self.rest.len(),
        };
        &self.rest[..length]
    }

    fn skip(&mut self) {
        let length = self.peek().len();
        self.rest = &self.rest[length..];
    }

    /// Skips the next token if it is this one, in any case, and says whether it was.
    fn take(&mut self, token: &str) -> bool {
        let is_next = self.peek().eq_ignore_ascii_case(token);
        if is_next {
            self.skip();
        }
        is_next
    }

    /// Skips the next token if it is one of these.
    fn skip_one_of(&mut self, tokens: &[&str]) {
        for token in tokens {
            if self.take(token) {
                return;
            }
        }
    }

    /// The error for a next token that is not what is `wanted`.
    fn unexpected(&mut self, wanted: &str) -> ReadError {
        let fault = match self.peek() {
            "" => "is cut short".into(),
            token => format!("has {}", quoted(token)),
        };

        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = 1 + before.matches('\n').count();
        ReadError::at(line, format!("the WKT {fault} where {wanted} is needed"))
    }
}

/// Quotes count as blank, so that a geometry may be quoted as a field of CSV is.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '"'
}

fn is_punctuation(c: char) -> bool {
    matches!(c, '(' | ')' | ',' | ';')
}
