//! From a message to the parts that several requests have.

use exchange::Message;
use jobs::{
    Error, Host, Image, MapSource, Mesh, Number, Outline, Part, Place, Points, Radii, Table,
    Varying, rule_named,
};

pub(crate) fn place(message: &mut Message) -> Result<Place, Error> {
    Ok(Place {
        size: message.numbers("size").map(Number::list),
        origin: message.numbers("origin").map(Number::list),
        periodic: message.flag("periodic"),
        domain: outline(message)?,
    })
}

fn outline(message: &mut Message) -> Result<Option<Outline>, Error> {
    let Some(bytes) = message.bytes("domain") else { return Ok(None) };
    let conditions = message.texts("where");

    Ok(Some(Outline {
        source: MapSource::Bytes(bytes),
        conditions: conditions.iter().map(|text| text.parse()).collect::<Result<_, _>>()?,
        repair: message.flag("repair"),
    }))
}

/// The lowest and the highest corner of the box round the polygons, over which JavaScript tabulates a function.
pub(crate) fn bounds(message: &mut Message, host: &dyn Host) -> Result<Message, Error> {
    let outline = outline(message)?
        .ok_or(Error::refused("radiusMap spans a box, so it needs size or domain"))?;
    let (_, corners) = outline.polygons(0.0, host)?;

    let mut answer = Message::default();
    answer.add_numbers("corners", corners);
    Ok(answer)
}

pub(crate) fn varying(message: &mut Message) -> Result<Varying, Error> {
    Ok(Varying {
        map: radii(message),
        range: message.numbers("radiusRange"),
        scale: message.number("radiusScale"),
        conflict: message.text("conflict").as_deref().map(rule_named).transpose()?,
        image: image(message, "image"),
        invert: message.flag("invert"),
    })
}

fn radii(message: &mut Message) -> Option<Radii> {
    let Some(shape) = message.numbers("radiusMap.shape") else {
        return image(message, "radiusMap").map(Radii::Image);
    };

    let shape = shape.into_iter().map(|nodes| nodes as usize).collect();
    Some(Radii::Array { shape, values: message.numbers("radiusMap")? })
}

fn image(message: &mut Message, name: &str) -> Option<Image> {
    let width = message.number(&format!("{name}.width"))? as usize;

    match message.bytes(&format!("{name}.rgba")) {
        Some(bytes) => Some(Image::Rgba { width, bytes }),
        None => Some(Image::Greys(Table { width, values: message.numbers(name)? })),
    }
}

/// A flat array of coordinates comes with no width, and has the job's dimension.
pub(crate) fn points(
    message: &mut Message,
    name: &str,
    dimension: usize,
) -> Result<Option<Points>, Error> {
    let Some(values) = message.numbers(name) else { return Ok(None) };
    let width = message.number(&format!("{name}.width")).map_or(dimension, |width| width as usize);

    // A job of no dimensions is refused later, for that reason.
    if width > 0 && !values.len().is_multiple_of(width) {
        return Err(Error::Refused(format!(
            "the length of {name} is {}, which is not a multiple of its points' {width} coordinates",
            values.len()
        )));
    }
    Ok(Some(Points::Rows(Table { width, values })))
}

pub(crate) fn part(message: &mut Message) -> Part {
    Part { columns: message.texts("columns"), set: None }
}

pub(crate) fn mesh(message: &mut Message) -> Option<Mesh> {
    let coordinates = message.numbers("mesh.vertices")?;
    let indices = message.numbers("mesh.faces")?;
    let sizes = message.numbers("mesh.sizes")?;

    Some(Mesh::Faces {
        vertices: coordinates.as_chunks().0.to_vec(),
        indices: indices.into_iter().map(|index| index as i64).collect(),
        sizes: sizes.into_iter().map(|size| size as usize).collect(),
    })
}
