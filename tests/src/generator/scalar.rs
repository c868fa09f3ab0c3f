//! The four types of value, as Kotlin spells them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Long,
    Boolean,
    Text,
}

impl Scalar {
    pub const ALL: [Self; 4] = [Self::Int, Self::Long, Self::Boolean, Self::Text];

    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Long)
    }

    pub fn value_type(self) -> &'static str {
        ["Int", "Long", "Boolean", "String?"][self as usize]
    }

    pub fn atomic_type(self) -> &'static str {
        ["AtomicInt", "AtomicLong", "AtomicBoolean", "AtomicRef<String?>"][self as usize]
    }

    pub fn factory(self) -> &'static str {
        if self == Self::Text { "atomic<String?>" } else { "atomic" }
    }

    pub fn array_type(self) -> &'static str {
        ["AtomicIntArray", "AtomicLongArray", "AtomicBooleanArray", "AtomicArray<String?>"][self as usize]
    }

    pub fn array_factory(self) -> &'static str {
        if self == Self::Text { "atomicArrayOfNulls<String>" } else { self.array_type() }
    }

    /// Few, so that a `compareAndSet` often succeeds.
    pub fn constants(self) -> &'static [&'static str] {
        match self {
            Self::Int => &["0", "0", "1", "2", "(-7)", "Int.MAX_VALUE"],
            Self::Long => &["0L", "0L", "1L", "(-3L)", "4294967296L", "Long.MAX_VALUE"],
            Self::Boolean => &["true", "false"],
            Self::Text => &["null", "\"a\"", "\"b\""],
        }
    }

    /// A new value from `it`, with no use of any atomic: a loop that changed its own atomic would never end.
    pub fn successor(self) -> &'static str {
        ["it * 3 + 1", "it - 5L", "!it", "if (it == \"a\") null else \"a\""][self as usize]
    }
}
