//! Summarizes what a box could be mistaken for. Every class comes here, so code is decoded only on a hint.

use std::sync::LazyLock;

use memchr::memmem;

use super::Likeness;
use super::class::signature_of;
use crate::classfile::code::opcode::INSTANCEOF;
use crate::classfile::outline::Outline;
use crate::classfile::pool::Constant;
use crate::classfile::{ClassFile, Member};
use crate::diagnostic::Location;
use crate::jvm::analysis;
use crate::jvm::library::{self, JDK_ATOMICS, Scalar};
use crate::jvm::locator::Locator;

/// When this is false, [`of`] finds nothing in a class that never mentions the library.
pub fn is_possible(class: &Outline<'_>, bytes: &[u8]) -> bool {
    static FINDER: LazyLock<memmem::Finder<'static>> = LazyLock::new(|| memmem::Finder::new(JDK_ATOMICS));
    FINDER.find(&bytes[..bytes.len() - class.body.len()]).is_some()
        || class.classes().any(|(index, name)| may_be_tested(index, name, class.body))
}

/// `body` is what follows the constant pool.
pub fn of(class: &ClassFile<'_>, body: &[u8], mentions_library: bool) -> Option<Likeness> {
    let pool = &class.pool;
    let (mut likeness, mut tested) = (Likeness::default(), Vec::new());
    for (index, constant) in pool.iter() {
        let Constant::Class(name) = *constant else { continue };
        let name = pool.utf8(name).ok()?;
        likeness.jdk_boxes.extend(Scalar::ALL.into_iter().filter(|scalar| scalar.jdk_box() == name));
        if may_be_tested(index, name.as_bytes(), body) {
            tested.push(index);
        }
    }
    if !tested.is_empty() {
        likeness.type_tests = type_tests(class, &tested).unwrap_or_default();
    }
    let descriptor = |method: &Member<'_>| pool.utf8(method.descriptor).unwrap_or_default();
    let typed = class.methods.iter().filter(|method| mentions_library && library::is_named_in(descriptor(method)));
    let overloaded: Vec<u16> = typed.map(|method| method.name).collect();
    for method in &class.methods {
        if overloaded.contains(&method.name) || descriptor(method).contains(JDK_ATOMICS) {
            likeness.methods.push((signature_of(method, pool).ok()?, method.access));
        }
    }
    (likeness != Likeness::default()).then_some(likeness)
}

/// Whether the class could admit a box, and the body has the bytes of an `instanceof` for it.
fn may_be_tested(index: u16, class: &[u8], body: &[u8]) -> bool {
    let may_admit_boxes = match class {
        b"java/lang/Number" | b"java/io/Serializable" | b"java/lang/Cloneable" => true,
        [b'[', ..] => class.rsplit(|&byte| byte == b'[').next().is_some_and(|element| element.starts_with(b"Ljava/")),
        _ => class.starts_with(JDK_ATOMICS.as_bytes()),
    };
    may_admit_boxes && memchr::memchr_iter(INSTANCEOF, body).any(|at| body[at + 1..].starts_with(&index.to_be_bytes()))
}

/// A class that never mentions the library is not refused for its code, so this fails quietly.
fn type_tests(class: &ClassFile<'_>, tested: &[u16]) -> Option<Vec<(String, Location)>> {
    let (locator, mut found) = (Locator::of(class).ok()?, Vec::new());
    for method in &class.methods {
        if !analysis::operands(method, &class.pool).ok()?.iter().any(|index| tested.contains(index)) {
            continue;
        }
        let code = analysis::decode(class, method).ok()??;
        for (at, instruction) in code.instructions.iter().enumerate().filter(|(_, it)| it.op() == INSTANCEOF) {
            if let Some(index) = instruction.pool_index().filter(|index| tested.contains(index)) {
                found.push((class.pool.class_name(index).ok()?.to_owned(), locator.instruction(&code, at)));
            }
        }
    }
    Some(found)
}
