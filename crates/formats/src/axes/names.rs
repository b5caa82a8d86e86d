//! Finding the axes by their names.
//!
//! Two columns are a *pair* if their names differ only as those of two axes do, as `decimalLongitude`
//! and `decimalLatitude` or `gx` and `gy`. That needs no list of all that people put round an axis.

use std::collections::HashMap;

use super::words::words;

/// A way to name the axes: for each, the words that it goes by.
struct Naming {
    axes: &'static [&'static [&'static str]],
    /// Whether a word counts only in a pair, because it is too common to mean an axis alone.
    needs_pair: bool,
}

const LONGITUDE: &[&str] = &[
    "longitude",
    "longitud",
    "longitudine",
    "long",
    "lon",
    "lng",
    "längengrad",
    "laengengrad",
    "länge",
    "laenge",
    "lengtegraad",
    "долгота",
    "经度",
    "経度",
    "經度",
    "경도",
];
const LATITUDE: &[&str] = &[
    "latitude",
    "latitud",
    "latitudine",
    "lat",
    "breitengrad",
    "breite",
    "breedtegraad",
    "широта",
    "纬度",
    "緯度",
    "위도",
];

/// The first is our own, which wins a tie.
const NAMINGS: [Naming; 5] = [
    Naming { axes: &[&["x"], &["y"], &["z"]], needs_pair: false },
    Naming { axes: &[LONGITUDE, LATITUDE], needs_pair: false },
    Naming {
        axes: &[
            &["easting", "eastings", "rechtswert", "ostwert"],
            &["northing", "northings", "hochwert", "nordwert"],
        ],
        needs_pair: false,
    },
    Naming { axes: &[&["east", "este", "ost"], &["north", "norte", "nord"]], needs_pair: true },
    Naming { axes: &[&["e"], &["n"]], needs_pair: true },
];

/// Words that add nothing to the name of an axis.
const FILLERS: [&str; 22] = [
    "coordinates",
    "coordinate",
    "coords",
    "coord",
    "position",
    "pos",
    "point",
    "location",
    "loc",
    "decimal",
    "dec",
    "degrees",
    "deg",
    "dd",
    "wgs",
    "84",
    "gps",
    "utm",
    "metres",
    "meters",
    "mm",
    "m",
];

/// What stands beside x and y in the names of vectors that are no places.
const NOT_PLACES: [&str; 24] = [
    "v",
    "vel",
    "velocity",
    "f",
    "force",
    "forces",
    "a",
    "acc",
    "acceleration",
    "n",
    "normal",
    "normals",
    "d",
    "delta",
    "displacement",
    "err",
    "error",
    "sigma",
    "sd",
    "std",
    "size",
    "scale",
    "i",
    "momentum",
];

/// Only the first so many columns are looked at, and only names of up to so many bytes.
const MOST_COLUMNS: usize = 4096;
const LONGEST_NAME: usize = 100;

/// How plainly a name is that of an axis, from the plainest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Plainness {
    /// `x`, or `X (m)`.
    Bare,
    /// `x_coord`.
    WithFillers,
    /// `gx`, or `velocity_x`.
    Qualified,
}

/// What the names of a header say.
#[derive(Debug, PartialEq)]
pub(crate) enum Named {
    Nothing,
    /// These columns are the axes, in order.
    Axes(Vec<usize>),
    /// These could be the axes in more than one way.
    Unclear(Vec<usize>),
}

/// Some columns that may be the axes.
struct Candidate {
    columns: Vec<usize>,
    plainness: Plainness,
    naming: usize,
}

/// A name with the word of an axis taken out.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    before: String,
    after: String,
}

impl Rest {
    fn is_of_no_place(&self, naming: usize) -> bool {
        naming == 0 && NOT_PLACES.contains(&&[&self.before[..], &self.after[..]].concat()[..])
    }

    fn plainness(&self) -> Plainness {
        if self.before.is_empty() && self.after.is_empty() {
            Plainness::Bare
        } else if is_made_of_fillers(&self.before) && is_made_of_fillers(&self.after) {
            Plainness::WithFillers
        } else {
            Plainness::Qualified
        }
    }
}

fn is_made_of_fillers(mut text: &str) -> bool {
    while let Some(rest) = FILLERS.iter().find_map(|filler| text.strip_prefix(filler)) {
        text = rest;
    }
    text.is_empty()
}

