//! What one transformation of a job's modules did.

use std::fmt;

use serde::{Serialize, Serializer};
use transform_core::Diagnostic;

use crate::failure::{Exit, Failure};

#[derive(Default, Serialize)]
pub struct Report {
    pub files: usize,
    pub rewritten: usize,
    pub cache_hits: usize,
    pub cache_misses: usize,
    pub written: usize,
    pub removed: usize,
    #[serde(serialize_with = "without_unknown_fields")]
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub fn add_failure(&mut self, failure: Failure) -> Exit {
        self.diagnostics.extend(failure.diagnostics);
        failure.exit
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { files, rewritten, cache_hits, written, removed, .. } = self;
        match self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count() {
            0 => write!(
                f,
                "{files} {}: {rewritten} rewritten ({cache_hits} from the cache), {written} written, {removed} removed",
                if *files == 1 { "file" } else { "files" }
            ),
            1 => f.write_str("not transformed: 1 error"),
            errors => write!(f, "not transformed: {errors} errors"),
        }
    }
}

pub fn without_unknown_fields<S: Serializer>(
    all: &[impl Serialize],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(all.iter().map(|item| {
        let mut value = serde_json::json!(item);
        if let Some(fields) = value.as_object_mut() {
            fields.retain(|_, field| !field.is_null());
        }
        value
    }))
}
