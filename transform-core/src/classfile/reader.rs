//! Bytes to [`ClassFile`].

use super::pool::Pool;
use super::{Attribute, ClassFile, Member};
use crate::bytes::{Reader, Result, malformed};

pub(super) const MAGIC: u32 = 0xCAFE_BABE;

impl<'a> ClassFile<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        Self::parse_with_body(bytes).map(|(class, _)| class)
    }

    /// Also gives the body: the bytes after the constant pool.
    pub fn parse_with_body(bytes: &'a [u8]) -> Result<(Self, &'a [u8])> {
        let reader = &mut Reader::new(bytes);
        if reader.u32()? != MAGIC {
            return malformed("it does not begin with the class file signature CAFEBABE");
        }
        let version = reader.u32()?;
        let pool = Pool::read(reader)?;
        let body = reader.rest();
        let class = Self {
            version,
            access: reader.u16()?,
            this_class: reader.u16()?,
            super_class: reader.u16()?,
            interfaces: reader.list(Reader::u16)?,
            fields: reader.list(|reader| read_member(reader, &pool))?,
            methods: reader.list(|reader| read_member(reader, &pool))?,
            attributes: read_attributes(reader, &pool)?,
            pool,
        };
        reader.finish()?;
        Ok((class, body))
    }
}

pub fn read_attributes<'a>(reader: &mut Reader<'a>, pool: &Pool<'_>) -> Result<Vec<Attribute<'a>>> {
    reader.list(|reader| {
        let name = read_text_index(reader, pool)?;
        let length = reader.u32()?;
        Ok(Attribute { name, bytes: reader.take(length as usize)?.into() })
    })
}

fn read_member<'a>(reader: &mut Reader<'a>, pool: &Pool<'_>) -> Result<Member<'a>> {
    Ok(Member {
        access: reader.u16()?,
        name: read_text_index(reader, pool)?,
        descriptor: read_text_index(reader, pool)?,
        attributes: read_attributes(reader, pool)?,
    })
}

fn read_text_index(reader: &mut Reader<'_>, pool: &Pool<'_>) -> Result<u16> {
    let index = reader.u16()?;
    pool.utf8(index)?;
    Ok(index)
}
