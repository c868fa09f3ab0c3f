//! Generated methods that fit a limit of the class file format before the rewrite, and not after it.

use std::path::{Path, PathBuf};

use atomicfud_tests::cases::{self, Case};
use atomicfud_tests::command::Run;
use atomicfud_tests::jdk::Jdk;
use atomicfud_tests::judge::{self, Program};
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::product::Home;
use atomicfud_tests::{selection, workspace};

const TOOLCHAIN: Toolchain = Toolchain::DEFAULT;

/// It counts only if each one before it ran exactly once. Its arguments are computed, so they must be set aside.
const OPERATION: &str = "other.n.compareAndSet(k++, k xor zero); ";
const OPERATION_BYTES: usize = 15;
/// Room for the rest of a method.
const MARGIN: usize = 200;

#[test]
fn jumps_that_outgrow_16_bits_still_arrive() {
    let program = Program::of(&long_jumps(), &compiled());
    assert!(!has_wide_jump(&program.module), "the compiler has already widened the jumps");
    let home = Home::new();
    for variant in selection::variants() {
        let output = workspace::scratch(&format!("wide-jumps/{variant}"));
        home.transform(&program.module, &output, &variant.flags());
        assert!(has_wide_jump(&output), "no jump in {} has outgrown 16 bits", output.display());
    }
    judge::conforms("long-jumps", TOOLCHAIN, &[program]).assert_clean();
}

#[test]
fn a_method_that_outgrows_64_kib_is_refused() {
    judge::refuses("too-large", &[too_large()], &compiled()).assert_clean();
}

fn long_jumps() -> Case {
    let body = operations(i16::MAX as usize);
    let source = format!(
        "package long_jumps
        import kotlinx.atomicfu.*
        class Big {{
            private val n = atomic(0)
            fun forward(other: Big, zero: Int): Int {{ var k = 0; if (zero == 0) {{ {body} }}; return other.n.value }}
            fun backward(other: Big, zero: Int): Int {{ var k = 0; do {{ {body} }} while (k < 5000); return other.n.value }}
            fun bothWays(other: Big, zero: Int): Int {{
                var k = 0
                val alias = other.n
                while (k < 5000) try {{ {body} k /= k % 2 }} catch (e: ArithmeticException) {{ alias += 1; k++ }}
                return alias.value
            }}
            fun underOperands(other: Big, zero: Int): Long {{
                var k = 0
                return 7L + other.n.addAndGet(if (zero == 0) {{ {body} k }} else -1)
            }}
        }}
        fun main() {{
            for (zero in 0..1) println(listOf(Big::forward, Big::backward, Big::bothWays, Big::underOperands).map {{ it(Big(), Big(), zero) }})
        }}"
    );
    Case::generated("long_jumps", source)
}

fn too_large() -> Case {
    let body = operations(u16::MAX as usize);
    let source = format!(
        "package too_large
        import kotlinx.atomicfu.*
        class Big {{
            private val n = atomic(0)
            fun run(other: Big, zero: Int) {{ var k = 0; {body} }} // error: method-too-large
        }}"
    );
    Case::generated("too_large", source)
}

/// Operations that compile to just under `bytes`.
fn operations(bytes: usize) -> String {
    OPERATION.repeat((bytes - MARGIN) / OPERATION_BYTES)
}

fn compiled() -> PathBuf {
    cases::compile_apart(TOOLCHAIN, "large-methods", &[long_jumps(), too_large()])
}

fn has_wide_jump(module: &Path) -> bool {
    Jdk::current().tool("javap").arg("-c").arg(module.join("long_jumps/Big.class")).succeed().stdout.contains("goto_w")
}
