//! Well-known text (WKT).

use super::parts::{Geometry, MAX_DEPTH, Polygon, Position};
use crate::error::{ReadError, quoted};

/// A position has x and y, and may have a height and a measure.
const MAX_COORDINATES: usize = 4;

/// The longest keyword, with a suffix.
const LONGEST_KEYWORD: usize = "GEOMETRYCOLLECTIONZM".len();

/// Reads any number of geometries.
pub(crate) fn parse(text: &str) -> Result<Vec<Geometry>, ReadError> {
    let mut parser = Parser::new(text);
    let mut geometries = Vec::new();

    while !parser.peek().is_empty() {
        let mut geometry = Geometry::default();
        parser.geometry(0, &mut geometry)?;
        geometries.push(geometry);
        parser.take_one_of(&[";", ","]);
    }
    Ok(geometries)
}

/// Reads one geometry, after which there must be nothing.
pub(super) fn parse_one(text: &str) -> Result<Geometry, ReadError> {
    let mut parser = Parser::new(text);
    let mut geometry = Geometry::default();
    parser.geometry(0, &mut geometry)?;

    if parser.peek().is_empty() { Ok(geometry) } else { Err(parser.unexpected("the end")) }
}

/// Whether a text starts as a geometry does.
pub(crate) fn is_at_start_of(text: &str) -> bool {
    kind_at_start(text).is_some()
}

/// Whether a field is a point or a multipoint, if it starts and ends as a geometry does.
pub(super) fn is_of_points(field: &str) -> Option<bool> {
    let ends_well = field.ends_with(')') || field.ends_with("EMPTY");
    let kind = if ends_well { kind_at_start(field)? } else { return None };
    Some(matches!(kind, Kind::Point | Kind::MultiPoint))
}

/// The type of a geometry whose keyword is followed by a bracket or `EMPTY`, and no label such as
/// "Point (north)".
fn kind_at_start(text: &str) -> Option<Kind> {
    let mut parser = Parser::new(text);
    parser.code();
    let kind = parser.keyword()?;

    if parser.take("EMPTY") {
        return Some(kind);
    }
    let opens = parser.take("(");
    let is_label = matches!(kind, Kind::Point) && {
        let has_number = parser.finite_number().is_ok();
        !has_number || parser.peek() == ")"
    };
    (opens && !is_label).then_some(kind)
}

#[derive(Clone, Copy)]
enum Kind {
    Point,
    MultiPoint,
    Polygon,
    MultiPolygon,
    Collection,
    Lines,
}

/// A position that has been read, for the check that all have as many numbers.
#[derive(Clone, Copy)]
struct Seen<'a> {
    numbers: usize,
    /// The text from its start on.
    text: &'a str,
}

