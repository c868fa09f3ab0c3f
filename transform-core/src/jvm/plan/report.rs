//! The errors and warnings of a plan.

use super::module::User;
use super::{Decisions, formats};
use crate::Diagnostic;
use crate::diagnostic::{Location, catalogue};
use crate::jvm::library::{self, Kind};
use crate::jvm::summary::Member;

pub fn diagnostics(decisions: &Decisions<'_>) -> Vec<Diagnostic> {
    let mut found = escapes(decisions);
    for user in decisions.kept_users() {
        let own = library_uses(user, decisions).into_iter().chain(public_atomics(user, decisions));
        found.extend(own.map(|diagnostic| diagnostic.in_input(user.path)));
    }
    found
}

/// Where atomics are set loose. Only if there is no such place, where boxes arrive: a function's parameter is
/// rarely the line to change.
fn escapes(decisions: &Decisions<'_>) -> Vec<Diagnostic> {
    let report = |is_arrival: bool| -> Vec<Diagnostic> {
        let escapes = decisions
            .atomics
            .escapes
            .iter()
            .filter(|found| found.kind != Kind::Trace && found.escape.is_arrival == is_arrival);
        let diagnostics = escapes.map(|found| {
            let name = found.field.map(|(_, field)| field.name.trim_end_matches("$delegate"));
            catalogue::atomic_escapes(name, &found.escape.how, &found.escape.location).in_input(found.user.path)
        });
        diagnostics.collect()
    };
    let mut found = report(false);
    if found.is_empty() {
        found = report(true);
    }
    if found.is_empty() {
        found.extend(decisions.kept_users().flat_map(|user| boxes_in_declarations(user, decisions)));
    }
    found
}

fn boxes_in_declarations<'s>(user: User<'s>, decisions: &Decisions<'s>) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let mut report =
        |how: String, at: &Location| found.push(catalogue::atomic_escapes(None, &how, at).in_input(user.path));
    for field in user.details.fields.iter().filter(|field| library::atomic_is_named_in(&field.signature.descriptor)) {
        if decisions.atomics.unboxed(user.key(&field.signature)).is_none() {
            report(format!("`{}` holds it as an object", field.signature.name), &user.details.source);
        }
    }
    for method in decisions.kept_methods(user) {
        if library::atomic_is_named_in(&method.signature.descriptor) {
            report(format!("`{}` takes or returns it", method.signature.name), &method.location);
        }
        method
            .type_uses
            .iter()
            .for_each(|at| report("its class is named in a type test, a class literal or an array".to_owned(), at));
    }
    found
}

fn library_uses<'s>(user: User<'s>, decisions: &Decisions<'s>) -> Vec<Diagnostic> {
    let (module, source) = (&decisions.module, &user.details.source);
    let mut found = Vec::new();
    if !decisions.options.keep_library {
        let missing = user.details.library_classes.iter().filter(|(class, _)| !module.has_class(class));
        found.extend(missing.map(|(class, at)| catalogue::needs_library(class, at)));
    }
    let mut check_member = |member: &'s Member, at: &Location| {
        if library::is_replaced(&member.owner) {
            found.push(catalogue::unsupported_use(&format!("a method reference points to `{}`", member.display()), at));
        } else if module.resolve(member).is_none() {
            found.push(catalogue::other_module(&member.display(), at));
        }
    };
    user.details.handles.iter().for_each(|member| check_member(member, source));
    decisions
        .kept_methods(user)
        .flat_map(|method| &method.references)
        .for_each(|(member, at)| check_member(member, at));
    let unsupported = decisions.kept_methods(user).flat_map(|method| &method.unsupported);
    found.extend(unsupported.map(|(what, at)| catalogue::unsupported_use(what, at)));

    if formats::is_format(&user) && !user.details.declares_format {
        let calls = module.users.iter().flat_map(|caller| &caller.details.called);
        if calls
            .filter(|call| call.signature.name == "format")
            .any(|call| module.lineage(&call.owner).contains(&user.class.name.as_str()))
        {
            found.push(catalogue::unsupported_use("this trace format inherits `format`, which is called", source));
        }
    }
    found
}

fn public_atomics<'s>(user: User<'s>, decisions: &Decisions<'s>) -> Vec<Diagnostic> {
    let exposed = user.details.properties.iter().filter(|property| property.is_exposed_atomic);
    let warnings = exposed.filter_map(|property| {
        let through_getter =
            property.getter.as_ref().and_then(|getter| decisions.methods.accessed_by(user.key(getter)));
        let field = through_getter.or_else(|| decisions.field_of_property(user, property.field.as_ref()?))?;
        decisions.atomics.unboxed(field)?;
        let location = decisions.atomics.fields.get(&field)?.location.unwrap_or(&user.details.source);
        Some(catalogue::public_atomic(&property.name, location))
    });
    warnings.collect()
}
