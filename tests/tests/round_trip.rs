//! The class file layer loses nothing: each class of the JDK, decoded and encoded again, has the same bytes.

use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::tree;

#[test]
fn every_class_of_the_jdk_round_trips() {
    for jdk in Jdk::all() {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let image = jdk.home.join("lib/modules");
        jdk.tool("jimage")
            .args(["extract", "--include", r"regex:.*\.class", "--dir"])
            .arg(folder.path())
            .arg(image)
            .succeed();
        let classes = tree::read(folder.path());
        assert!(classes.contains_key("java.base/java/lang/Object.class"), "jimage extracted no classes");

        let failure = |(path, bytes): (&String, &Vec<u8>)| match transform_core::jvm::round_trip(bytes) {
            Ok(written) if written == *bytes => None,
            Ok(written) => {
                let offset = written.iter().zip(bytes).take_while(|(left, right)| left == right).count();
                Some(format!("{path} differs from byte {offset}"))
            }
            Err(diagnostic) => Some(format!("{path}: {}", diagnostic.message)),
        };
        let failures: Vec<String> = classes.iter().filter_map(failure).collect();
        let first = failures[..failures.len().min(20)].join("\n");
        assert!(
            failures.is_empty(),
            "{} of {} classes of JDK {}:\n{first}",
            failures.len(),
            classes.len(),
            jdk.version
        );
    }
}
