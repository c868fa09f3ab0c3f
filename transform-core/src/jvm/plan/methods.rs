//! The methods whose bodies do not count as uses: getters of atomics, and inline functions that nothing calls.

use rustc_hash::{FxHashMap, FxHashSet};

use super::module::{Key, Module};
use crate::classfile::{OBJECT, access};
use crate::jvm::summary::{Member, Method};

pub struct Methods<'s> {
    /// Each accessor with the field that it comes down to.
    accessors: FxHashMap<Key<'s>, Key<'s>>,
    unused: FxHashSet<Key<'s>>,
}

impl<'s> Methods<'s> {
    pub fn new(module: &Module<'s>) -> Self {
        Self { accessors: accessors(module), unused: unused(module) }
    }

    /// The field that reading this member always reads.
    pub fn field_behind(&self, member: &'s Member, module: &Module<'s>) -> Option<Key<'s>> {
        let key = module.resolve(member)?;
        if member.is_method() { self.accessed_by(key) } else { Some(key) }
    }

    pub fn accessed_by(&self, method: Key<'s>) -> Option<Key<'s>> {
        self.accessors.get(&method).copied()
    }

    /// Whether it is dropped, whatever becomes of the atomics.
    pub fn is_unused(&self, method: Key<'s>) -> bool {
        self.unused.contains(&method)
    }

    pub fn counts_as_use(&self, method: Key<'s>) -> bool {
        !self.accessors.contains_key(&method) && !self.is_unused(method)
    }
}

/// Longer chains of getters than any compiler writes, and the end of cycles.
const MOST_HOPS: usize = 16;

fn accessors<'s>(module: &Module<'s>) -> FxHashMap<Key<'s>, Key<'s>> {
    let mut opaque = overriding_or_overridden(module);
    opaque
        .extend(module.users.iter().flat_map(|user| &user.details.handles).filter_map(|member| module.resolve(member)));
    let follow = |start: Key<'s>| {
        let (mut key, mut passes_receiver, mut initializes) = (start, true, Vec::new());
        for _ in 0..MOST_HOPS {
            let versions = module.methods.get(&key).filter(|_| !opaque.contains(&key))?;
            let accessor = versions[0]
                .accessor
                .as_ref()
                .filter(|_| versions.iter().all(|other| other.accessor == versions[0].accessor))?;
            passes_receiver &= accessor.passes_receiver;
            initializes.extend((versions[0].access & access::STATIC != 0).then_some(key.0));
            key = module.resolve(&accessor.target)?;
            if !accessor.target.is_method() {
                // Skipping a static method must not skip the initialization of its class.
                let is_inert = |name: &&str| {
                    *name == key.0
                        || module
                            .versions(name)
                            .all(|class| !class.has_static_initializer && class.superclass.as_deref() == Some(OBJECT))
                };
                let is_static = module.fields[&key][0].access & access::STATIC != 0;
                return if is_static { initializes.iter().all(is_inert) } else { passes_receiver }.then_some(key);
            }
        }
        None
    };
    module.methods.keys().filter_map(|&method| Some((method, follow(method)?))).collect()
}

/// A call to one of these may run another body than the one that it resolves to.
fn overriding_or_overridden<'s>(module: &Module<'s>) -> FxHashSet<Key<'s>> {
    let is_virtual = |method: &Method| method.access & (access::PRIVATE | access::STATIC) == 0;
    let mut found = FxHashSet::default();
    let mut declarers = FxHashMap::<_, Vec<_>>::default();
    for (&(class, signature), versions) in module.methods.iter().filter(|(_, versions)| is_virtual(versions[0])) {
        declarers.entry(signature).or_default().push(class);
        if versions[0].accessor.is_some()
            && versions[0].access & access::FINAL == 0
            && module.has_unknown_supertype(class)
        {
            found.insert((class, signature));
        }
    }
    declarers.retain(|&signature, classes| {
        classes.len() > 1 && classes.iter().any(|&class| module.methods[&(class, signature)][0].accessor.is_some())
    });
    if declarers.is_empty() {
        return found;
    }
    let mut declared = FxHashMap::<_, Vec<_>>::default();
    for (&signature, classes) in &declarers {
        classes.iter().for_each(|&class| declared.entry(class).or_default().push((class, signature)));
    }
    // Two declarations meet in any class that inherits both, even if neither extends the other.
    for lineage in module.class_names().map(|class| module.lineage(class)) {
        let mut inherited: Vec<Key<'s>> =
            lineage.iter().filter_map(|class| declared.get(class)).flatten().copied().collect();
        inherited.sort_unstable_by_key(|&(_, signature)| signature);
        found.extend(inherited.chunk_by(|one, other| one.1 == other.1).filter(|same| same.len() > 1).flatten());
    }
    found
}

fn unused<'s>(module: &Module<'s>) -> FxHashSet<Key<'s>> {
    let behind_facade = |key: Key<'s>| {
        module.methods[&key][0]
            .forwards_to
            .as_ref()
            .and_then(|part| module.resolve(part))
            .filter(|part| module.methods.contains_key(part))
            .unwrap_or(key)
    };
    let calls = module.users.iter().flat_map(|user| &user.details.called).filter(|member| member.is_method());
    let called: FxHashSet<Key<'s>> = calls.filter_map(|member| module.resolve(member)).map(behind_facade).collect();
    let can_go = |method: &&Method| {
        let lets_escape = method.webs.iter().any(|web| web.escape.is_some());
        // `getX$delegate` exists only so that reflection can hand out the delegate.
        let hands_out_delegate =
            lets_escape && method.access & access::STATIC != 0 && method.signature.name.contains("$delegate");
        hands_out_delegate
            || method.is_inline && (method.names_atomic || lets_escape && method.access & access::PRIVATE != 0)
    };
    let is_unused = |key: &Key<'s>| {
        let body = behind_facade(*key);
        !called.contains(&body) && module.methods[&body].iter().all(can_go)
    };
    module.methods.keys().copied().filter(is_unused).collect()
}
