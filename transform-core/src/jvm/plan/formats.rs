//! The anonymous trace formats that go with their traces. Any other subclass of `TraceFormat` stays, as a plain class.

use std::collections::BTreeSet;

use super::module::{Module, User};
use crate::jvm::library::TRACE_FORMAT;

pub fn erased<'s>(module: &Module<'s>) -> BTreeSet<&'s str> {
    let is_only_instantiated = |name: &str| {
        let mentions = module.users.iter().flat_map(|user| &user.details.nested_classes);
        let mut mentions = mentions.filter(|(nested, _)| nested == name).peekable();
        mentions.peek().is_some() && mentions.all(|(_, only_instantiated)| *only_instantiated)
    };
    // A class inside the format may use it without ever mentioning the library.
    let has_nested = |name: &str| {
        module.class_names().any(|other| other.strip_prefix(name).is_some_and(|rest| rest.starts_with('$')))
    };
    let formats = module.users.iter().filter(|user| is_format(user) && user.details.is_local);
    formats
        .map(|user| user.class.name.as_str())
        .filter(|name| is_only_instantiated(name) && !has_nested(name))
        .collect()
}

pub fn is_format(user: &User<'_>) -> bool {
    user.class.superclass.as_deref() == Some(TRACE_FORMAT)
}
