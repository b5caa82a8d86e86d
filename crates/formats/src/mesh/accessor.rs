//! The numbers that the accessors of glTF point to.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::Path;

use base64::Engine;
use gltf::json::accessor::{ComponentType, GenericComponentType, IndexComponentType};
use gltf::json::root::Get;
use gltf::json::validation::{Checked, USize64};
use gltf::json::{Accessor, Index, Root, buffer};

use crate::dtype::{Dtype, Kind};
use crate::error::{ReadError, quoted};
use crate::input;

/// The item of a document at an index.
pub(super) fn item<'a, T>(root: &'a Root, what: &str, index: Index<T>) -> Result<&'a T, ReadError>
where
    Root: Get<T>,
{
    root.get(index).ok_or_else(|| {
        ReadError::new(format!(
            "the index {} is out of range: there is no such {what}",
            index.value()
        ))
    })
}

/// A document's buffers, each of which is read when it is first needed.
pub(super) struct Buffers<'a> {
    root: &'a Root,
    /// The binary part of a GLB.
    attached: Option<&'a [u8]>,
    /// That of the file, if it has one.
    folder: Option<&'a Path>,
    loaded: Vec<OnceCell<Result<Cow<'a, [u8]>, ReadError>>>,
}

/// Where some rows of numbers are in a view.
struct Layout {
    view: Index<buffer::View>,
    offset: u64,
    rows: u64,
    width: usize,
    dtype: Dtype,
}

impl<'a> Buffers<'a> {
    pub(super) fn new(
        root: &'a Root,
        attached: Option<&'a [u8]>,
        folder: Option<&'a Path>,
    ) -> Self {
        Self {
            root,
            attached,
            folder,
            loaded: root.buffers.iter().map(|_| OnceCell::new()).collect(),
        }
    }

    /// The rows of an accessor, which must have `N` numbers each.
    pub(super) fn rows<const N: usize>(
        &self,
        index: Index<Accessor>,
    ) -> Result<Vec<[f64; N]>, ReadError> {
        let accessor = item(self.root, "accessor", index)?;
        let numbers = self
            .numbers(accessor, N)
            .map_err(|error| error.within(format!("accessor {}", index.value())))?;
        Ok(numbers.as_chunks().0.to_vec())
    }

    fn numbers(&self, accessor: &Accessor, width: usize) -> Result<Vec<f64>, ReadError> {
        let (Checked::Valid(GenericComponentType(component)), Checked::Valid(kind)) =
            (accessor.component_type, accessor.type_)
        else {
            return Err(ReadError::new("its type is not one of glTF's"));
        };
        if kind.multiplicity() != width {
            return Err(ReadError::new(format!(
                "its items have {} numbers where {width} are needed",
                kind.multiplicity()
            )));
        }
        let Some(view) = accessor.buffer_view else {
            return Err(ReadError::new(
                "it has no data of its own; export the model without compression",
            ));
        };

        let offset = accessor.byte_offset.map_or(0, |USize64(offset)| offset);
        let layout =
            Layout { view, offset, rows: accessor.count.0, width, dtype: dtype(component) };
        let mut numbers = self.read(&layout)?;
        self.replace_sparse_rows(accessor, &layout, &mut numbers)?;

        if accessor.normalized && component != ComponentType::F32 {
            let bits =
                8 * layout.dtype.size as i32 - i32::from(matches!(layout.dtype.kind, Kind::Signed));
            for number in &mut numbers {
                *number = (*number / (2f64.powi(bits) - 1.0)).max(-1.0);
            }
        }
        Ok(numbers)
    }

