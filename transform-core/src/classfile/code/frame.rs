//! Stack map frames, expanded so that each stands alone and each slot has one entry.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Label;
use crate::bytes::{Fault, Put, Reader, Result, malformed};
use crate::classfile::descriptor::{self, MethodType};
use crate::classfile::pool::Pool;
use crate::classfile::{CONSTRUCTOR, OBJECT};
use crate::limits::FLOW_CELLS;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    pub locals: Vec<Type>,
    pub stack: Vec<Type>,
    /// The compiler wrote it out in full, and so do we, even where a shorter form exists.
    pub is_full: bool,
}

/// A verification type. `Long` and `Double` are followed by a `Top` for their second slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Top,
    Int,
    Float,
    Double,
    Long,
    Null,
    UninitializedThis,
    /// A class or array type, named as a `Class` constant names it.
    Object(Rc<str>),
    /// The result of the `new` at this position.
    Uninitialized(Label),
}

impl Frame {
    /// The state on entry to a method. `receiver` is its class, unless it is static.
    pub fn entry(receiver: Option<&str>, name: &str, descriptor: &str) -> Result<Self> {
        let mut locals = Vec::with_capacity(8);
        locals.extend(receiver.map(|class| {
            if name == CONSTRUCTOR && class != OBJECT { Type::UninitializedThis } else { Type::Object(class.into()) }
        }));
        for parameter in MethodType::parse(descriptor)?.parameters {
            Type::of(parameter).push_to(&mut locals);
        }
        Ok(Self { locals, ..Self::default() })
    }

    pub fn types_mut(&mut self) -> impl Iterator<Item = &mut Type> {
        self.locals.iter_mut().chain(&mut self.stack)
    }

    /// Sets one slot, and clears a two-slot value that it cuts.
    pub fn set_local(&mut self, slot: usize, value: Type) {
        if self.locals.len() <= slot {
            self.locals.resize(slot + 1, Type::Top);
        }
        if slot > 0 && self.locals[slot - 1].is_wide() {
            self.locals[slot - 1] = Type::Top;
        }
        self.locals[slot] = value;
    }
}

impl Type {
    pub fn of(descriptor: &str) -> Self {
        match descriptor {
            "I" | "Z" | "B" | "C" | "S" => Self::Int,
            "F" => Self::Float,
            "J" => Self::Long,
            "D" => Self::Double,
            _ => Self::Object(descriptor::class_in(descriptor).unwrap_or(descriptor).into()),
        }
    }

    pub fn is_wide(&self) -> bool {
        matches!(self, Self::Long | Self::Double)
    }

    pub fn push_to(self, slots: &mut Vec<Type>) {
        let second = self.is_wide().then_some(Self::Top);
        slots.push(self);
        slots.extend(second);
    }
}

pub(super) fn read_table(
    reader: &mut Reader<'_>,
    pool: &Pool<'_>,
    entry: &Frame,
    label_at: impl Fn(usize) -> Result<Label>,
) -> Result<Vec<(Label, Frame)>> {
    let mut names = FxHashMap::default();
    let mut expand = |types: &[StoredType], slots: &mut Vec<Type>| {
        types.iter().try_for_each(|stored| stored.resolve(pool, &mut names, &label_at).map(|it| it.push_to(slots)))
    };
    let (mut locals, mut next_offset, mut cells) = (entry.locals.clone(), 0, 0);
    reader.list(|reader| {
        let stored = StoredFrame::read(reader)?;
        if stored.is_full {
            locals.clear();
        }
        for _ in 0..stored.chopped {
            let Some(remaining) = locals.len().checked_sub(1) else {
                return malformed("a stack map frame drops more locals than there are");
            };
            let is_second_half = remaining > 0 && locals[remaining - 1].is_wide();
            locals.truncate(remaining - usize::from(is_second_half));
        }
        expand(&stored.locals, &mut locals)?;
        let mut stack = Vec::new();
        expand(&stored.stack, &mut stack)?;
        cells += locals.len() + stack.len();
        if cells > FLOW_CELLS {
            return Err(Fault::PastLimit(format!("a method's frames hold more than the limit of {FLOW_CELLS} values")));
        }
        let offset = next_offset + usize::from(stored.delta);
        next_offset = offset + 1;
        Ok((label_at(offset)?, Frame { locals: locals.clone(), stack, is_full: stored.is_full }))
    })
}

/// The pool indices in a `StackMapTable`.
pub fn classes(reader: &mut Reader<'_>) -> Result<Vec<u16>> {
    let mut classes = Vec::with_capacity(reader.rest().len() / 3);
    for _ in 0..reader.u16()? {
        let frame = StoredFrame::read(reader)?;
        let types = frame.locals.iter().chain(&frame.stack);
        classes.extend(types.filter(|stored| stored.tag == OBJECT_TAG).map(|stored| stored.operand));
    }
    Ok(classes)
}

