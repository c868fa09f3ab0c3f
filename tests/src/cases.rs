//! The programs in `tests/cases`: what their comments ask for, and their classes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::fixture::Fixture;
use crate::kotlin::Toolchain;
use crate::tree::{self, Tree};
use crate::workspace;

/// A Kotlin program in the package of its name, and in packages below it.
#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    /// The folder that says what should become of it.
    pub group: String,
    pub sources: Tree,
}

/// A diagnostic that a comment asks for on its own line, as in `// error: needs-library`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marker {
    pub severity: &'static str,
    pub code: String,
    pub file: String,
    pub line: u32,
}

/// Every case, in the order of their names.
pub fn all() -> Vec<Case> {
    let mut cases: BTreeMap<String, Case> = BTreeMap::new();
    for (path, text) in tree::read(&workspace::root().join("tests/cases")) {
        let Some((group, file)) = path.split_once('/') else { continue };
        let name = file.split('.').next().expect("a split has a first part");
        let empty = || Case { name: name.to_owned(), group: group.to_owned(), sources: Tree::new() };
        let case = cases.entry(name.to_owned()).or_insert_with(empty);
        assert_eq!(case.group, group, "two cases are named {name}");
        case.sources.insert(file.to_owned(), text);
    }
    cases.into_values().collect()
}

/// A folder with the classes of each case that the toolchain can compile, in a folder of the case's name.
pub fn compiled(toolchain: Toolchain) -> PathBuf {
    let cases: Vec<Case> = all().into_iter().filter(|case| case.compiles_with(toolchain)).collect();
    compile_apart(toolchain, "cases", &cases)
}

/// Compiles `cases` in one run, since the compiler is slow to start, and then parts their classes by package.
pub fn compile_apart(toolchain: Toolchain, module: &str, cases: &[Case]) -> PathBuf {
    let sources: Tree = cases.iter().flat_map(|case| case.sources.clone()).collect();
    let classes = toolchain.compile(module, &sources);
    Fixture::named(&format!("{module}-apart-{toolchain}"))
        .made_from(classes.as_os_str().as_encoded_bytes())
        .get_or_build(|folder| {
            for (path, bytes) in tree::read(&classes) {
                let (package, _) = path.split_once('/').expect("each case has a package");
                // kotlin-reflect and the compiler find top-level members through the module file, so each case gets it.
                let owners: Vec<&Case> =
                    cases.iter().filter(|case| package == case.name || package == "META-INF").collect();
                assert!(!owners.is_empty(), "{path} is in no case's package");
                owners.iter().for_each(|case| tree::write_file(&folder.join(&case.name).join(&path), &bytes));
            }
        })
}

impl Case {
    /// A case of one file that a test has generated.
    pub fn generated(name: &str, source: String) -> Self {
        Self {
            name: name.to_owned(),
            group: "generated".to_owned(),
            sources: Tree::from([(format!("{name}.kt"), source.into())]),
        }
    }

    pub fn main_class(&self) -> String {
        format!("{}.{}{}Kt", self.name, self.name[..1].to_uppercase(), &self.name[1..])
    }

    /// Whether the toolchain meets each `// requires: kotlin VERSION` and `// requires: atomicfu VERSION`.
    pub fn compiles_with(&self, toolchain: Toolchain) -> bool {
        let numbers =
            |version: &str| -> Vec<u32> { version.split('.').map(|part| part.parse().expect("a version")).collect() };
        self.lines().filter_map(|(_, _, text)| text.strip_prefix("// requires: ")).all(|need| {
            match need.split_once(' ') {
                Some(("kotlin", version)) => numbers(toolchain.kotlin) >= numbers(version),
                Some(("atomicfu", version)) => numbers(toolchain.atomicfu) >= numbers(version),
                _ => panic!("{} requires {need:?}, which is neither kotlin nor atomicfu", self.name),
            }
        })
    }

    /// Whether a `// publishes: inline atomics` line says that `BOTH` must keep all of it in the `FU` form.
    pub fn publishes_inline_atomics(&self) -> bool {
        self.lines().any(|(_, _, text)| text == "// publishes: inline atomics")
    }

    /// The properties that its `// boxes:` lines name.
    pub fn boxes(&self) -> BTreeSet<String> {
        let lists = self.lines().filter_map(|(_, _, text)| text.strip_prefix("// boxes: "));
        lists.flat_map(str::split_whitespace).map(str::to_owned).collect()
    }

    pub fn markers(&self) -> Vec<Marker> {
        let marker = |(file, line, text): (&str, u32, &str)| {
            ["error", "warning"].into_iter().find_map(|severity| {
                let (_, code) = text.split_once(&format!("// {severity}: "))?;
                Some(Marker { severity, code: code.trim().to_owned(), file: file.to_owned(), line })
            })
        };
        self.lines().filter_map(marker).collect()
    }

    /// Each line of each source, as file, number and text.
    pub fn lines(&self) -> impl Iterator<Item = (&str, u32, &str)> {
        self.sources.iter().flat_map(|(file, bytes)| {
            let text = str::from_utf8(bytes).expect("sources are UTF-8");
            text.lines().zip(1..).map(move |(line, number)| (file.as_str(), number, line))
        })
    }
}
