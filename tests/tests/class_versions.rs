//! A class file's version number alone is no reason to refuse it.

use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::product::Home;
use atomicfud_tests::tree::{self, Tree};
use atomicfud_tests::{cases, selection, workspace};

/// The major version of a Java release is this much above its number.
const MAJOR_OFFSET: u16 = 44;

#[test]
fn a_class_of_a_future_java_is_transformed_as_an_older_one_and_keeps_its_version() {
    let (home, scratch) = (Home::new(), workspace::scratch("class-versions"));
    let original = tree::read(&cases::compiled(Toolchain::DEFAULT).join("nested_access"));
    for variant in selection::variants() {
        let transform = |release: u16| {
            let [input, output] = ["input", "output"].map(|end| scratch.join(format!("{variant}-{release}-{end}")));
            tree::write(&input, &for_release(&original, release));
            assert_ne!(home.transform(&input, &output, &variant.flags()).rewritten, 0);
            tree::read(&output)
        };
        let known = transform(25);
        for release in [26, 99] {
            assert_eq!(
                tree::differences(&transform(release), &for_release(&known, release)),
                [""; 0],
                "Java {release}"
            );
        }
    }
}

fn for_release(module: &Tree, release: u16) -> Tree {
    let mut module = module.clone();
    for (_, bytes) in module.iter_mut().filter(|(path, _)| path.ends_with(".class")) {
        bytes[6..8].copy_from_slice(&(release + MAJOR_OFFSET).to_be_bytes());
    }
    module
}
