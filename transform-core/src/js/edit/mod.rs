//! Turns the findings into edits by span. Operands stay where they are, so the rest of a file is never touched.

mod atomics;
mod draft;
mod helpers;
mod imports;
mod operations;
mod report;

use serde::Serialize;

use super::analysis::{Findings, Obstacle};
use super::program::Program;
use crate::{Diagnostic, Options};
use atomics::GroupEditor;
use draft::{Draft, Names};
use helpers::Helpers;

/// Replaces the bytes from `start` to `end`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Edit {
    pub start: u32,
    pub end: u32,
    pub text: String,
}

/// For each file its edits, in order and apart.
pub fn plan(program: &Program<'_>, findings: &Findings<'_, '_>, options: Options) -> (Vec<Vec<Edit>>, Vec<Diagnostic>) {
    let (mut names, helpers) = (Names::new(program), Helpers::find(program));
    let mut all = Draft::default();
    let mut boxed: Vec<(usize, Obstacle)> = Vec::new();
    for (index, group) in findings.groups.iter().enumerate() {
        let editor = GroupEditor::new(program, &findings.uses, group, &helpers, &mut names);
        match group.obstacle.clone().map_or_else(|| editor.edit(), Err) {
            Ok(draft) => all.merge(draft),
            Err(obstacle) => boxed.push((index, obstacle)),
        }
    }
    for &lock in &findings.locks {
        all.replace_node(program, lock, atomics::EMPTY_OBJECT);
    }
    for &(file, span) in &findings.messages {
        all.replace(file, span, span, "0");
    }
    helpers.define(program, &names, &mut all);
    let still_imported = imports::remove_unused(program, &findings.uses, &mut all);
    let diagnostics = report::diagnostics(program, findings, &boxed, &still_imported, options);
    (all.finish(program), diagnostics)
}

/// `None` if the edits are not for this text.
pub fn apply(text: &[u8], edits: &[Edit]) -> Option<Vec<u8>> {
    let (mut out, mut copied) = (Vec::with_capacity(text.len()), 0);
    for edit in edits {
        out.extend_from_slice(text.get(copied..edit.start as usize)?);
        out.extend_from_slice(edit.text.as_bytes());
        copied = edit.end as usize;
    }
    out.extend_from_slice(text.get(copied..)?);
    Some(out)
}
