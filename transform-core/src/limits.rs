//! Sizes past which input is refused.

/// The largest class file.
pub const CLASS_FILE_BYTES: u64 = 16 << 20;
/// The largest JavaScript file or source map.
pub const SCRIPT_BYTES: u64 = 256 << 20;
/// The deepest nesting of brackets, statements and operators in JavaScript.
pub const SCRIPT_NESTING: usize = 10_000;
/// The most files in a module.
pub const MODULE_FILES: usize = 1_000_000;
/// The most bytes of engine input in a module.
pub const MODULE_BYTES: u64 = 4 << 30;
/// The deepest nesting in annotations and Kotlin metadata.
pub const NESTING: usize = 256;
/// The most values that the analysis of one method may track: its basic blocks times its local and stack slots.
pub const FLOW_CELLS: usize = 16 << 20;
