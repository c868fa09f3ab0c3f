//! Transforms a JavaScript program, and compares its runs.

use std::fs;
use std::path::{Path, PathBuf};

use crate::command::Run;
use crate::product::{Home, Report};
use crate::{javascript, tree, workspace};

pub struct Judged {
    pub output: PathBuf,
    pub report: Report,
    pub printed: String,
}

/// Asserts that the output prints what the input prints, that a second pass changes nothing, and that the daemon and
/// the cache make no difference.
pub fn judge(name: &str, input: &Path, flags: &[&str]) -> Judged {
    let (home, scratch) = (Home::new(), workspace::scratch(&format!("javascript/{name}")));
    let [output, again, alone] = ["output", "again", "alone"].map(|folder| scratch.join(folder));
    let report = home.transform(input, &output, flags);
    let [before, after] = [input, &output].map(|folder| javascript::node(folder, true).succeed().stdout);
    let diff = similar::TextDiff::from_lines(&before, &after).unified_diff().to_string();
    assert!(diff.is_empty() && !before.is_empty(), "{} prints otherwise:\n{diff}", output.display());

    home.transform(&output, &again, flags);
    home.transform(input, &alone, &[flags, &["--no-daemon"]].concat());
    for other in [again, alone] {
        assert_eq!(tree::differences(&tree::read(&output), &tree::read(&other)), [""; 0], "in {}", other.display());
    }
    Judged { output, report, printed: before }
}

impl Judged {
    /// The messages about atomics that stay boxed.
    pub fn boxes(&self) -> Vec<&str> {
        let notes = self.report.diagnostics.iter().filter(|note| note.code == "stays-boxed");
        notes.map(|note| &*note.message).filter(|message| message.starts_with("the atomic")).collect()
    }

    pub fn assert_runs_without_library(&self) {
        for path in tree::read(&self.output).keys().filter(|path| path.contains("atomicfu")) {
            fs::remove_file(self.output.join(path)).unwrap();
        }
        assert_eq!(javascript::node(&self.output, false).succeed().stdout, self.printed);
    }
}

/// How many times the program's own module calls a factory of atomics or of their arrays.
pub fn creations(folder: &Path) -> usize {
    let text = fs::read_to_string(folder.join("main.js")).unwrap();
    let is_factory = |name: &str| {
        let is_array = name.starts_with("Atomic") && name.contains("Array") || name.starts_with("atomicfu$Atomic");
        is_array || name.starts_with("atomicArrayOfNulls") || name.split(['$', '_']).next() == Some("atomic")
    };
    let callees =
        text.split('(').filter_map(|before| before.rsplit(|c: char| !c.is_alphanumeric() && !"$_".contains(c)).next());
    callees.filter(|name| is_factory(name)).count()
}
