//! Well-known binary (WKB) in hexadecimal, in the forms of ISO and of PostGIS.

use super::parts::{Geometry, MAX_DEPTH, Position};
use crate::error::ReadError;

/// The flags in a type of PostGIS.
const HAS_HEIGHTS: u32 = 1 << 31;
const HAS_MEASURES: u32 = 1 << 30;
const HAS_CODE: u32 = 1 << 29;

/// ISO adds this to a type once for heights, and twice for measures.
const ISO_STEP: u32 = 1000;

const POINT: u32 = 1;
const LINE: u32 = 2;
const POLYGON: u32 = 3;
const MULTIPOINT: u32 = 4;
const COLLECTION: u32 = 7;

/// The digits of the shortest geometry that is not empty: a point.
const LEAST_DIGITS: usize = 42;

/// Whether a field is a point or a multipoint, if it starts as WKB does.
pub(super) fn is_of_points(field: &str) -> Option<bool> {
    if field.len() < LEAST_DIGITS {
        return None;
    }
    let kind = Parser::new(field).header().ok()?.kind;
    Some(kind == POINT || kind == MULTIPOINT)
}

pub(super) fn parse(field: &str) -> Result<Geometry, ReadError> {
    let mut parser = Parser::new(field);
    let mut geometry = Geometry::default();
    parser.geometry(0, &mut geometry)?;

    if !parser.digits.is_empty() {
        return Err(ReadError::new("the WKB goes on after its geometry"));
    }
    Ok(geometry)
}

/// The start of a geometry.
#[derive(Clone, Copy)]
struct Header {
    kind: u32,
    has_heights: bool,
    has_measures: bool,
    code: Option<u32>,
}

struct Parser<'a> {
    digits: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Parser<'a> {
    fn new(field: &'a str) -> Self {
        Self { digits: field.strip_prefix("\\x").unwrap_or(field).as_bytes(), is_big_endian: false }
    }

    fn geometry(&mut self, depth: usize, geometry: &mut Geometry) -> Result<(), ReadError> {
        let header = self.header()?;
        geometry.code = geometry.code.or(header.code);

        match header.kind {
            POINT => {
                // An empty point is written as one that is not a number.
                let point = self.position(header)?;
                geometry
                    .points
                    .extend(Some(point).filter(|point| !point.place.iter().all(|x| x.is_nan())));
            }
            LINE => geometry.has_lines |= !self.ring(header)?.is_empty(),
            POLYGON => {
                let rings = (0..self.whole()?).map(|_| self.ring(header));
                geometry.add_polygon(rings.collect::<Result<_, _>>()?);
            }
            _ if depth >= MAX_DEPTH => return Err(ReadError::new("the WKB is nested too deeply")),
            _ => {
                for _ in 0..self.whole()? {
                    self.geometry(depth + 1, geometry)?;
                }
            }
        }
        Ok(())
    }

    fn header(&mut self) -> Result<Header, ReadError> {
        self.is_big_endian = match self.bytes()? {
            [0] => true,
            [1] => false,
            _ => return Err(ReadError::new("the WKB has no byte order")),
        };

        let flagged = self.whole()?;
        let plain = flagged & !(HAS_HEIGHTS | HAS_MEASURES | HAS_CODE);
        let kind = plain % ISO_STEP;
        let steps = plain / ISO_STEP;
        if !(POINT..=COLLECTION).contains(&kind) || steps > 3 {
            return Err(ReadError::new(format!(
                "the WKB has the type {plain}, which cannot be read"
            )));
        }

        Ok(Header {
            kind,
            has_heights: flagged & HAS_HEIGHTS != 0 || steps % 2 == 1,
            has_measures: flagged & HAS_MEASURES != 0 || steps >= 2,
            code: if flagged & HAS_CODE == 0 { None } else { Some(self.whole()?) },
        })
    }

    fn ring(&mut self, header: Header) -> Result<Vec<[f64; 2]>, ReadError> {
        let mut ring = Vec::new();
        for _ in 0..self.whole()? {
            let Position { place, .. } = self.position(header)?;
            if !place.iter().all(|x| x.is_finite()) {
                return Err(ReadError::new("the WKB has a coordinate that is not a finite number"));
            }
            ring.push(place);
        }
        Ok(ring)
    }

    fn position(&mut self, header: Header) -> Result<Position, ReadError> {
        let place = [self.number()?, self.number()?];
        let height = if header.has_heights { Some(self.number()?) } else { None };
        if header.has_measures {
            self.number()?;
        }
        Ok(Position { place, height: height.filter(|height| height.is_finite()) })
    }

    fn whole(&mut self) -> Result<u32, ReadError> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn number(&mut self) -> Result<f64, ReadError> {
        self.bytes().map(f64::from_le_bytes)
    }

    /// The bytes of the next number, from the lowest.
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let Some((digits, rest)) = self.digits.split_at_checked(2 * N) else {
            return Err(ReadError::new("the WKB is cut short"));
        };
        self.digits = rest;

        let mut bytes = [0; N];
        for (index, &digit) in digits.iter().enumerate() {
            let Some(value) = char::from(digit).to_digit(16) else {
                return Err(ReadError::new("the WKB has a character that is no hexadecimal digit"));
            };
            bytes[index / 2] = bytes[index / 2] << 4 | value as u8;
        }

        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}