/// A parser by recursive descent.
struct Parser<'a> {
    text: &'a str,
    /// The end of `text` that has not been read.
    rest: &'a str,
    /// What follows the keyword of the geometry that is being read: Z, M, both or nothing.
    suffix: &'static str,
    /// That geometry's first position.
    first: Option<Seen<'a>>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, rest: text, suffix: "", first: None }
    }

    /// Reads a geometry that is inside `depth` collections, and adds its parts.
    fn geometry(&mut self, depth: usize, geometry: &mut Geometry) -> Result<(), ReadError> {
        geometry.code = self.code().or(geometry.code);
        let kind = if depth <= MAX_DEPTH { self.keyword() } else { None };
        let Some(kind) = kind else {
            return Err(self.unexpected("POINT, POLYGON, MULTIPOLYGON or the like"));
        };
        self.first = None;

        match kind {
            Kind::Point => {
                let start = self.rest;
                let points = self.list(Self::position)?;
                if points.len() > 1 {
                    return Err(self.error_at(start, "has a POINT with more than one position"));
                }
                geometry.points.extend(points);
            }
            Kind::MultiPoint => {
                let points = self.list(Self::positions)?.concat();
                self.check_lone_position(points.len())?;
                geometry.points.extend(points);
            }
            Kind::Polygon => geometry.add_polygon(self.polygon()?),
            Kind::MultiPolygon => {
                for polygon in self.list(Self::polygon)? {
                    geometry.add_polygon(polygon);
                }
            }
            Kind::Collection => {
                self.list(|parser| parser.geometry(depth + 1, geometry))?;
            }
            Kind::Lines => geometry.has_lines |= !self.list(Self::positions)?.is_empty(),
        }
        Ok(())
    }

    /// Reads the coordinate system with which extended WKT starts.
    fn code(&mut self) -> Option<u32> {
        let (start, code) = self.peek().split_at_checked("SRID=".len())?;
        if !start.eq_ignore_ascii_case("SRID=") {
            return None;
        }
        self.skip();
        self.take(";");
        code.parse().ok()
    }

    /// Reads a keyword in any case, with its suffix.
    fn keyword(&mut self) -> Option<Kind> {
        let word = Some(self.peek()).filter(|word| word.len() <= LONGEST_KEYWORD)?.to_uppercase();
        let stem = word.trim_end_matches(['Z', 'M']);
        let kind = match stem {
            "POINT" => Kind::Point,
            "MULTIPOINT" => Kind::MultiPoint,
            "POLYGON" => Kind::Polygon,
            "MULTIPOLYGON" => Kind::MultiPolygon,
            "GEOMETRYCOLLECTION" => Kind::Collection,
            "LINESTRING" | "MULTILINESTRING" => Kind::Lines,
            _ => return None,
        };
        self.skip();

        let suffixes = ["Z", "M", "ZM"];
        let joined = suffixes.into_iter().find(|&suffix| suffix == &word[stem.len()..]);
        self.suffix = self.take_one_of(&suffixes).or(joined).unwrap_or("");
        Some(kind)
    }

    fn polygon(&mut self) -> Result<Polygon, ReadError> {
        self.list(Self::ring)
    }

    fn ring(&mut self) -> Result<Vec<[f64; 2]>, ReadError> {
        self.list(|parser| Ok(parser.position()?.place))
    }

    /// Reads one position, or a list of them.
    fn positions(&mut self) -> Result<Vec<Position>, ReadError> {
        if self.peek() == "(" || self.peek().eq_ignore_ascii_case("EMPTY") {
            return self.list(Self::position);
        }
        Ok(vec![self.position()?])
    }

    fn position(&mut self) -> Result<Position, ReadError> {
        self.peek();
        let text = self.rest;
        let place = [self.finite_number()?, self.finite_number()?];

        // The other coordinates need not be finite.
        let mut numbers = 2;
        let mut third = None;
        while let Ok(number) = self.peek().parse::<f64>() {
            self.skip();
            numbers += 1;
            third.get_or_insert(number);
        }
        self.check_numbers(Seen { numbers, text })?;

        let height = third.filter(|height| height.is_finite() && self.suffix != "M");
        Ok(Position { place, height })
    }

    /// Two positions with no comma between them would pass for one with a height and a measure. So all
    /// must have as many numbers as the first.
    fn check_numbers(&mut self, seen: Seen<'a>) -> Result<(), ReadError> {
        let first = *self.first.get_or_insert(seen);
        let most = if self.suffix.len() == 1 { 3 } else { MAX_COORDINATES };
        if seen.numbers == first.numbers && seen.numbers <= most {
            return Ok(());
        }

        let longer = if first.numbers > seen.numbers { first } else { seen };
        let usual = first.numbers.min(seen.numbers).min(most);
        Err(self.too_many_numbers(longer, usual))
    }

    /// A lone position of a multipoint has no other to be compared with.
    fn check_lone_position(&self, count: usize) -> Result<(), ReadError> {
        match self.first {
            Some(only)
                if count == 1 && only.numbers == MAX_COORDINATES && self.suffix.is_empty() =>
            {
                Err(self.too_many_numbers(only, 2))
            }
            _ => Ok(()),
        }
    }

    fn too_many_numbers(&self, Seen { numbers, text }: Seen<'_>, usual: usize) -> ReadError {
        let position = quoted(text.split([',', ')']).next().unwrap_or(text).trim());
        let fault = format!(
            "has {numbers} numbers in {position} where a position has {usual}, so a comma may be missing"
        );
        self.error_at(text, &fault)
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

    /// Skips the next token if it is one of these, and returns it.
    fn take_one_of(&mut self, tokens: &[&'static str]) -> Option<&'static str> {
        tokens.iter().copied().find(|token| self.take(token))
    }

    /// The error for a next token that is not what is `wanted`.
    fn unexpected(&mut self, wanted: &str) -> ReadError {
        let fault = match self.peek() {
            "" => "is cut short".into(),
            token => format!("has {}", quoted(token)),
        };
        self.error_at(self.rest, &format!("{fault} where {wanted} is needed"))
    }

    /// The error for a fault at the start of `rest`, which is an end of the text.
    fn error_at(&self, rest: &str, fault: &str) -> ReadError {
        let before = &self.text[..self.text.len() - rest.len()];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        ReadError::at(line, format!("the WKT {fault}, at column {column}"))
    }
}

/// Quotes count as blank, so that a geometry may be quoted as a field of CSV is.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '"'
}

fn is_punctuation(c: char) -> bool {
    matches!(c, '(' | ')' | ',' | ';')
}
