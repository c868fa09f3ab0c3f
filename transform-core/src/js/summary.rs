//! Step 1 for JavaScript: a file that mentions the library is kept for planning, and any other is never parsed.

use std::collections::BTreeSet;
use std::sync::Arc;

use memchr::memmem;
use serde::{Deserialize, Serialize};

use super::nesting;
use crate::Diagnostic;
use crate::diagnostic::catalogue;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ScriptSummary {
    User(Arc<str>),
    Bystander(Vocabulary),
}

/// The words that follow a dot in some text. Code can hand on an atomic without ever naming the library, but not
/// without naming its property.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Vocabulary(Arc<BTreeSet<String>>);

impl ScriptSummary {
    pub fn of(bytes: &[u8]) -> Result<Self, Diagnostic> {
        if !mentions_library(bytes) {
            return Ok(Self::Bystander(Vocabulary::of(bytes)));
        }
        let position = |offset: usize| super::program::position(bytes, offset);
        let text = str::from_utf8(bytes)
            .map_err(|error| catalogue::syntax_error("the text is not UTF-8", position(error.valid_up_to())))?;
        match nesting::first_too_deep(bytes) {
            Some(offset) => Err(catalogue::script_too_deep(position(offset))),
            None => Ok(Self::User(text.into())),
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::User(text) = self { Some(text) } else { None }
    }
}

impl Vocabulary {
    pub fn of(bytes: &[u8]) -> Self {
        let words = memchr::memchr_iter(b'.', bytes).filter_map(|dot| {
            let rest = &bytes[dot + 1..];
            str::from_utf8(&rest[..rest.iter().position(|&byte| !is_word_byte(byte)).unwrap_or(rest.len())]).ok()
        });
        Self(Arc::new(words.collect::<rustc_hash::FxHashSet<&str>>().into_iter().map(str::to_owned).collect()))
    }

    pub fn contains(&self, word: &str) -> bool {
        self.0.contains(word)
    }
}

/// The factories are the only pinned names without `atomicfu` in them.
pub fn mentions_library(bytes: &[u8]) -> bool {
    memmem::find_iter(bytes, b"atomic").any(|at| matches!(bytes[at + 6..], [b'f', b'u', ..] | [b'$', ..]))
}

pub fn is_word_byte(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([true; 256], 0_u8);
        while byte < 0x80 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}
