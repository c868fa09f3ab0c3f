//! The four kinds of value that the library's atomics hold.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Scalar {
    Int,
    Long,
    Boolean,
    Reference,
}