    fn replace_sparse_rows(
        &self,
        accessor: &Accessor,
        whole: &Layout,
        numbers: &mut [f64],
    ) -> Result<(), ReadError> {
        let Some(sparse) = &accessor.sparse else { return Ok(()) };
        let Checked::Valid(IndexComponentType(component)) = sparse.indices.component_type else {
            return Err(ReadError::new("the type of its sparse indices is not one of glTF's"));
        };

        let rows = sparse.count.0;
        let indices = &sparse.indices;
        let indices = self.read(&Layout {
            view: indices.buffer_view,
            offset: indices.byte_offset.0,
            rows,
            width: 1,
            dtype: dtype(component),
        })?;
        let values = self.read(&Layout {
            view: sparse.values.buffer_view,
            offset: sparse.values.byte_offset.0,
            rows,
            ..*whole
        })?;

        for (index, row) in indices.into_iter().zip(values.chunks_exact(whole.width)) {
            let out_of_range =
                || ReadError::new(format!("the sparse index {index} is out of range"));
            numbers
                .chunks_exact_mut(whole.width)
                .nth(index as usize)
                .ok_or_else(out_of_range)?
                .copy_from_slice(row);
        }
        Ok(())
    }

    /// Nothing is allocated until the bytes are seen to be there.
    fn read(
        &self,
        &Layout { view, offset, rows, width, dtype }: &Layout,
    ) -> Result<Vec<f64>, ReadError> {
        let view = item(self.root, "buffer view", view)?;
        let row_bytes = width * dtype.size;
        let stride = view.byte_stride.map_or(0, |stride| stride.0).max(row_bytes);

        let buffer = self.buffer(view.buffer)?;
        let view_start = u128::from(view.byte_offset.map_or(0, |USize64(offset)| offset));
        let there =
            u128::from(view.byte_length.0).min((buffer.len() as u128).saturating_sub(view_start));

        let Some(last_row) = rows.checked_sub(1) else { return Ok(Vec::new()) };
        let needed = (u128::from(last_row) * stride as u128)
            .saturating_add(u128::from(offset) + row_bytes as u128);
        if needed > there {
            return Err(ReadError::new(format!(
                "its data is cut short: the {rows} items that it claims need {needed} bytes, and there are {there}"
            )));
        }

        let bytes = &buffer[view_start as usize..][offset as usize..needed as usize];
        let numbers =
            bytes.chunks(stride).flat_map(|row| row[..row_bytes].chunks_exact(dtype.size));
        Ok(numbers.map(|number| dtype.read(number)).collect())
    }

    fn buffer(&self, index: Index<buffer::Buffer>) -> Result<&[u8], ReadError> {
        let load = || match &item(self.root, "buffer", index)?.uri {
            Some(uri) => self.fetch(uri).map(Cow::Owned),
            None => self
                .attached
                .map(Cow::Borrowed)
                .ok_or_else(|| ReadError::new("its buffer has no data; is the file cut short?")),
        };
        item(self.root, "buffer", index)?;
        self.loaded[index.value()].get_or_init(load).as_deref().map_err(Clone::clone)
    }

    /// The data in an address, or that of a file beside the document. Nothing is fetched from anywhere else.
    fn fetch(&self, uri: &str) -> Result<Vec<u8>, ReadError> {
        if let Some((_, digits)) =
            uri.strip_prefix("data:").and_then(|data| data.split_once(";base64,"))
        {
            let decoded = base64::engine::general_purpose::STANDARD_NO_PAD
                .decode(digits.trim_end_matches('='));
            return decoded.map_err(|error| {
                ReadError::new(format!("its buffer is damaged or cut short: {error}"))
            });
        }

        let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy().replace('\\', "/");
        let is_beside = !name.contains(':')
            && !name.starts_with('/')
            && !name.split('/').any(|part| part == "..");
        let path = self.folder.filter(|_| is_beside).map(|folder| folder.join(&name));

        match path {
            Some(path) if path.is_file() => {
                input::read_bytes(&path, u64::MAX).map_err(|error| error.within(quoted(&name)))
            }
            Some(_) => Err(ReadError::new(format!(
                "its buffer {} is missing; put that file beside this one",
                quoted(&name)
            ))),
            None => Err(ReadError::new(format!(
                "its buffer {} is not a file in this one's folder; save the model as GLB",
                quoted(&name)
            ))),
        }
    }
}

fn dtype(component: ComponentType) -> Dtype {
    let kind = match component {
        ComponentType::I8 | ComponentType::I16 => Kind::Signed,
        ComponentType::U8 | ComponentType::U16 | ComponentType::U32 => Kind::Unsigned,
        ComponentType::F32 => Kind::Single,
    };
    Dtype { big_endian: false, kind, size: component.size() }
}
