//! What an instruction does to the operand stack, counted in slots.

use smallvec::SmallVec;

use super::Instruction;
use super::opcode::{self, *};
use crate::bytes::{Result, malformed};
use crate::classfile::descriptor::{self, MethodType};
use crate::classfile::pool::Pool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    pub pops: usize,
    pub pushes: usize,
}

impl Effect {
    #[inline]
    pub fn of(instruction: &Instruction, pool: &Pool<'_>) -> Result<Self> {
        let Some(opcode) = opcode::lookup(instruction.op()) else {
            return malformed("unknown opcode");
        };
        let (more_pops, pushes) = match (instruction, opcode.pushes) {
            (_, Pushes::Nothing) => (0, 0),
            (_, Pushes::Long | Pushes::Double) | (Instruction::Pool { op: LDC2_W, .. }, _) => (0, 2),
            (Instruction::Plain(op @ DUP..=SWAP), _) => (0, shuffle_pattern(*op).len()),
            (Instruction::Pool { op: MULTIANEWARRAY, count, .. }, _) => (usize::from(*count), 1),
            (&Instruction::Pool { op: op @ GETSTATIC..=PUTFIELD, index, .. }, _) => {
                let slots = descriptor::slots(pool.member(index)?.descriptor);
                if matches!(op, GETSTATIC | GETFIELD) { (0, slots) } else { (slots, 0) }
            }
            (&Instruction::Pool { op: INVOKEVIRTUAL..=INVOKEDYNAMIC, index, .. }, _) => {
                let method = MethodType::parse(pool.member(index)?.descriptor)?;
                (method.parameter_slots(), descriptor::slots(method.result))
            }
            _ => (0, 1),
        };
        Ok(Self { pops: opcode.pops + more_pops, pushes })
    }

    /// The depth of the stack below the operands.
    pub fn base(self, depth: usize) -> Result<usize> {
        depth.checked_sub(self.pops).map_or_else(|| malformed("an instruction takes more than the stack holds"), Ok)
    }
}

/// For the `dup` family and `swap`: the operands that end up on the stack, numbered from the deepest.
pub fn shuffle_pattern(op: u8) -> &'static [usize] {
    match op {
        DUP => &[0, 0],
        DUP_X1 => &[1, 0, 1],
        DUP_X2 => &[2, 0, 1, 2],
        DUP2 => &[0, 1, 0, 1],
        DUP2_X1 => &[1, 2, 0, 1, 2],
        DUP2_X2 => &[2, 3, 0, 1, 2, 3],
        SWAP => &[1, 0],
        _ => &[],
    }
}

/// Applies a shuffle whose operands begin at `base`.
pub fn shuffle<T: Clone>(stack: &mut Vec<T>, base: usize, op: u8) {
    let operands: SmallVec<[T; 4]> = stack.drain(base..).collect();
    stack.extend(shuffle_pattern(op).iter().map(|&operand| operands[operand].clone()));
}
