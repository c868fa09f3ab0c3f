//! Compares the diagnostics of a run with the markers in a case's source.

use std::collections::BTreeSet;

use crate::cases::{Case, Marker};
use crate::product::Diagnostic;

/// A case with markers gets just those warnings. One without may get any.
pub fn of_accepted(markers: &[Marker], diagnostics: &[Diagnostic]) -> Vec<String> {
    let unwanted = diagnostics.iter().filter(|diagnostic| match diagnostic.severity.as_str() {
        "error" => true,
        "warning" => !markers.is_empty() && !markers.iter().any(|marker| satisfies(diagnostic, marker)),
        _ => false,
    });
    unwanted.map(|diagnostic| format!("unexpected {diagnostic:?}")).chain(missing(markers, diagnostics)).collect()
}

pub fn boxed_properties(diagnostics: &[Diagnostic]) -> BTreeSet<String> {
    let notes = diagnostics.iter().filter(|note| note.code == "stays-boxed");
    notes.filter_map(|note| Some(note.message.strip_prefix("the atomic `")?.split('`').next()?.to_owned())).collect()
}

/// Each marker is met. One cause may show on further lines, but each error has a marked code and a real line.
pub fn of_refused(case: &Case, diagnostics: &[Diagnostic]) -> Vec<String> {
    let markers = case.markers();
    assert!(!markers.is_empty(), "{} marks no line with the error that it expects", case.name);
    let is_explained = |error: &Diagnostic| {
        markers.iter().any(|marker| marker.code == error.code)
            && case.lines().any(|(file, line, _)| points_at(error, file, line))
            && !error.message.is_empty()
    };
    let unwanted = diagnostics.iter().filter(|diagnostic| diagnostic.severity == "error" && !is_explained(diagnostic));
    let unwanted = unwanted.map(|error| format!("an unmarked code, or no line of the source: {error:?}"));
    unwanted.chain(missing(&markers, diagnostics)).collect()
}

fn missing(markers: &[Marker], diagnostics: &[Diagnostic]) -> impl Iterator<Item = String> {
    let unmet = markers.iter().filter(|marker| !diagnostics.iter().any(|diagnostic| satisfies(diagnostic, marker)));
    unmet.map(move |marker| format!("no diagnostic for {marker:?} among {diagnostics:#?}"))
}

fn satisfies(diagnostic: &Diagnostic, marker: &Marker) -> bool {
    diagnostic.severity == marker.severity
        && diagnostic.code == marker.code
        && points_at(diagnostic, &marker.file, marker.line)
}

fn points_at(diagnostic: &Diagnostic, file: &str, line: u32) -> bool {
    diagnostic.line == Some(line) && diagnostic.file.as_ref().is_some_and(|path| path.rsplit('/').next() == Some(file))
}
