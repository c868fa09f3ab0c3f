//! Patches the compiler's stack map frames and variable tables. Only slots that hold atomics change, so the class
//! hierarchy is never needed.

use std::collections::HashMap;

use super::forms::Forms;
use super::lowering::Lowered;
use crate::classfile::code::frame::{Frame, Type};
use crate::classfile::code::{Code, Label, Table, Variable};
use crate::classfile::pool::Pool;
use crate::classfile::{OBJECT, descriptor};
use crate::jvm::analysis::erasure::Erasure;
use crate::jvm::analysis::flow::{State, Value};
use crate::jvm::library::Kind;

pub struct FramePatcher<'f> {
    forms: &'f Forms<'f>,
    /// The slots of the variables that begin at each position.
    variable_starts: HashMap<Label, Vec<u16>>,
    patches: Patches<'f>,
}

pub struct Patches<'f> {
    frames: Vec<(Label, Frame)>,
    /// The new class of the variable that begins at this position in this slot.
    variables: HashMap<(Label, u16), &'f str>,
}

impl<'f> FramePatcher<'f> {
    pub fn new(code: &Code, forms: &'f Forms<'f>) -> Self {
        let mut variable_starts = HashMap::<_, Vec<_>>::new();
        code.variables().for_each(|variable| variable_starts.entry(variable.start).or_default().push(variable.slot));
        Self { forms, variable_starts, patches: Patches { frames: code.frames.clone(), variables: HashMap::new() } }
    }

    pub fn visit(&mut self, at: Label, state: &State) {
        if let Ok(found) = self.patches.frames.binary_search_by_key(&at, |(label, _)| *label) {
            let frame = &mut self.patches.frames[found].1;
            for (slot, &value) in
                frame.locals.iter_mut().zip(&state.locals).chain(frame.stack.iter_mut().zip(&state.stack))
            {
                let Type::Object(declared) = slot else { continue };
                if let Some(class) = self.forms.class_of(value) {
                    *slot = Type::Object(class.into());
                } else if value == Value::NULL && Kind::of_class(declared).is_some() {
                    // It may yet merge with an owner.
                    *slot = Type::Null;
                }
            }
        }
        for &slot in self.variable_starts.get(&at).into_iter().flatten() {
            let Some(&value) = state.locals.get(usize::from(slot)) else { continue };
            let class = self.forms.class_of(value).or((value == Value::NULL).then_some(OBJECT));
            self.patches.variables.extend(class.map(|class| ((at, slot), class)));
        }
    }

    pub fn finish(self) -> Patches<'f> {
        self.patches
    }
}

impl Patches<'_> {
    pub fn apply(mut self, code: &mut Code, erasure: &Erasure, lowered: &Lowered, pool: &mut Pool<'_>) {
        self.frames.retain(|(at, _)| !erasure.erases_frame(*at));
        for (at, frame) in &mut self.frames {
            frame
                .stack
                .retain(|slot| !matches!(slot, Type::Uninitialized(new) if lowered.dropped_allocations.contains(new)));
            for &(_, slot) in erasure.unassigned.range((*at, 0)..(*at + 1, 0)) {
                if slot < frame.locals.len() {
                    frame.set_local(slot, Type::Top);
                }
            }
            lowered.locals.shadows().for_each(|slot| frame.set_local(slot.into(), Type::Int));
        }
        code.frames = self.frames;

        let holds_atomic = |variable: &Variable, pool: &Pool<'_>| {
            pool.utf8(variable.descriptor)
                .ok()
                .and_then(|signature| descriptor::classes_in(signature).next())
                .and_then(Kind::of_class)
                .is_some()
        };
        for (_, table) in &mut code.tables {
            match table {
                Table::Variables(variables) => {
                    for variable in variables {
                        if let Some(class) = self
                            .variables
                            .get(&(variable.start, variable.slot))
                            .filter(|_| holds_atomic(variable, pool))
                        {
                            variable.descriptor = pool.add_utf8(&descriptor::of_class(class));
                        }
                    }
                }
                Table::VariableSignatures(variables) => {
                    variables.retain(|variable| {
                        !(self.variables.contains_key(&(variable.start, variable.slot)) && holds_atomic(variable, pool))
                    });
                }
                _ => {}
            }
        }
    }
}
