//! The locals that a rewritten method gains.
//!
//! An array element stands on the stack and in locals as its array alone, so that no stack changes its shape. Its
//! index travels beside it, in a shadow local that belongs to the place where the array is.

use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Local(usize),
    /// By its depth in the original code.
    Stack(usize),
}

#[derive(Debug)]
pub struct NewLocals {
    pub max_locals: usize,
    shadows: BTreeMap<Place, u16>,
    /// The first slot and the size.
    scratch: (u16, usize),
}

impl NewLocals {
    pub fn above(max_locals: usize) -> Self {
        Self { max_locals, shadows: BTreeMap::new(), scratch: (0, 0) }
    }

    pub fn shadow(&mut self, place: Place) -> u16 {
        if let Some(slot) = self.shadows.get(&place) {
            return *slot;
        }
        let slot = self.allocate(1);
        self.shadows.insert(place, slot);
        slot
    }

    pub fn shadows(&self) -> impl Iterator<Item = u16> {
        self.shadows.values().copied()
    }

    /// Slots that are free from one instruction's lowering to the next, and so appear in no frame.
    pub fn scratch(&mut self, slots: usize) -> u16 {
        if self.scratch.1 < slots {
            self.scratch = (self.allocate(slots), slots);
        }
        self.scratch.0
    }

    /// A method that runs out of locals is refused when it is encoded.
    fn allocate(&mut self, slots: usize) -> u16 {
        let first = u16::try_from(self.max_locals).unwrap_or(u16::MAX);
        self.max_locals += slots;
        first
    }
}