/// Finds the axes among some names. One that is empty is no candidate.
pub(crate) fn find(names: &[&str]) -> Named {
    let names: Vec<Vec<String>> = names
        .iter()
        .take(MOST_COLUMNS)
        .map(|name| if name.len() > LONGEST_NAME { Vec::new() } else { words(name) })
        .collect();

    let mut candidates = Vec::new();
    for (naming, Naming { needs_pair, .. }) in NAMINGS.iter().enumerate() {
        let pairs = pairs(&names, naming);
        let has_pairs = !pairs.is_empty();
        candidates.extend(pairs);

        if !has_pairs && !needs_pair {
            candidates.extend(unlike_names(&names, naming));
        }
    }

    let Some(plainest) = candidates.iter().map(|candidate| candidate.plainness).min() else {
        return Named::Nothing;
    };
    // Whole degrees are not the place if their minutes are in other columns.
    let has_word = |starts: &str| names.iter().flatten().any(|word| word.starts_with(starts));
    let is_in_minutes = |candidate: &Candidate| {
        candidate.naming == 1
            && names[candidate.columns[0]].iter().any(|word| word.starts_with("min"))
    };
    candidates.retain(|candidate| {
        candidate.plainness == plainest
            || (plainest == Plainness::WithFillers && is_in_minutes(candidate) && has_word("deg"))
    });
    if plainest == Plainness::Bare && candidates[0].naming == 0 {
        candidates.retain(|candidate| candidate.naming == 0);
    }

    candidates.sort_by(|a, b| a.columns.cmp(&b.columns));
    candidates.dedup_by(|a, b| a.columns == b.columns);
    if let [only] = &candidates[..] {
        return Named::Axes(only.columns.clone());
    }

    let mut columns: Vec<usize> =
        candidates.into_iter().flat_map(|candidate| candidate.columns).collect();
    columns.sort_unstable();
    columns.dedup();
    Named::Unclear(columns)
}

/// The pairs of one naming, each with its third axis if it has just one.
fn pairs(names: &[Vec<String>], naming: usize) -> Vec<Candidate> {
    let by_rest = |aliases: &&[&str]| {
        let mut columns: HashMap<Rest, Vec<usize>> = HashMap::new();
        for (column, name) in names.iter().enumerate() {
            for rest in rests(name, aliases) {
                columns.entry(rest).or_default().push(column);
            }
        }
        columns
    };
    let axes: Vec<_> = NAMINGS[naming].axes.iter().map(by_rest).collect();

    let mut pairs = Vec::new();
    for (rest, firsts) in &axes[0] {
        let Some(seconds) = axes[1].get(rest).filter(|_| !rest.is_of_no_place(naming)) else {
            continue;
        };
        let third =
            axes.get(2).and_then(|thirds| thirds.get(rest)).filter(|thirds| thirds.len() == 1);

        // `N` and `E` may be a count and an evenness, so `lat` and `lon` are plainer.
        let at_best =
            if NAMINGS[naming].needs_pair { Plainness::WithFillers } else { Plainness::Bare };
        let plainness = rest.plainness().max(at_best);

        // Two of a name are enough to show that it is unclear.
        for &first in firsts.iter().take(2) {
            for &second in seconds.iter().take(2).filter(|&&second| second != first) {
                let columns =
                    [first, second].iter().chain(third.into_iter().flatten()).copied().collect();
                pairs.push(Candidate { columns, plainness, naming });
            }
        }
    }
    pairs
}

/// Each way to take one of some aliases out of a name. A single letter must start or end a word.
fn rests(words: &[String], aliases: &[&str]) -> Vec<Rest> {
    let name = words.concat();
    let mut boundaries = vec![0];
    for word in words {
        boundaries.push(boundaries[boundaries.len() - 1] + word.len());
    }

    let mut rests = Vec::new();
    for alias in aliases {
        for (start, _) in name.match_indices(alias) {
            let end = start + alias.len();
            if alias.len() > 1 || boundaries.contains(&start) || boundaries.contains(&end) {
                rests.push(Rest { before: name[..start].into(), after: name[end..].into() });
            }
        }
    }
    rests
}

