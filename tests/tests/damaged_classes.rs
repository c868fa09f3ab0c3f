//! Whatever is done to the bytes of real classes, the engine answers and never panics.

use std::panic;

use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::{cases, selection, tree, workspace};
use fastrand::Rng;
use transform_core::{InputKind, JvmVariant, Options, Summary};

/// Changes the number of rounds. Each is seeded with its own number, so a failure repeats.
const ROUNDS: &str = "ATOMICFUD_TEST_ROUNDS";
const DEFAULT_ROUNDS: u64 = 20_000;

struct Class {
    path: String,
    bytes: Vec<u8>,
    summary: Summary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Malformed,
    Refused,
    Untouched,
    Rewritten,
}

#[test]
fn damaged_classes_never_cause_a_panic() {
    let (modules, scratch) = (modules(), workspace::scratch("damaged-classes"));
    let mut outcomes = Vec::new();
    for round in 0..selection::number(ROUNDS).unwrap_or(DEFAULT_ROUNDS) {
        let mut rng = Rng::with_seed(round);
        let module = &modules[rng.usize(..modules.len())];
        let victim = rng.usize(..module.len());
        let mut bytes = module[victim].bytes.clone();
        let donor = &module[rng.usize(..module.len())].bytes;
        for _ in 0..rng.usize(1..=2) {
            damage(&mut bytes, donor, &mut rng);
        }
        let variant = [JvmVariant::Fu, JvmVariant::Vh, JvmVariant::Both][rng.usize(..3)];
        let options = Options { jvm_variant: variant, keep_library: rng.u8(..4) == 0 };
        outcomes.push(panic::catch_unwind(|| transform(module, victim, &bytes, options)).unwrap_or_else(|_| {
            module.iter().for_each(|class| tree::write_file(&scratch.join(&class.path), &class.bytes));
            tree::write_file(&scratch.join(&module[victim].path), &bytes);
            panic!(
                "round {round} damaged {} with {options:?}: the module is in {}",
                module[victim].path,
                scratch.display()
            )
        }));
    }
    for outcome in [Outcome::Malformed, Outcome::Refused, Outcome::Rewritten] {
        assert!(outcomes.contains(&outcome), "no damage was {outcome:?}, so a step of the engine went untested");
    }
}

#[test]
fn a_class_that_is_cut_short_is_malformed() {
    let mut rng = Rng::with_seed(0);
    for Class { path, bytes, .. } in modules().iter().flatten() {
        for length in [0, rng.usize(..bytes.len()), bytes.len() - 1] {
            let code = transform_core::summarize(InputKind::Class, &bytes[..length])
                .err()
                .map(|diagnostic| diagnostic.code.clone());
            assert_eq!(code.as_deref(), Some("malformed-class"), "{path}, cut to {length} bytes");
        }
    }
}

fn modules() -> Vec<Vec<Class>> {
    let compiled = cases::compiled(Toolchain::DEFAULT);
    let class = |(path, bytes): (String, Vec<u8>)| {
        let summary =
            transform_core::summarize(InputKind::Class, &bytes).unwrap_or_else(|problem| panic!("{path}: {problem:?}"));
        Class { path, bytes, summary }
    };
    let files =
        |name: &str| tree::read(&compiled.join(name)).into_iter().filter(|(path, _)| InputKind::of(path).is_some());
    cases::all()
        .iter()
        .filter(|case| case.compiles_with(Toolchain::DEFAULT))
        .map(|case| files(&case.name).map(class).collect())
        .collect()
}

fn damage(bytes: &mut Vec<u8>, donor: &[u8], rng: &mut Rng) {
    if bytes.is_empty() {
        return;
    }
    // The constant pool fills the first half or more, so aim at the code behind it more often.
    let earliest = if rng.bool() { bytes.len() / 2 } else { 0 };
    let at = rng.usize(earliest..bytes.len());
    let end = bytes.len().min(at + rng.usize(1..=8));
    let from = rng.usize(..donor.len() - 8);
    match rng.u8(..12) {
        0 => bytes.truncate(at),
        1 => drop(bytes.splice(at..end, donor[from..from + rng.usize(..=8)].iter().copied())),
        // The rest keep the length, so that more of them get past the reader.
        2 | 3 => bytes[at..end].copy_from_slice(&donor[from..from + end - at]),
        4 => bytes[at..end].fill([0x00, 0x7F, 0xFF][rng.usize(..3)]),
        5 | 6 => bytes[at] = bytes[at].wrapping_add_signed(rng.i8(-2..=2)),
        7 | 8 => bytes[at] = rng.u8(..),
        _ => bytes[at] ^= 1 << rng.u8(..8),
    }
}

/// All three steps, with `bytes` in the place of one class.
fn transform(module: &[Class], victim: usize, bytes: &[u8], options: Options) -> Outcome {
    let Ok(summary) = transform_core::summarize(InputKind::Class, bytes) else { return Outcome::Malformed };
    let mut inputs: Vec<(&str, &Summary)> = module.iter().map(|class| (class.path.as_str(), &class.summary)).collect();
    inputs[victim].1 = &summary;
    let plan = transform_core::plan(&inputs, options);
    if plan.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return Outcome::Refused;
    }
    let mut outcome = Outcome::Untouched;
    for (index, file_plan) in plan.files.iter().enumerate() {
        let Some(file_plan) = file_plan else { continue };
        match transform_core::rewrite(if index == victim { bytes } else { &module[index].bytes }, file_plan) {
            Ok(_) => outcome = Outcome::Rewritten,
            Err(_) => return Outcome::Refused,
        }
    }
    outcome
}
