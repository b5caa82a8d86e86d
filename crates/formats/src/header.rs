//! What each format writes before its points, and after them.

use crate::cell::Cell;
use crate::column::Kind;
use crate::format::Format;
use crate::npy;
use crate::projection::Projection;
use crate::properties::{self, Held, Property};

/// The radius of a dot in EPS, as a share of the mean spacing of the points.
const EPS_DOT_RADIUS: f64 = 0.15;

/// Fewer points than this get dots no larger than this many do.
const EPS_FEWEST_DOTS: u64 = 100;

/// What a header says, but for the number of points.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub(crate) format: Format,
    pub(crate) dimension: usize,
    pub(crate) held: Held,
    pub(crate) cell: Option<Cell>,
    pub(crate) projection: Option<Projection>,
}

impl Header {
    /// What comes before the first of this many points.
    pub(crate) fn bytes(&self, points: u64) -> Vec<u8> {
        let text = match self.format {
            Format::Npy => return npy::header(points, self.dimension + self.held.properties.len()),
            Format::Dat | Format::Rps => String::new(),
            Format::Csv => self.column_names().join(",") + "\n",
            Format::Tsv => self.column_names().join("\t") + "\n",
            Format::Json => "[".into(),
            Format::GeoJson => self.geojson(),
            Format::Txt => format!("{points}\n"),
            Format::Eps => eps_header(points),
            Format::Ply => self.ply(points),
            Format::Xyz => self.xyz(points),
            Format::Lammps => self.lammps(points),
        };
        text.into_bytes()
    }

    /// The names that the format has for itself, in lower case.
    pub(crate) fn own_names(&self) -> Vec<String> {
        match self.format {
            Format::GeoJson => Vec::new(),
            Format::Ply => axis_names(3),
            // ase takes `Z` for the atomic number.
            Format::Xyz => ["species", "pos", "positions", "numbers", "z"].map(String::from).into(),
            _ => axis_names(self.dimension),
        }
    }

    fn column_names(&self) -> Vec<String> {
        let mut names = axis_names(self.dimension);
        names.extend(
            self.held.properties.iter().map(|property| properties::field(&property.name).into()),
        );
        names
    }

    fn geojson(&self) -> String {
        let crs = self
            .projection
            .as_ref()
            .map_or(String::new(), |projection| format!("\"crs\":{},", projection.to_json()));
        format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[")
    }

    fn ply(&self, points: u64) -> String {
        let mut text = format!(
            "ply\n\
             format binary_little_endian 1.0\n\
             element vertex {points}\n\
             property double x\n\
             property double y\n\
             property double z\n"
        );
        for property in &self.held.properties {
            let kind = match property.kind {
                Kind::Byte => "uchar",
                Kind::Whole => "int",
                _ => "double",
            };
            text += &format!("property {kind} {}\n", property.name);
        }
        text + "end_header\n"
    }

    fn xyz(&self, points: u64) -> String {
        let mut comment = String::from("Properties=species:S:1:pos:R:3");
        let mut rest = &self.held.properties[..];
        while let [property, ..] = rest {
            let (name, width) = vector_at_start_of(rest).unwrap_or((&property.name, 1));
            rest = &rest[width..];

            let kind = match property.kind {
                Kind::Whole => 'I',
                Kind::Real => 'R',
                _ => 'S',
            };
            comment += &format!(":{name}:{kind}:{width}");
        }

        if let Some(Cell { origin, edges, periodic }) = self.cell {
            let lattice = between_spaces(edges.as_flattened());
            let flags = periodic.map(|is_periodic| if is_periodic { "T" } else { "F" }).join(" ");
            comment = format!("Lattice=\"{lattice}\" {comment} pbc=\"{flags}\"");

            if origin != [0.0; 3] {
                comment += &format!(" Origin=\"{}\"", between_spaces(&origin));
            }
        }
        format!("{points}\n{comment}\n")
    }

    fn lammps(&self, points: u64) -> String {
        let types = self.held.types.unwrap_or(1);
        let mut text = format!(
            "LAMMPS data file, written by chockfull\n\n{points} atoms\n{types} atom types\n\n"
        );

        let unit_box = Cell::upright(&vec![0.0; self.dimension], &vec![1.0; self.dimension], false);
        let Cell { origin, edges, .. } = self.cell.unwrap_or(unit_box);
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            let bounds = between_spaces(&[origin[axis], origin[axis] + edges[axis][axis]]);
            text += &format!("{bounds} {name}lo {name}hi\n");
        }

        let tilts = [edges[1][0], edges[2][0], edges[2][1]];
        if tilts != [0.0; 3] {
            text += &format!("{} xy xz yz\n", between_spaces(&tilts));
        }

        // LAMMPS will not run without masses, and refuses a section that is empty.
        text += "\nMasses\n\n";
        for number in 1..=types {
            text += &format!("{number} 1.0\n");
        }
        if points > 0 { text + "\nAtoms # atomic\n\n" } else { text }
    }
}

/// The name and the width of a vector such as `forces`, which was read as `forces_1`, `forces_2` and so on.
fn vector_at_start_of(properties: &[Property]) -> Option<(&str, usize)> {
    let first = properties.first()?;
    let name = first
        .name
        .strip_suffix("_1")
        .filter(|name| !name.is_empty() && !name.to_lowercase().starts_with("pos"))?;

    let is_component = |&(number, property): &(usize, &Property)| {
        property.kind == first.kind && property.name == format!("{name}_{number}")
    };
    let width = (1..).zip(properties).take_while(is_component).count();
    (width > 1).then_some((name, width))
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

fn axis_names(dimension: usize) -> Vec<String> {
    match ["x", "y", "z"].get(..dimension) {
        Some(letters) => letters.iter().map(|&letter| letter.into()).collect(),
        None => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    }
}

fn between_spaces(numbers: &[f64]) -> String {
    let words: Vec<String> =
        numbers.iter().map(|&x| zmij::Buffer::new().format(x).into()).collect();
    words.join(" ")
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
