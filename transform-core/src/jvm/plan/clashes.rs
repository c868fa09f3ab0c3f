//! Where the JDK's box would be mistaken for something that the library's atomic is not: by a call, or by a type test.

use std::collections::BTreeMap;

use super::Decisions;
use super::atomics::Site;
use super::needs::{Need, Part};
use crate::classfile::{CONSTRUCTOR, access, descriptor};
use crate::diagnostic::{Location, catalogue};
use crate::jvm::library::{self, JDK_ATOMICS, Kind, Scalar};
use crate::jvm::summary::Likeness;

pub fn find<'s>(decisions: &Decisions<'s>, sites: &[Site<'s>]) -> Vec<Need> {
    let mut found = overloads(decisions);
    found.extend(tests_that_meet_boxes(decisions, sites));
    found.extend(tests_for_atomics(decisions));
    found
}

/// Two methods that would have one descriptor, in a class or in two that meet in a subclass.
fn overloads(decisions: &Decisions<'_>) -> Vec<Need> {
    let module = &decisions.module;
    let renamed = |text: &str| descriptor::rename_classes(text, library::stand_in);
    let mut by_name = BTreeMap::<&str, Vec<_>>::new();
    for (_, class, likeness) in module.likenesses() {
        for (signature, access) in likeness.methods.iter().filter(|(it, _)| !decisions.drops((class, it))) {
            by_name.entry(&signature.name).or_default().push((class, signature, *access));
        }
    }
    let mut found = Vec::new();
    for user in decisions.kept_users() {
        for method in decisions.kept_methods(user).filter(|method| library::is_named_in(&method.signature.descriptor)) {
            let (own, becomes) = (&method.signature, renamed(&method.signature.descriptor));
            let can_meet = |class: &str, access: u16| {
                let is_inherited = (access | method.access) & access::PRIVATE == 0 && own.name != CONSTRUCTOR;
                let has_both = |lineage: Vec<&str>| lineage.contains(&class) && lineage.contains(&&*user.class.name);
                class == user.class.name
                    || is_inherited && module.class_names().any(|any| has_both(module.lineage(any)))
            };
            let clashes = by_name.get(&*own.name).into_iter().flatten().any(|&(class, other, access)| {
                other != own && renamed(&other.descriptor) == becomes && can_meet(class, access)
            });
            if clashes {
                let name =
                    if own.name == CONSTRUCTOR { "the constructor".to_owned() } else { format!("`{}`", own.name) };
                found.push(Need::of_descriptor(
                    &own.descriptor,
                    catalogue::overload_clash(&name, &method.location).in_input(user.path),
                ));
            }
        }
    }
    found
}

/// `is Number` is false for the library's atomic, and true for the JDK's. Where an untyped value goes is not followed,
/// and such tests are common. So one in another source file is only a warning, unless it asks for the JDK's box.
fn tests_that_meet_boxes<'s>(decisions: &Decisions<'s>, sites: &[Site<'s>]) -> Vec<Need> {
    let mut leaks = BTreeMap::<Kind, Vec<&Location>>::new();
    for site in sites {
        site.web.leak.iter().for_each(|at| leaks.entry(site.web.kind).or_default().push(at));
    }
    let mut found = Vec::new();
    for (&kind, leaks) in &leaks {
        let Some(scalar) = kind.scalar() else { continue };
        for (path, _, likeness) in decisions.module.likenesses() {
            for (class, at) in likeness.type_tests.iter().filter(|(class, _)| admits(class, kind)) {
                let near = leaks.iter().find(|leak| leak.file == at.file);
                let is_likely = near.is_some() || class.contains(JDK_ATOMICS);
                let diagnostic =
                    catalogue::test_meets_box(class, kind.name(), near.unwrap_or(&leaks[0]), is_likely, at);
                found.push(Need { part: Part::Boxes([scalar].into()), diagnostic: diagnostic.in_input(path) });
            }
        }
    }
    found
}

/// Whether the stand-in is an instance of the class.
fn admits(class: &str, kind: Kind) -> bool {
    match (kind, class) {
        (Kind::Atomic(scalar), "java/lang/Number") => matches!(scalar, Scalar::Int | Scalar::Long),
        (Kind::Atomic(scalar), _) => class == "java/io/Serializable" || class == scalar.jdk_box(),
        (Kind::Array(_), "java/io/Serializable" | "java/lang/Cloneable" | "[Ljava/lang/Object;") => true,
        (Kind::Array(scalar), _) => class
            .strip_prefix('[')
            .and_then(descriptor::class_in)
            .is_some_and(|element| admits(element, Kind::Atomic(scalar))),
        (Kind::Trace, _) => false,
    }
}

/// `is AtomicInt` becomes true for the module's own `AtomicInteger`s, and `is AtomicIntArray` for an array of atomics.
fn tests_for_atomics(decisions: &Decisions<'_>) -> Vec<Need> {
    let methods =
        || decisions.kept_users().flat_map(|user| decisions.kept_methods(user).map(move |method| (user, method)));
    let mut found = Vec::new();
    for (user, method) in methods() {
        for (class, at) in &method.type_tests {
            let Some(scalar) = library::scalars_in(&descriptor::of_class(class)).next() else { continue };
            let names_box = |(_, _, likeness): (_, _, &Likeness)| likeness.jdk_boxes.contains(&scalar);
            let is_for_array = Kind::of_class(class) == Some(Kind::Array(scalar));
            let rival = match is_for_array && methods().any(|(_, other)| other.plain_arrays.contains(&scalar)) {
                true => Some(format!("Array<{}>", scalar.atomic_name())),
                false => decisions.module.likenesses().any(names_box).then(|| scalar.jdk_box().replace('/', ".")),
            };
            found.extend(rival.map(|rival| Need {
                part: Part::Boxes([scalar].into()),
                diagnostic: catalogue::test_meets_rival(class, &rival, at).in_input(user.path),
            }));
        }
    }
    found
}
