//! The client's work on folders. A [`Module`] is read, the engine's changes give the [`Layout`] that the output should
//! have, and an [`Update`] takes it there. A record outside the output remembers which of its files are ours.

mod blob;
mod in_place;
mod layout;
mod module;
mod paths;
mod record;
mod scan;
mod staging;
mod update;

pub use layout::Layout;
pub use module::Module;
pub use paths::Folders;
pub use record::RecordFile;
pub use update::Update;
