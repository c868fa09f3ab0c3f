//! What must hold of an output's classes: the library is gone, and each of its fields has the documented form.

use std::collections::BTreeSet;

use crate::listing::{Class, FINAL, INTERFACE, Listing, Member, PUBLIC, STATIC, SYNTHETIC, VOLATILE};
use crate::selection::Variant;

const VAR_HANDLE: &str = "Ljava/lang/invoke/VarHandle;";
/// Those that order memory as the library does. A run would show a weaker one only by luck.
const ACCESS_MODES: [&str; 6] = ["getVolatile", "setVolatile", "setRelease", "compareAndSet", "getAndSet", "getAndAdd"];
const OBJECT: &str = "Ljava/lang/Object;";

/// The problems of the classes at the root of an output, where `BOTH` has the forms of `FU`.
pub fn problems(before: &Listing, after: &Listing, variant: Variant, boxes: &BTreeSet<String>) -> Vec<String> {
    let removed = before.keys().filter(|&name| !after.contains_key(name) && !may_be_removed(name, before));
    let mut problems: Vec<String> =
        removed.map(|name| format!("{name} was removed, though it is no trace format")).collect();
    for (name, class) in after {
        let mut found: Vec<String> =
            class.unreadable.iter().map(|cause| format!("ASM cannot read it: {cause}")).collect();
        if !class.library_references.is_empty() {
            found.push(format!("it refers to the library: {}", class.library_references.join(" ")));
        }
        let modes = class.uses.iter().filter(|used| used.owner == "java/lang/invoke/VarHandle").map(|used| &used.name);
        found.extend(
            modes
                .filter(|mode| !ACCESS_MODES.contains(&mode.as_str()))
                .map(|mode| format!("VarHandle.{mode} is weaker than the library")),
        );
        if let Some(original) = before.get(name) {
            let change = Change::between(original, class, variant == Variant::Vh);
            let simple_name = name.rsplit('/').next().unwrap_or(name);
            let is_boxed = |field: &Member| {
                let is_captured = field.name.starts_with('$') && field.is(SYNTHETIC);
                is_captured || boxes.contains(&format!("{simple_name}.{}", field.name.trim_end_matches("$delegate")))
            };
            found.extend(original.fields.iter().filter_map(|field| change.judge_field(field, is_boxed(field)).err()));
            found.extend(change.added.iter().filter_map(|field| change.judge_updater(field, after).err()));
        }
        problems.extend(found.into_iter().map(|problem| format!("{name}: {problem}")));
    }
    problems
}

/// A format of traces goes with them, even if only its superclass mentions the library.
fn may_be_removed(name: &str, module: &Listing) -> bool {
    name == "kotlinx/atomicfu/TraceFormat"
        || module.get(name).is_some_and(|class| may_be_removed(&class.superclass, module))
}

/// The fields of one class, before and after.
struct Change<'a> {
    original: &'a Class,
    /// The fields of the output that the input has not, by name and type.
    added: Vec<&'a Member>,
    var_handles: bool,
}

/// What a field may become.
struct Form {
    descriptors: Vec<String>,
    flags: u32,
}

impl<'a> Change<'a> {
    fn between(original: &'a Class, output: &'a Class, var_handles: bool) -> Self {
        let is_new = |field: &&Member| {
            !original.fields.iter().any(|old| old.name == field.name && old.descriptor == field.descriptor)
        };
        Self { original, added: output.fields.iter().filter(is_new).collect(), var_handles }
    }

