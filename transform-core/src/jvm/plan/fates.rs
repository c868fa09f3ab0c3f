//! What becomes of each atomic, in the user's terms.

use super::Decisions;
use super::atomics::Form;
use crate::JvmVariant;
use crate::classfile::{access, text};
use crate::diagnostic::Location;
use crate::fate::{Cause, Fate, FateKind};
use crate::jvm::class_plan::Atomic;
use crate::jvm::library::Kind;
use crate::jvm::storage::{Flavor, Layout, Storage};
use crate::jvm::summary::{Escape, Member};

/// With `only_boxes`, the atomics that dissolve are left out.
pub fn list(decisions: &Decisions<'_>, only_boxes: bool) -> Vec<Fate> {
    let mut fates = Vec::new();
    for user in decisions.kept_users() {
        for key in user.details.fields.iter().map(|field| user.key(&field.signature)) {
            let Some(usage) = decisions.atomics.fields.get(&key).filter(|usage| usage.kind != Kind::Trace) else {
                continue;
            };
            let (form, becomes) = match usage.form {
                Form::Alias(_) => continue,
                // A lambda's copy of an atomic that is listed where it is made.
                Form::Boxed if usage.access & access::SYNTHETIC != 0 && key.1.name.starts_with('$') => continue,
                Form::Unboxed if only_boxes => continue,
                Form::Unboxed if !decisions.keeps_module => {
                    (FateKind::Field, unboxed(&decisions.described[&key], decisions.options.jvm_variant))
                }
                _ => boxed(usage.kind, decisions),
            };
            let name = Member { owner: key.0.to_owned(), signature: key.1.clone() }.display();
            let at = usage.location.unwrap_or(&user.details.source);
            let cause = (form != FateKind::Field).then(|| match usage.form {
                Form::Boxed => cause(usage.cause.as_ref(), "it is a `var`", at),
                _ => cause(None, "the module needs the library", at),
            });
            fates.push(fate(name.trim_end_matches("$delegate"), usage.kind, (form, becomes), cause, at, user.path));
        }
    }
    for (site, escape) in &decisions.atomics.loose {
        let name = Member { owner: site.user.class.name.clone(), signature: site.method.signature.clone() }.display();
        let (kind, at) = (site.web.kind, &site.web.location);
        let cause = cause(escape.as_ref(), "it is kept in no property", at);
        fates.push(fate(&format!("(in {name})"), kind, boxed(kind, decisions), Some(cause), at, site.user.path));
    }
    fates
}

fn fate(
    name: &str,
    kind: Kind,
    (form, becomes): (FateKind, String),
    cause: Option<Cause>,
    at: &Location,
    input: &str,
) -> Fate {
    Fate {
        file: at.file.as_deref().map_or_else(|| input.to_owned(), text::readable),
        line: at.line,
        name: text::readable(name),
        library_type: kind.name(),
        form,
        becomes: text::readable(&becomes),
        cause,
        input: input.to_owned(),
    }
}

fn cause(escape: Option<&Escape>, otherwise: &str, at: &Location) -> Cause {
    let (how, at) = escape.map_or((otherwise, at), |escape| (&escape.how, &escape.location));
    Cause { message: text::readable(how), file: at.file.as_deref().map(text::readable), line: at.line }
}

fn boxed(kind: Kind, decisions: &Decisions<'_>) -> (FateKind, String) {
    match kind {
        Kind::Atomic(scalar) if !decisions.keeps(kind) => (FateKind::Box, format!("an {}", simple(scalar.jdk_box()))),
        Kind::Array(scalar) if !decisions.keeps(kind) => {
            (FateKind::Box, format!("an array of {}", simple(scalar.jdk_box())))
        }
        _ => (FateKind::Library, format!("the library's {}", kind.name())),
    }
}

fn unboxed(atomic: &Atomic, variant: JvmVariant) -> String {
    let describe = |storage: Storage<'_>| {
        let modifier = if matches!(storage.layout, Layout::Volatile(_)) { "volatile" } else { "final" };
        let owner = if atomic.is_static { "static " } else { "" };
        let java_type = storage.java_type();
        let handle = storage.handle().map(|(_, class)| format!(" with its {}", simple(class))).unwrap_or_default();
        format!("`{owner}{modifier} {} {}`{handle}", java_type.rsplit('.').next().unwrap_or_default(), atomic.name)
    };
    let mut forms: Vec<String> =
        Flavor::all_of(variant).iter().map(|&flavor| describe(Storage::new(atomic, flavor))).collect();
    forms.dedup();
    forms.join(", and from Java 9 on ")
}

fn simple(class: &str) -> &str {
    class.rsplit('/').next().unwrap_or(class)
}
