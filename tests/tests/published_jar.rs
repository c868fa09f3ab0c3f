//! A jar from Maven Central that was published untransformed, with an atomic that escapes.

use atomicfud_tests::judge::{self, Program};
use atomicfud_tests::kotlin::{self, Toolchain};
use atomicfud_tests::{artifacts, jar, tree, workspace};

const STORE: &str = "org.mobilenativefoundation.store:store5-jvm:5.0.0";
/// In place of 1.2.2, which Store asks for and not every mirror has.
const LOGGER: &str = "co.touchlab:kermit-jvm:1.0.3";

#[test]
fn store5_links_and_stores_a_value_without_the_library() {
    let (store, mut others) = (artifacts::jar(STORE), artifacts::with_dependencies(&[STORE, LOGGER]));
    others.retain(|jar| {
        let name = jar.file_name().unwrap().to_string_lossy();
        !["store5-", "atomicfu", "kotlin-stdlib"].iter().any(|start| name.starts_with(start))
    });
    let sources = kotlin::sources(&[("store.kt", include_str!("../programs/store.kt"))]);
    let client = Toolchain::DEFAULT.compile_with(
        "store-client",
        &sources,
        &[&others[..], std::slice::from_ref(&store)].concat(),
        &[],
    );
    let module = workspace::scratch("store5-classes");
    let mut files = jar::read(&store);
    // The judge packs a jar with a manifest of its own.
    files.remove("META-INF/MANIFEST.MF");
    tree::write(&module, &files);
    let program =
        Program { clients: [others, vec![client]].concat(), ..Program::generated("store5", module, "store.StoreKt") };
    judge::conforms("published-jar", Toolchain::DEFAULT, &[program]).assert_clean();
}