pub(super) fn write_table(
    out: &mut Vec<u8>,
    frames: &[(Label, Frame)],
    entry: &Frame,
    pool: &mut Pool<'_>,
    offset_of: impl Fn(Label) -> u16,
) -> Result<()> {
    let (mut previous, mut next_offset) = (one_per_value(&entry.locals), 0_u16);
    let mut put_type = |out: &mut Vec<u8>, value: &&Type| {
        let (tag, operand) = match value {
            Type::Top => (0, None),
            Type::Int => (1, None),
            Type::Float => (2, None),
            Type::Double => (3, None),
            Type::Long => (4, None),
            Type::Null => (5, None),
            Type::UninitializedThis => (6, None),
            Type::Object(name) => (OBJECT_TAG, Some(pool.add_class(name))),
            Type::Uninitialized(label) => (UNINITIALIZED_TAG, Some(offset_of(*label))),
        };
        out.push(tag);
        out.extend(operand.into_iter().flat_map(u16::to_be_bytes));
        Ok(())
    };
    out.put_u16(u16::try_from(frames.len()).map_err(|_| Fault::CodeTooLarge)?);
    for (label, frame) in frames {
        let delta = offset_of(*label).saturating_sub(next_offset);
        next_offset = offset_of(*label).saturating_add(1);
        let (locals, stack) = (one_per_value(&frame.locals), one_per_value(&frame.stack));
        let shares_prefix = !frame.is_full && locals.iter().zip(&previous).all(|(now, before)| now == before);
        let growth = locals.len() as isize - previous.len() as isize;
        let (tag, listed) = match (shares_prefix, growth, stack.len()) {
            (true, 0, 0) if delta < 64 => (delta as u8, &[][..]),
            (true, 0, 1) if delta < 64 => (64 + delta as u8, &stack[..]),
            (true, 0, 1) => (247, &stack[..]),
            (true, -3..=3, 0) => ((251 + growth) as u8, locals.get(previous.len()..).unwrap_or(&[])),
            _ => (255, &[][..]),
        };
        out.push(tag);
        if tag >= 247 {
            out.put_u16(delta);
        }
        listed.iter().try_for_each(|value| put_type(out, value))?;
        if tag == 255 {
            out.put_list(&locals, &mut put_type)?;
            out.put_list(&stack, &mut put_type)?;
        }
        previous = locals;
    }
    Ok(())
}

const OBJECT_TAG: u8 = 7;
const UNINITIALIZED_TAG: u8 = 8;

/// A frame as the file has it: relative to the one before.
#[derive(Default)]
struct StoredFrame {
    delta: u16,
    is_full: bool,
    chopped: u8,
    locals: StoredTypes,
    stack: StoredTypes,
}

type StoredTypes = SmallVec<[StoredType; 16]>;

struct StoredType {
    tag: u8,
    operand: u16,
}

impl StoredFrame {
    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let tag = reader.u8()?;
        let delta = match tag {
            0..128 => (tag % 64).into(),
            128..247 => return malformed(format!("unknown kind of stack map frame {tag}")),
            _ => reader.u16()?,
        };
        let mut frame = Self { delta, ..Self::default() };
        match tag {
            64..128 | 247 => frame.stack.push(StoredType::read(reader)?),
            248..=250 => frame.chopped = 251 - tag,
            252..=254 => StoredType::read_into(&mut frame.locals, (tag - 251).into(), reader)?,
            255 => {
                frame.is_full = true;
                StoredType::read_into(&mut frame.locals, reader.u16()?, reader)?;
                StoredType::read_into(&mut frame.stack, reader.u16()?, reader)?;
            }
            _ => {}
        }
        Ok(frame)
    }
}

impl StoredType {
    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let tag = reader.u8()?;
        Ok(Self { tag, operand: if matches!(tag, OBJECT_TAG | UNINITIALIZED_TAG) { reader.u16()? } else { 0 } })
    }

    fn read_into(types: &mut StoredTypes, count: u16, reader: &mut Reader<'_>) -> Result<()> {
        (0..count).try_for_each(|_| Self::read(reader).map(|stored| types.push(stored)))
    }

    /// `names` holds each class that has come so far, so that frames share it.
    fn resolve(
        &self,
        pool: &Pool<'_>,
        names: &mut FxHashMap<u16, Rc<str>>,
        label_at: impl Fn(usize) -> Result<Label>,
    ) -> Result<Type> {
        Ok(match self.tag {
            0 => Type::Top,
            1 => Type::Int,
            2 => Type::Float,
            3 => Type::Double,
            4 => Type::Long,
            5 => Type::Null,
            6 => Type::UninitializedThis,
            OBJECT_TAG => {
                let name = pool.class_name(self.operand)?;
                Type::Object(Rc::clone(names.entry(self.operand).or_insert_with(|| name.into())))
            }
            UNINITIALIZED_TAG => Type::Uninitialized(label_at(self.operand.into())?),
            tag => return malformed(format!("unknown verification type {tag}")),
        })
    }
}

fn one_per_value(slots: &[Type]) -> SmallVec<[&Type; 24]> {
    let mut is_second_half = false;
    let starts_value = |slot: &&Type| {
        let starts = !is_second_half;
        is_second_half = starts && slot.is_wide();
        starts
    };
    slots.iter().filter(starts_value).collect()
}
