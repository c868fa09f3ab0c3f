//! Which files the engines read.

use serde::Serialize;

use crate::limits::{CLASS_FILE_BYTES, SCRIPT_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum InputKind {
    Class,
    Script,
    /// It has the path of its script, with `.map` added.
    SourceMap,
}

impl InputKind {
    /// For a relative, `/`-separated path. Any other file is copied.
    pub fn of(path: &str) -> Option<Self> {
        let is_script = |path: &str| [".js", ".mjs", ".cjs"].iter().any(|extension| path.ends_with(extension));
        match script_of_map(path) {
            Some(script) => is_script(script).then_some(Self::SourceMap),
            None if path.ends_with(".class") => Some(Self::Class),
            None => is_script(path).then_some(Self::Script),
        }
    }

    /// A source map only follows its script, so its summary needs none of its bytes.
    pub fn is_read_for_summary(self) -> bool {
        self != Self::SourceMap
    }

    /// A quick guess at whether such a file will be rewritten. It is rarely wrong, and only speed may rest on it.
    pub fn is_likely_to_change(self, bytes: &[u8]) -> bool {
        match self {
            Self::Class => crate::jvm::is_mentioned_in(bytes),
            Self::Script => crate::js::mentions_library(bytes),
            Self::SourceMap => true,
        }
    }

    /// The size past which such a file is refused.
    pub fn most_bytes(self) -> u64 {
        if self == Self::Class { CLASS_FILE_BYTES } else { SCRIPT_BYTES }
    }
}

pub(crate) fn script_of_map(path: &str) -> Option<&str> {
    path.strip_suffix(".map")
}
