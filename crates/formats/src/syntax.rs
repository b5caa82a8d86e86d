//! What each format writes around the numbers: its header, its punctuation and its footer.

use crate::format::Format;
use crate::npy;

/// The radius of a dot in EPS, as a share of the mean spacing of the points.
const EPS_DOT_RADIUS: f64 = 0.15;

/// Fewer points than this get dots no larger than this many do.
const EPS_FEWEST_DOTS: u64 = 100;

/// The text around the numbers of one point.
#[derive(Default)]
pub(crate) struct Punctuation {
    pub(crate) before_point: &'static str,
    pub(crate) between_coordinates: &'static str,
    pub(crate) after_coordinates: &'static str,
    pub(crate) before_time: &'static str,
    pub(crate) after_point: &'static str,
}

impl Punctuation {
    /// That of a text format, for points with `dimension` coordinates.
    pub(crate) fn of(format: Format, dimension: usize) -> Self {
        match format {
            Format::Csv => Self::delimited(","),
            Format::Tsv => Self::delimited("\t"),
            Format::Json => Self { before_point: ",\n[", after_point: "]", ..Self::delimited(",") },
            Format::Eps => {
                Self { between_coordinates: " ", after_point: " p\n", ..Self::default() }
            }
            Format::Xyz => Self {
                before_point: "X ",
                // XYZ always has three coordinates.
                after_coordinates: match dimension {
                    1 => " 0 0",
                    2 => " 0",
                    _ => "",
                },
                ..Self::delimited(" ")
            },
            Format::GeoJson => Self {
                before_point: ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[",
                between_coordinates: ",",
                after_coordinates: "]},\"properties\":{",
                before_time: "\"time\":",
                after_point: "}}",
            },
            _ => Self::delimited(" "),
        }
    }

    /// A line for each point, with `delimiter` between its numbers.
    fn delimited(delimiter: &'static str) -> Self {
        Self {
            between_coordinates: delimiter,
            before_time: delimiter,
            after_point: "\n",
            ..Self::default()
        }
    }
}

/// What comes before the first of this many points.
pub(crate) fn header(format: Format, dimension: usize, timed: bool, points: u64) -> Vec<u8> {
    let text = match format {
        Format::Npy => return npy::header(points, dimension + usize::from(timed)),
        Format::Dat | Format::Rps => String::new(),
        Format::Csv => column_names(dimension, timed).join(",") + "\n",
        Format::Tsv => column_names(dimension, timed).join("\t") + "\n",
        Format::Json => "[".into(),
        Format::GeoJson => "{\"type\":\"FeatureCollection\",\"features\":[".into(),
        Format::Txt => format!("{points}\n"),
        Format::Eps => eps_header(points),
        Format::Ply => ply_header(timed, points),
        Format::Xyz => xyz_header(timed, points),
    };
    text.into_bytes()
}

/// What comes after the last point.
pub(crate) fn footer(format: Format) -> &'static str {
    match format {
        Format::Json => "\n]\n",
        Format::GeoJson => "\n]}\n",
        Format::Eps => "grestore\nshowpage\n%%EOF\n",
        _ => "",
    }
}

fn column_names(dimension: usize, timed: bool) -> Vec<String> {
    let mut names: Vec<String> = match ["x", "y", "z"].get(..dimension) {
        Some(letters) => letters.iter().map(|&letter| letter.into()).collect(),
        None => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    };
    if timed {
        names.push("time".into());
    }
    names
}

fn eps_header(points: u64) -> String {
    let radius = EPS_DOT_RADIUS / (points.max(EPS_FEWEST_DOTS) as f64).sqrt();
    format!(
        "%!PS-Adobe-3.0 EPSF-3.0\n\
         %%BoundingBox: 0 0 512 512\n\
         /p {{ newpath {radius:.6} 0 360 arc fill }} def\n\
         gsave\n\
         512 512 scale\n"
    )
}

fn ply_header(timed: bool, points: u64) -> String {
    let time = if timed { "property double time\n" } else { "" };
    format!(
        "ply\n\
         format binary_little_endian 1.0\n\
         element vertex {points}\n\
         property double x\n\
         property double y\n\
         property double z\n\
         {time}end_header\n"
    )
}

fn xyz_header(timed: bool, points: u64) -> String {
    let time = if timed { ":time:R:1" } else { "" };
    format!("{points}\nProperties=species:S:1:pos:R:3{time}\n")
}
