//! Annotations and their element values.

use crate::bytes::{Put, Reader, Result, malformed, nest};

pub const VISIBLE: &str = "RuntimeVisibleAnnotations";
pub const INVISIBLE: &str = "RuntimeInvisibleAnnotations";
pub const TYPE_ANNOTATIONS: [&str; 2] = ["RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub descriptor: u16,
    /// Each element's name and value.
    pub elements: Vec<(u16, Value)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A primitive, a string (`s`) or a class (`c`).
    Constant {
        tag: u8,
        index: u16,
    },
    Enum {
        descriptor: u16,
        name: u16,
    },
    Annotation(Annotation),
    Array(Vec<Value>),
}

pub fn read_all(attribute: &[u8]) -> Result<Vec<Annotation>> {
    let mut reader = Reader::new(attribute);
    let annotations = reader.list(Annotation::read)?;
    reader.finish()?;
    Ok(annotations)
}

pub fn write_all(annotations: &[Annotation]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.put_list(annotations, |out, annotation| annotation.write(out))?;
    Ok(out)
}

/// Passes over what precedes the annotation proper in a type annotation: its target and its type path.
pub fn skip_target_and_path(reader: &mut Reader<'_>) -> Result<()> {
    let target_length = match reader.u8()? {
        0x13..=0x15 => 0,
        0x00 | 0x01 | 0x16 => 1,
        0x10..=0x12 | 0x17 | 0x42..=0x46 => 2,
        0x47..=0x4B => 3,
        0x40 | 0x41 => usize::from(reader.u16()?) * 6,
        kind => return malformed(format!("unknown type annotation target {kind}")),
    };
    reader.take(target_length)?;
    let path_length = usize::from(reader.u8()?);
    reader.take(path_length * 2).map(drop)
}

impl Annotation {
    pub fn read(reader: &mut Reader<'_>) -> Result<Self> {
        Self::read_nested(reader, 0)
    }

    fn read_nested(reader: &mut Reader<'_>, depth: usize) -> Result<Self> {
        let descriptor = reader.u16()?;
        Ok(Self { descriptor, elements: reader.list(|reader| Ok((reader.u16()?, Value::read(reader, depth)?)))? })
    }

    fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        out.put_u16(self.descriptor);
        out.put_list(&self.elements, |out, (name, value)| {
            out.put_u16(*name);
            value.write(out)
        })
    }
}

impl Value {
    fn read(reader: &mut Reader<'_>, depth: usize) -> Result<Self> {
        let depth = nest(depth, "an annotation")?;
        Ok(match reader.u8()? {
            b'e' => Self::Enum { descriptor: reader.u16()?, name: reader.u16()? },
            b'@' => Self::Annotation(Annotation::read_nested(reader, depth)?),
            b'[' => Self::Array(reader.list(|reader| Self::read(reader, depth))?),
            tag => Self::Constant { tag, index: reader.u16()? },
        })
    }

    fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        match self {
            Self::Constant { tag, index } => {
                out.push(*tag);
                out.put_u16(*index);
            }
            Self::Enum { descriptor, name } => {
                out.push(b'e');
                out.put_u16(*descriptor);
                out.put_u16(*name);
            }
            Self::Annotation(annotation) => {
                out.push(b'@');
                annotation.write(out)?;
            }
            Self::Array(values) => {
                out.push(b'[');
                out.put_list(values, |out, value| value.write(out))?;
            }
        }
        Ok(())
    }
}
