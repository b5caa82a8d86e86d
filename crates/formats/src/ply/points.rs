//! The vertices of PLY, as points.

use super::body::split;
use crate::axes::choice::Choice;
use crate::axes::heading::Heading;
use crate::error::ReadError;
use crate::reading::Reading;

/// Reads the element `vertex`, and passes over any others.
pub(crate) fn read(bytes: &[u8], reading: &mut Reading<'_>) -> Result<(), ReadError> {
    let (header, mut body) = split(bytes)?;
    let Some(vertex) = header.elements.iter().position(|element| element.name == "vertex") else {
        return Err(ReadError::new("the PLY has no element \"vertex\""));
    };

    for element in &header.elements[..vertex] {
        element.read(&mut body, |_, _| Ok(()))?;
    }

    let vertices = &header.elements[vertex];
    let scalars = vertices.properties.iter().filter(|property| !property.is_list());
    let headings: Vec<Heading> = scalars.map(|property| Heading::named(&property.name)).collect();
    let mut rows = Vec::new();
    vertices.read(&mut body, |property, values| {
        if !vertices.properties[property].is_list() {
            rows.extend(values);
        }
        Ok(())
    })?;

    let position =
        |axis: &&str| headings.iter().position(|heading| heading.name().eq_ignore_ascii_case(axis));
    let axes: Vec<usize> = ["x", "y", "z"].iter().map_while(position).collect();
    let choice = match axes.len() {
        2.. => Choice::given_or(axes, &headings, reading.wanted)?,
        _ if headings.is_empty() => {
            return Err(ReadError::new("the vertices of the PLY have no properties"));
        }
        _ => Choice::of(&headings, reading.wanted)?,
    };
    choice.tell(&headings, reading);

    reading.add_only(choice.take(&headings, rows, reading.wanted)?, choice.axes)
}
