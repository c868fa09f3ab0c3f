//! [`ClassFile`] to bytes, in two halves, so that the pool can be edited in the light of the finished body.

use super::reader::MAGIC;
use super::{Attribute, ClassFile, Member};
use crate::bytes::{Fault, Put, Result};

impl ClassFile<'_> {
    /// Everything after the constant pool.
    pub fn write_body(&self) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        out.put_u16(self.access);
        out.put_u16(self.this_class);
        out.put_u16(self.super_class);
        out.put_u16_list(&self.interfaces)?;
        out.put_list(&self.fields, write_member)?;
        out.put_list(&self.methods, write_member)?;
        write_attributes(&mut out, &self.attributes)?;
        Ok(out)
    }

    pub fn write_with_body(&self, body: &[u8]) -> Result<Vec<u8>> {
        let mut out = Vec::with_capacity(body.len() + self.pool.len() * 24);
        out.put_u32(MAGIC);
        out.put_u32(self.version);
        self.pool.write(&mut out)?;
        out.extend_from_slice(body);
        Ok(out)
    }
}

pub fn write_attributes(out: &mut Vec<u8>, attributes: &[Attribute<'_>]) -> Result<()> {
    out.put_list(attributes, |out, attribute| {
        out.put_u16(attribute.name);
        out.put_u32(u32::try_from(attribute.bytes.len()).map_err(|_| Fault::ClassTooLarge)?);
        out.extend_from_slice(&attribute.bytes);
        Ok(())
    })
}

fn write_member(out: &mut Vec<u8>, member: &Member<'_>) -> Result<()> {
    out.put_u16(member.access);
    out.put_u16(member.name);
    out.put_u16(member.descriptor);
    write_attributes(out, &member.attributes)
}