/// Columns that have the words of the axes and are no pair, as `lon_e` and `lat_n`.
fn unlike_names(names: &[Vec<String>], naming: usize) -> Vec<Candidate> {
    let columns_of = |axis: usize| {
        let aliases = NAMINGS[naming].axes[axis];
        let has_alias =
            |&column: &usize| names[column].iter().any(|word| aliases.contains(&&word[..]));
        let is_of_a_place = |&column: &usize| {
            !rests(&names[column], aliases).iter().any(|rest| rest.is_of_no_place(naming))
        };

        // `x1` and `x2` are a series, and neither is x.
        let is_numbered =
            |&column: &usize| matches!(&names[column][..], [_, n] if n.parse::<u8>().is_ok());
        (0..names.len())
            .filter(has_alias)
            .filter(is_of_a_place)
            .filter(|column| !is_numbered(column))
            .take(2)
            .collect::<Vec<_>>()
    };

    let mut candidates = Vec::new();
    for first in columns_of(0) {
        for second in columns_of(1).into_iter().filter(|&second| second != first) {
            candidates.push(Candidate {
                columns: vec![first, second],
                plainness: Plainness::Qualified,
                naming,
            });
        }
    }
    candidates
}

/// The axis, from 0, whose word a name has.
pub(crate) fn hinted_axis(name: &str) -> Option<usize> {
    axes_in(name).first().copied()
}

/// The axes whose words a text has, in the order in which it has them.
pub(crate) fn axes_in(text: &str) -> Vec<usize> {
    let axis_of = |word: &String| {
        let mut namings = NAMINGS.iter().filter(|naming| !naming.needs_pair);
        namings
            .find_map(|naming| naming.axes.iter().position(|aliases| aliases.contains(&&word[..])))
    };
    words(text).iter().filter_map(axis_of).collect()
}

/// Whether a name is that of the first axis, with nothing beside it that could change its meaning.
pub(super) fn is_plain(name: &str) -> bool {
    let words = words(name);
    let mut all_rests = NAMINGS.iter().flat_map(|naming| rests(&words, naming.axes[0]));
    all_rests.any(|rest| rest.plainness() != Plainness::Qualified)
}

/// Whether a name is `x` and no more.
pub(crate) fn is_bare_x(name: &str) -> bool {
    words(name) == ["x"]
}

/// Whether a column of this name holds a geometry, in whatever form.
pub(crate) fn is_geometry(name: &str) -> bool {
    let known = ["geometry", "geom", "thegeom", "wkt", "wkb", "wkbgeometry", "geo", "geojson"];
    known.contains(&&words(name).concat()[..])
}

#[cfg(test)]
mod tests {
    use super::{Named, find};

    fn found(header: &str) -> Named {
        find(&header.split(',').collect::<Vec<_>>())
    }

    #[test]
    fn the_kin_of_an_axis_are_found_in_any_order() {
        for header in [
            "decimalLatitude,decimalLongitude",
            "decimallatitude,decimallongitude",
            "DECLAT,DECLONG,population",
            "INTPTLAT,INTPTLON",
            "LatDD,LonDD",
            "GPS Latitude,GPS Longitude",
            "lat_n,lon_e",
            "Latitude (°N),Longitude (°E)",
            "Breite,Länge",
            "latitud,longitud",
            "纬度,经度",
            "gy,gx",
            "YCOORD,XCOORD",
            "POINT_Y,POINT_X,vy,vx",
            "UTMN,UTME",
            "N,E",
            "Hochwert,Rechtswert",
            "y1,x1",
            "decimalLatitude,decimalLongitude,verbatimLatitude,verbatimLongitude",
            "lat,lon,size_x,size_y",
            "y,x,lat,lon,z_score",
        ] {
            assert_eq!(found(header), Named::Axes(vec![1, 0]), "{header}");
        }
        assert_eq!(found("Position Z,Position X,Position Y"), Named::Axes(vec![1, 2, 0]));
    }

    #[test]
    fn two_readings_are_unclear() {
        for header in [
            "x0,y0,x1,y1",
            "gx,gy,lx,ly",
            "lat,lon,easting,northing",
            "start_lat,start_lng,end_lat,end_lng",
        ] {
            assert_eq!(found(header), Named::Unclear(vec![0, 1, 2, 3]), "{header}");
        }
        assert_eq!(found("x,y,X"), Named::Unclear(vec![0, 1, 2]));
    }

    #[test]
    fn other_names_say_nothing() {
        for header in ["x1,x2,y", "index,year,max", "population,length", "n,mean", "V1,V2"] {
            assert_eq!(found(header), Named::Nothing, "{header}");
        }
    }
}
