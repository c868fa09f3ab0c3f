//! The transformation itself, in three pure steps: [`summarize`] each file, [`plan`] the module, [`rewrite`] each
//! file that the plan names. Nothing here touches a file or a socket.
#![forbid(unsafe_code)]

mod bytes;
mod classfile;
mod diagnostic;
pub mod jvm;
pub mod limits;
mod metadata;
mod options;

use serde::{Deserialize, Serialize};

pub use diagnostic::{Diagnostic, Severity};
pub use options::{JvmVariant, Options, UnknownVariant};

/// Where [`JvmVariant::Both`] puts the `VH` form of a class.
pub const VERSIONED_FOLDER: &str = "META-INF/versions/9/";

/// What planning needs to know of one file. It depends on the file's bytes alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary(jvm::ClassSummary);

/// The decisions for a whole module.
#[derive(Debug)]
pub struct Plan {
    /// Sorted, each with its input file. With an error among them, nothing may be rewritten.
    pub diagnostics: Vec<Diagnostic>,
    /// One entry for each input, in order. `None` leaves the file as it is.
    pub files: Vec<Option<FilePlan>>,
}

/// The entries of a [`Plan`] that one file touches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FilePlan(Box<jvm::ClassPlan>);

/// What becomes of one file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rewrite {
    Unchanged,
    /// The output has no such file.
    Removed,
    /// `versioned` goes to the same path below [`VERSIONED_FOLDER`].
    Replaced {
        bytes: Vec<u8>,
        versioned: Option<Vec<u8>>,
    },
}

/// Whether the engines read the file at this relative, `/`-separated path. Any other file is copied.
pub fn is_engine_input(path: &str) -> bool {
    path.ends_with(".class")
}

/// Step 1. The caller names the file with [`Diagnostic::in_input`].
pub fn summarize(bytes: &[u8]) -> Result<Summary, Diagnostic> {
    jvm::summarize(bytes).map(Summary)
}

/// Step 2, over every engine input of the module with its path. The order of the inputs does not matter.
pub fn plan(inputs: &[(&str, &Summary)], options: Options) -> Plan {
    let classes: Vec<_> = inputs.iter().map(|(path, summary)| (*path, &summary.0)).collect();
    let (plans, mut diagnostics) = jvm::plan(&classes, options);
    diagnostics.sort();
    diagnostics.dedup();
    Plan { diagnostics, files: plans.into_iter().map(|plan| plan.map(FilePlan)).collect() }
}

/// Step 3. The result depends on `bytes` and [`FilePlan::fingerprint`] alone. The caller names the file with
/// [`Diagnostic::in_input`].
pub fn rewrite(bytes: &[u8], plan: &FilePlan) -> Result<Rewrite, Vec<Diagnostic>> {
    jvm::rewrite(bytes, &plan.0)
}

impl FilePlan {
    /// Bytes that are equal only for equal plans, the variant included: an ingredient of cache keys.
    pub fn fingerprint(&self) -> Vec<u8> {
        postcard::to_stdvec(self).expect("a plan is plain data")
    }
}
