//! Rules for ProGuard and R8. An updater or VarHandle finds its field by name and type, so both must stay.

use std::collections::{BTreeMap, BTreeSet};

use crate::JvmVariant;
use crate::classfile::text;
use crate::jvm::class_plan::Atomic;
use crate::jvm::storage::{Flavor, Layout, Storage};

/// Empty if no field needs a rule.
pub fn write<'a>(atomics: impl Iterator<Item = &'a Atomic>, variant: JvmVariant) -> String {
    let mut classes = BTreeMap::<&str, BTreeSet<String>>::new();
    for atomic in atomics {
        for storage in Flavor::all_of(variant).iter().map(|&flavor| Storage::new(atomic, flavor)) {
            if matches!(storage.layout, Layout::Volatile(_)) && storage.handle().is_some() {
                let field = format!("    volatile {} {};\n", storage.java_type(), pattern(&atomic.name));
                classes.entry(&atomic.owner).or_default().insert(field);
            }
        }
    }
    let rules = classes.into_iter().map(|(class, fields)| {
        let name: Vec<String> = class.split('/').map(pattern).collect();
        format!("-keepclassmembers class {} {{\n{}}}\n", name.join("."), String::from_iter(fields))
    });
    rules.collect()
}

/// A name may hold anything, and `?` matches any one character of Java's.
fn pattern(name: &str) -> String {
    let character =
        |unit: u16| u8::try_from(unit).ok().filter(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte));
    text::code_units(name).into_iter().map(|unit| character(unit).map_or('?', char::from)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_cannot_add_a_rule() {
        assert_eq!(super::pattern("a$b_1 }\n-keep é*"), "a$b_1????keep???");
    }
}
