//! The four kinds of value that the library's atomics hold.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Scalar {
    Int,
    Long,
    Boolean,
    Reference,
}

impl Scalar {
    pub const ALL: [Self; 4] = [Self::Int, Self::Long, Self::Boolean, Self::Reference];

    pub fn atomic_name(self) -> &'static str {
        ["AtomicInt", "AtomicLong", "AtomicBoolean", "AtomicRef"][self as usize]
    }

    pub fn array_name(self) -> &'static str {
        ["AtomicIntArray", "AtomicLongArray", "AtomicBooleanArray", "AtomicArray"][self as usize]
    }
}
