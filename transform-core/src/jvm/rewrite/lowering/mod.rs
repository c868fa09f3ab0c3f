//! Lowers a method's instructions one by one. Every followed value stays one reference on the stack, so each
//! lowering is local, and whatever lies between a load and its use does not matter.

mod arrays;
mod fields;
mod operations;
mod traces;

use std::collections::{BTreeSet, HashMap};

use super::emit::Emitter;
use super::forms::{Form, Forms};
use super::locals::NewLocals;
use crate::bytes::Result;
use crate::classfile::OBJECT;
use crate::classfile::code::opcode::*;
use crate::classfile::code::splice::Splice;
use crate::classfile::code::{Code, Label};
use crate::classfile::pool::Pool;
use crate::jvm::analysis::Analysis;
use crate::jvm::analysis::flow::{State, Value};
use crate::jvm::analysis::role::Role;

pub struct Lowering<'l, 'a> {
    class: &'l str,
    code: &'l Code,
    analysis: &'l Analysis,
    forms: &'l Forms<'l>,
    erased_classes: &'l [String],
    emit: Emitter<'l, 'a>,
    boundaries: Vec<bool>,
    /// For each operation whose arguments are only constants and locals, where they begin.
    simple_arguments: HashMap<Label, Label>,
    /// For each instruction whose result goes to such an operation at once, that operation.
    consumers: HashMap<Label, Label>,
    /// Instructions that the lowering of an earlier one has dealt with.
    done: BTreeSet<Label>,
    result: Lowered,
}

pub struct Lowered {
    pub splice: Splice,
    pub locals: NewLocals,
    /// Each `new` that is gone, with its `dup`.
    pub dropped_allocations: BTreeSet<Label>,
}

impl<'l, 'a> Lowering<'l, 'a> {
    pub fn new(
        class: &'l str,
        code: &'l Code,
        analysis: &'l Analysis,
        forms: &'l Forms<'l>,
        erased_classes: &'l [String],
        pool: &'l mut Pool<'a>,
    ) -> Self {
        let result = Lowered {
            splice: Splice::new(code),
            locals: NewLocals::above(code.max_locals),
            dropped_allocations: BTreeSet::new(),
        };
        let (simple_arguments, consumers, done) = Default::default();
        let (emit, boundaries) = (Emitter::new(pool), code.boundaries());
        let mut lowering = Self {
            class,
            code,
            analysis,
            forms,
            erased_classes,
            emit,
            boundaries,
            simple_arguments,
            consumers,
            done,
            result,
        };
        lowering.find_simple_arguments();
        lowering
    }

    pub fn visit(&mut self, at: Label, state: &State) -> Result<()> {
        if self.done.contains(&at) {
            return Ok(());
        }
        let base = self.analysis.flow.effect(at).base(state.stack.len())?;
        let site = Site { at, base, operands: &state.stack[base..] };
        if self.analysis.erasure.erases(at) || self.lower(site)? {
            self.result.splice.replace(at, self.emit.take());
        } else {
            self.move_indices(site, state);
            self.result.splice.append(self.code, at, self.emit.take());
        }
        Ok(())
    }

    pub fn finish(self) -> Lowered {
        self.result
    }

    /// Whether what it emits replaces the instruction. If not, it follows the instruction.
    fn lower(&mut self, site: Site<'_>) -> Result<bool> {
        match self.analysis.roles[site.at] {
            Role::Load(_) => return Ok(self.load(site)),
            Role::Store(_) => return Ok(self.store(site)),
            Role::Create { scalar, trailing } => self.create(site, scalar, trailing),
            Role::Operation(scalar, operation) => self.operation(site, scalar, operation),
            Role::Print => return Ok(self.print(site)),
            Role::Concatenate => return self.concatenate(site),
            Role::NewArray(_) => return Ok(self.new_array(site)),
            Role::InitArray(scalar) => return Ok(self.init_array(site, scalar)),
            Role::ArrayOfNulls => self.array_of_nulls(site),
            Role::Size(scalar) => self.size(site, scalar),
            Role::Element(scalar) => self.element(site, scalar),
            Role::MakeTrace | Role::MakeFormat => self.make_trace(site),
            Role::Append => self.append(site),
            Role::InheritedFormat => self.inherited_format(),
            Role::CastToFormat => {}
            Role::Cast(_) => return Ok(self.cast(site)),
            Role::Restore => {
                self.restore(site);
                return Ok(false);
            }
            Role::Ordinary => return self.erased_format(site),
            Role::NamesType | Role::NullCheck | Role::Spill { .. } | Role::SpillFilter | Role::NeedsLibrary => {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A cast to the library's type says nothing new about an owner or an array.
    fn cast(&mut self, site: Site<'_>) -> bool {
        site.top() == Some(Value::NULL)
            || site.top().is_some_and(|value| !matches!(self.forms.of(value), Form::StandIn))
    }

    /// A continuation keeps its variables as `Object`, and the cast that followed is gone.
    fn restore(&mut self, site: Site<'_>) {
        let value = self.analysis.flow.restored(site.at);
        if value == Value::NULL {
            self.emit.ops(&[POP, ACONST_NULL]);
        } else if let Some(class) = self.forms.class_of(value).filter(|class| *class != OBJECT) {
            self.emit.class(CHECKCAST, class);
        }
    }

    /// Drops a `new` and the `dup` after it.
    fn drop_allocation(&mut self, at: Label) {
        self.result.dropped_allocations.insert(at);
        self.replace_ahead(at + 1);
    }

    /// Replaces a later instruction by what has been emitted.
    fn replace_ahead(&mut self, at: Label) {
        if at < self.code.instructions.len() {
            self.result.splice.replace(at, self.emit.take());
            self.done.insert(at);
        }
    }
}

/// An instruction with its operands, which begin at depth `base`.
#[derive(Clone, Copy)]
struct Site<'s> {
    at: Label,
    base: usize,
    operands: &'s [Value],
}

impl Site<'_> {
    fn top(self) -> Option<Value> {
        self.operands.last().copied()
    }
}