    fn judge_field(&self, field: &Member, is_boxed: bool) -> Result<(), String> {
        // A format is only ever passed on, so its property stays, as an `Object`.
        let Some(library_type) = library_type(field).filter(|name| *name != "TraceFormat") else { return Ok(()) };
        let delegated = field.name.strip_suffix("$delegate");
        let successor = self.successor(&field.name).or_else(|| self.successor(delegated?));
        let is_box = successor
            .is_some_and(|it| it.access == field.access && Some(&it.descriptor) == box_of(library_type).as_ref());
        // A delegate to a boxed atomic holds the same box.
        if is_box && (is_boxed || delegated.is_some()) {
            return Ok(());
        }
        let (form, successor) = match (self.form(library_type, field.is(STATIC)), successor) {
            (None, None) => return Ok(()),
            (None, Some(left)) => return Err(format!("{} should be erased, but became {left:?}", field.name)),
            // A delegate to another atomic needs no field of its own.
            (Some(_), None) if delegated.is_some() => return Ok(()),
            (Some(_), None) => return Err(format!("no field stands for {} among {:?}", field.name, self.added)),
            (Some(form), Some(successor)) => (form, successor),
        };
        // A delegate is only read and written, so a volatile field of any fitting type will do.
        let fits = form.descriptors.contains(&successor.descriptor) && successor.is(form.flags)
            || delegated.is_some() && successor.is(VOLATILE);
        if !fits || successor.is(STATIC) != field.is(STATIC) {
            return Err(format!("{successor:?} should be one of {:?} with flags {:#x}", form.descriptors, form.flags));
        }
        if !field.is(PUBLIC) && successor.is(PUBLIC) != successor.name.contains("$internal") {
            return Err(format!("{successor:?} should be public exactly if it has the suffix $internal"));
        }
        Ok(())
    }

    /// The added field `name` or `name$internal`. Where the user has taken the latter, it is free to go on.
    fn successor(&self, name: &str) -> Option<&'a Member> {
        let internal = format!("{name}$internal");
        let is_taken = self.original.fields.iter().any(|field| field.name == internal);
        let is_named = |field: &&Member| match is_taken {
            true => field.name == name || field.name.starts_with(&format!("{name}$")),
            false => field.name == name || field.name == internal,
        };
        self.added.iter().copied().filter(|field| !is_updater(field)).find(is_named)
    }

    /// `None` for a field that is erased.
    fn form(&self, library_type: &str, is_static: bool) -> Option<Form> {
        let (plain, jdk_class) = match library_type.trim_end_matches("Array") {
            "AtomicInt" => ("I", "AtomicInteger"),
            "AtomicLong" => ("J", "AtomicLong"),
            "AtomicBoolean" => ("Z", "AtomicInteger"),
            "AtomicRef" | "Atomic" => (OBJECT, "AtomicReference"),
            _ => return None,
        };
        let jdk = |class: &str| format!("Ljava/util/concurrent/atomic/{class};");
        let (descriptors, flags) = if library_type.ends_with("Array") {
            (vec![if self.var_handles { format!("[{plain}") } else { jdk(&format!("{jdk_class}Array")) }], 0)
        } else if is_static && (!self.var_handles || self.original.access & INTERFACE != 0) {
            // The JVM allows no volatile field in an interface, so there VH has the box too.
            ([jdk(jdk_class)].into_iter().chain((plain == "Z").then(|| jdk("AtomicBoolean"))).collect(), FINAL)
        } else if self.var_handles {
            (vec![plain.to_owned()], VOLATILE)
        } else {
            (vec![if plain == "Z" { "I" } else { plain }.to_owned()], VOLATILE | SYNTHETIC)
        };
        Some(Form { descriptors, flags })
    }

    fn judge_updater(&self, field: &Member, module: &Listing) -> Result<(), String> {
        if !is_updater(field) {
            return Ok(());
        }
        let mut uses = module.values().flat_map(|class| &class.uses);
        if (field.descriptor == VAR_HANDLE) != self.var_handles {
            Err(format!("{field:?} belongs to the other variant"))
        } else if !field.is(STATIC | FINAL) || !field.name.contains("$FU") {
            Err(format!("{field:?} should be static, final and have the suffix $FU"))
        } else if !uses.any(|used| used.name == field.name && used.descriptor == field.descriptor) {
            Err(format!("no operation needs {field:?}"))
        } else {
            Ok(())
        }
    }
}

fn box_of(library_type: &str) -> Option<String> {
    let class = match library_type.trim_end_matches("Array") {
        "AtomicInt" => "AtomicInteger",
        "AtomicRef" | "Atomic" => "AtomicReference",
        same @ ("AtomicLong" | "AtomicBoolean") => same,
        _ => return None,
    };
    Some(format!("{}Ljava/util/concurrent/atomic/{class};", if library_type.ends_with("Array") { "[" } else { "" }))
}

fn library_type(field: &Member) -> Option<&str> {
    field.descriptor.strip_prefix("Lkotlinx/atomicfu/")?.strip_suffix(';')
}

fn is_updater(field: &Member) -> bool {
    field.descriptor == VAR_HANDLE || field.descriptor.ends_with("FieldUpdater;")
}
