//! Judges cases that the binary must refuse.

use std::path::Path;

use super::{Verdict, diagnostics};
use crate::cases::Case;
use crate::product::Home;
use crate::tree::{self, Tree};
use crate::{selection, workspace};

/// Each case, in each selected variant, must exit with 1, get the errors that its source marks, and leave the output
/// as it was. `compiled` holds the classes of each case in a folder of its name.
pub fn refuses(title: &str, cases: &[Case], compiled: &Path) -> Verdict {
    let (home, scratch) = (Home::new(), workspace::scratch(title));
    let mut verdict = Verdict::default();
    for case in cases {
        let input = compiled.join(&case.name);
        let main_class_file = format!("{}.class", case.main_class().replace('.', "/"));
        let earlier = Tree::from([(main_class_file, b"an earlier output".to_vec())]);
        for variant in selection::variants() {
            let output = scratch.join(&case.name).join(variant.to_string());
            tree::write(&output, &earlier);
            let run = home.try_transform(&input, &output, &variant.flags());
            if run.finished.code != Some(1) {
                verdict.add(&output, [format!("it was not refused: {}", run.finished)]);
                continue;
            }
            verdict.add(&output, diagnostics::of_refused(case, &run.report.diagnostics));
            let left = tree::read(&output);
            verdict.add(&output, tree::differences(&earlier, &left).iter().map(|path| format!("{path} was touched")));
        }
    }
    verdict
}
