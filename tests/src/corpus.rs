//! The corpus: kotlinx.coroutines, compiled from its published sources against the plain library.

use std::path::PathBuf;

use crate::artifacts;
use crate::command::Run;
use crate::fixture::Fixture;
use crate::jdk::Jdk;
use crate::kotlin::Toolchain;
use crate::tree::{self, Tree};

pub const TOOLCHAIN: Toolchain = Toolchain::DEFAULT;

const SOURCES: &str = "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.10.2:sources";
const ANNOTATIONS: [&str; 2] =
    ["org.codehaus.mojo:animal-sniffer-annotations:1.27", "com.google.android:annotations:4.1.1.4"];
const FRAGMENTS: [&str; 3] = ["common", "concurrent", "jvm"];
const MULTIPLATFORM: [&str; 4] = [
    "-Xmulti-platform",
    "-Xexpect-actual-classes",
    "-Xfragments=common,concurrent,jvm",
    "-Xfragment-refines=concurrent:common,jvm:concurrent",
];
const OPT_INS: [&str; 10] = [
    "kotlin.experimental.ExperimentalTypeInference",
    "kotlin.ExperimentalMultiplatform",
    "kotlin.contracts.ExperimentalContracts",
    "kotlinx.coroutines.DelicateCoroutinesApi",
    "kotlinx.coroutines.ExperimentalCoroutinesApi",
    "kotlinx.coroutines.ExperimentalForInheritanceCoroutinesApi",
    "kotlinx.coroutines.FlowPreview",
    "kotlinx.coroutines.InternalCoroutinesApi",
    "kotlinx.coroutines.InternalForInheritanceCoroutinesApi",
    "kotlinx.coroutines.ObsoleteCoroutinesApi",
];

/// The folder of the corpus's untransformed classes. It is shared: only read it.
pub fn classes() -> PathBuf {
    let sources = sources();
    let fragment_sources =
        sources.keys().filter_map(|path| Some(format!("-Xfragment-sources={}:{path}", fragment_of(path)?)));
    let opt_ins = OPT_INS.iter().map(|marker| format!("-opt-in={marker}"));
    let flags: Vec<String> =
        MULTIPLATFORM.map(str::to_owned).into_iter().chain(opt_ins).chain(fragment_sources).collect();
    let class_path = [vec![TOOLCHAIN.library()], artifacts::jars(&ANNOTATIONS)].concat();
    TOOLCHAIN.compile_with("kotlinx-coroutines-core", &sources, &class_path, &flags)
}

/// `JobSupport` as if one of its strings had been edited, differently for each number, and that string.
pub fn edited(job_support: &[u8], number: usize) -> (Vec<u8>, Vec<u8>) {
    let (old, new) = (b"Job was cancelled", format!("Edit {number:012}").into_bytes());
    let at = memchr::memmem::find(job_support, old).expect("the string is in the class");
    ([&job_support[..at], &new, &job_support[at + old.len()..]].concat(), new)
}

fn sources() -> Tree {
    let unpacked = Fixture::named("corpus-sources").made_from(SOURCES).get_or_build(|folder| {
        Jdk::current().tool("jar").current_dir(folder).arg("xf").arg(artifacts::jar(SOURCES)).succeed();
    });
    tree::read(&unpacked).into_iter().filter(|(path, _)| path.ends_with(".kt") && fragment_of(path).is_some()).collect()
}

fn fragment_of(path: &str) -> Option<&'static str> {
    FRAGMENTS.into_iter().find(|fragment| path.starts_with(&format!("{fragment}Main/")))
}
