//! Writes random Kotlin programs that use atomics. A seed gives one program, on the JVM and in JavaScript alike.
//!
//! It knows nothing of the engines. Each program logs every value that it computes, and the order in which its operands
//! run, so the untransformed run says what is right.

mod declarations;
mod expressions;
mod scalar;
mod statements;

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use crate::tree::Tree;
use declarations::Declaration;
use scalar::Scalar;

/// The package of a batch's `main`. It sorts first, which makes it JavaScript's entry.
pub const MAIN_CLASS: &str = "a.DriverKt";

/// The programs of these seeds, and a `main` that prints one line for each.
pub fn batch(seeds: Range<u64>) -> Tree {
    let calls: String = seeds.clone().map(|seed| format!("    report({seed}) {{ g{seed}.program() }}\n")).collect();
    let driver = format!("{}\nfun main() {{\n{calls}}}\n", include_str!("../../programs/generated_support.kt"));
    let programs = seeds.map(|seed| (format!("g{seed}.kt"), Generator::new(seed).program().into_bytes()));
    programs.chain([("driver.kt".to_owned(), driver.into_bytes())]).collect()
}

struct Generator {
    seed: u64,
    random: Rng,
    /// How many in a hundred choices let an atomic escape. It is zero for half of the programs.
    escape_percent: u32,
    atomics: Vec<Declaration>,
    /// Top-level declarations that the code has come to need.
    helpers: BTreeSet<String>,
    names: u32,
}

/// What code can use where it stands.
#[derive(Clone, Default)]
struct Scope {
    /// How much more may be nested.
    depth: u32,
    can_suspend: bool,
    can_jump: bool,
    locals: Vec<Local>,
}

#[derive(Clone)]
struct Local {
    name: String,
    scalar: Scalar,
    holds: Holds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Atomic,
    Array,
    /// It is delegated to an atomic.
    Value,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let escape_percent = [0, 0, 4, 20][random.u32(..4) as usize];
        Self { seed, random, escape_percent, atomics: Vec::new(), helpers: BTreeSet::new(), names: 0 }
    }

    fn program(mut self) -> String {
        for _ in 0..self.random.u32(2..6) {
            let declaration = self.declaration();
            self.atomics.push(declaration);
        }
        let scope = Scope { depth: 3, ..Scope::default() };
        let (plain, suspending) = (self.block(&scope, 3), self.block(&Scope { can_suspend: true, ..scope }, 3));
        self.layout(&plain, &suspending)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.u32(..choices.len() as u32) as usize].clone()
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn escapes(&mut self) -> bool {
        self.chance(self.escape_percent)
    }

    /// JavaScript tells properties apart by name, so most names are a program's own. Some are shared by many.
    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}x{}", self.names, if self.seed.is_multiple_of(10) { 0 } else { self.seed })
    }

    fn helper(&mut self, declaration: String) {
        self.helpers.insert(declaration);
    }
}

impl Scope {
    fn deeper(&self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self.clone() }
    }

    fn in_inline_lambda(&self) -> Self {
        Self { can_jump: false, ..self.deeper() }
    }

    fn in_lambda(&self) -> Self {
        Self { can_suspend: false, ..self.in_inline_lambda() }
    }

    fn with(mut self, name: &str, scalar: Scalar, holds: Holds) -> Self {
        self.locals.push(Local { name: name.to_owned(), scalar, holds });
        self
    }

    fn named(&self, scalar: Scalar, holds: Holds) -> Vec<String> {
        self.locals.iter().filter(|it| it.scalar == scalar && it.holds == holds).map(|it| it.name.clone()).collect()
    }
}
