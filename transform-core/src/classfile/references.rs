//! Which constants a class's body reaches, and as what. A user's string may share its entry with a class name, and
//! only the class name may change.

use super::annotation::{self, TYPE_ANNOTATIONS};
use super::code::{frame, pool_operands};
use super::pool::{Constant, Pool};
use crate::bytes::{Reader, Result, malformed, nest};

#[derive(Debug)]
pub struct References {
    /// For each pool index, the [`Role`]s that it plays, as bits.
    roles: Vec<u8>,
    /// Where in the body an annotation's string value points into the pool, and at which entry.
    pub annotation_strings: Vec<(usize, u16)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The name in a `Class` constant.
    ClassName = 1,
    /// A descriptor or a generic signature.
    Signature = 2,
    /// Any other text, and any constant that is no text.
    Other = 4,
}

impl References {
    /// `body` is everything after the pool. Unknown attributes are passed over.
    pub fn find(body: &[u8], pool: &Pool<'_>) -> Result<Self> {
        let found = Self { roles: vec![0; pool.len()], annotation_strings: Vec::new() };
        let mut walk = Walk { pool, found };
        walk.class(&mut Reader::new(body))?;
        Ok(walk.found)
    }

    pub fn is_live(&self, index: u16) -> bool {
        self.roles.get(usize::from(index)).is_some_and(|roles| *roles != 0)
    }

    pub fn plays(&self, index: u16, role: Role) -> bool {
        self.roles.get(usize::from(index)).is_some_and(|roles| roles & role as u8 != 0)
    }
}

struct Walk<'w, 'a> {
    pool: &'w Pool<'a>,
    found: References,
}

impl Walk<'_, '_> {
    fn class(&mut self, reader: &mut Reader<'_>) -> Result<()> {
        self.record(reader, "-cc")?;
        self.table(reader, "c")?;
        for _fields_then_methods in 0..2 {
            reader.list(|reader| self.record(reader, "-cs").and_then(|()| self.attributes(reader, 0)))?;
        }
        self.attributes(reader, 0)
    }

    fn attributes(&mut self, reader: &mut Reader<'_>, depth: usize) -> Result<()> {
        let depth = nest(depth, "attributes")?;
        for _ in 0..reader.u16()? {
            let name = reader.u16()?;
            self.mark(name, Role::Other)?;
            let length = reader.u32()?;
            self.attribute(self.pool.utf8(name)?, &mut reader.section(length as usize)?, depth)?;
        }
        Ok(())
    }

    fn attribute(&mut self, name: &str, reader: &mut Reader<'_>, depth: usize) -> Result<()> {
        match name {
            "Code" => self.code(reader, depth),
            "StackMapTable" => frame::classes(reader)?.into_iter().try_for_each(|class| self.mark(class, Role::Other)),
            "ConstantValue" | "SourceFile" | "NestHost" | "ModuleMainClass" => self.record(reader, "c"),
            "Signature" => self.record(reader, "s"),
            "EnclosingMethod" => self.record(reader, "cc"),
            "Exceptions" | "NestMembers" | "PermittedSubclasses" | "ModulePackages" => self.table(reader, "c"),
            "InnerClasses" => self.table(reader, "ccc-"),
            "LocalVariableTable" | "LocalVariableTypeTable" => self.table(reader, "--cs-"),
            "MethodParameters" => (0..reader.u8()?).try_for_each(|_| self.record(reader, "c-")),
            "BootstrapMethods" => {
                reader.list(|reader| self.record(reader, "c").and_then(|()| self.table(reader, "c"))).map(drop)
            }
            "Record" => {
                reader.list(|reader| self.record(reader, "cs").and_then(|()| self.attributes(reader, depth))).map(drop)
            }
            "AnnotationDefault" => self.value(reader, 0),
            annotation::VISIBLE | annotation::INVISIBLE => self.annotations(reader),
            "RuntimeVisibleParameterAnnotations" | "RuntimeInvisibleParameterAnnotations" => {
                (0..reader.u8()?).try_for_each(|_| self.annotations(reader))
            }
            _ if TYPE_ANNOTATIONS.contains(&name) => reader
                .list(|reader| annotation::skip_target_and_path(reader).and_then(|()| self.annotation(reader, 0)))
                .map(drop),
            _ => Ok(()),
        }
    }

    fn code(&mut self, reader: &mut Reader<'_>, depth: usize) -> Result<()> {
        for operand in pool_operands(reader)? {
            self.mark(operand, Role::Other)?;
        }
        self.table(reader, "---c")?;
        self.attributes(reader, depth)
    }

    fn annotations(&mut self, reader: &mut Reader<'_>) -> Result<()> {
        reader.list(|reader| self.annotation(reader, 0)).map(drop)
    }

    fn annotation(&mut self, reader: &mut Reader<'_>, depth: usize) -> Result<()> {
        self.record(reader, "s")?;
        reader.list(|reader| self.record(reader, "c").and_then(|()| self.value(reader, depth))).map(drop)
    }

    fn value(&mut self, reader: &mut Reader<'_>, depth: usize) -> Result<()> {
        let depth = nest(depth, "an annotation")?;
        match reader.u8()? {
            b'e' => self.record(reader, "sc"),
            b'c' => self.record(reader, "s"),
            b'@' => self.annotation(reader, depth),
            b'[' => reader.list(|reader| self.value(reader, depth)).map(drop),
            b's' => {
                self.found.annotation_strings.push((reader.position(), reader.clone().u16()?));
                self.record(reader, "c")
            }
            _ => self.record(reader, "c"),
        }
    }

    fn table(&mut self, reader: &mut Reader<'_>, layout: &str) -> Result<()> {
        reader.list(|reader| self.record(reader, layout)).map(drop)
    }

    /// One letter for each 16-bit item: `c` a constant or zero, `s` a signature, `-` no index.
    fn record(&mut self, reader: &mut Reader<'_>, layout: &str) -> Result<()> {
        layout.bytes().try_for_each(|item| match (item, reader.u16()?) {
            (b'-', _) | (b'c', 0) => Ok(()),
            (b's', index) => self.mark(index, Role::Signature),
            (_, index) => self.mark(index, Role::Other),
        })
    }

    fn mark(&mut self, index: u16, role: Role) -> Result<()> {
        let Some(roles) = self.found.roles.get_mut(usize::from(index)) else {
            return malformed(format!("constant pool index {index} is past the pool's end"));
        };
        if std::mem::replace(roles, *roles | role as u8) != 0 {
            return Ok(());
        }
        match *self.pool.get(index)? {
            Constant::Class(name) => self.mark(name, Role::ClassName),
            Constant::MethodType(descriptor) => self.mark(descriptor, Role::Signature),
            Constant::NameAndType { name, descriptor } => {
                self.mark(name, Role::Other)?;
                self.mark(descriptor, Role::Signature)
            }
            ref other => other.links().try_for_each(|link| self.mark(link, Role::Other)),
        }
    }
}
