//! Real code: kotlinx.coroutines, transformed and then put under load.

use std::path::PathBuf;

use atomicfud_tests::corpus::{self, TOOLCHAIN};
use atomicfud_tests::judge::{self, Program};
use atomicfud_tests::product::Home;
use atomicfud_tests::{kotlin, tree, workspace};

#[test]
fn the_corpus_links_and_gives_the_right_totals_without_the_library() {
    let module = corpus::classes();
    let program = Program {
        is_pinned_to_fu: false,
        name: "kotlinx-coroutines".to_owned(),
        clients: vec![compile_workload(module.clone())],
        module,
        main_class: "workload.WorkloadKt".to_owned(),
        markers: Vec::new(),
        boxes: Some(Default::default()),
    };
    judge::conforms("corpus", TOOLCHAIN, &[program]).assert_clean();
}

#[test]
fn a_client_compiles_against_the_transformed_corpus_as_against_the_original() {
    let output = workspace::scratch("corpus-as-dependency");
    Home::new().transform(&corpus::classes(), &output, &[]);
    let [original, transformed] = [corpus::classes(), output].map(|corpus| tree::read(&compile_workload(corpus)));
    assert_eq!(tree::differences(&original, &transformed), [""; 0]);
}

fn compile_workload(corpus: PathBuf) -> PathBuf {
    let sources = kotlin::sources(&[("workload.kt", include_str!("../programs/workload.kt"))]);
    TOOLCHAIN.compile_with("workload", &sources, &[corpus], &[])
}
