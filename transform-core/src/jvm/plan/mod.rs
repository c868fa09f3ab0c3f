//! Step 2: the form of every atomic in the module, from the summaries alone.

mod atomics;
mod formats;
mod methods;
mod module;
mod naming;
mod report;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::class_plan::{Atomic, ClassPlan, Reach};
use super::summary::{ClassSummary, Method};
use crate::classfile::access;
use crate::metadata::Signature;
use crate::{Diagnostic, JvmVariant, Options, VERSIONED_FOLDER};
use atomics::{Atomics, Site};
use methods::Methods;
use module::{Key, Module, User};

/// One plan or none for each input, and the diagnostics.
pub fn plan(inputs: &[(&str, &ClassSummary)], options: Options) -> (Vec<Option<Box<ClassPlan>>>, Vec<Diagnostic>) {
    let decisions = Decisions::make(inputs, options);
    let versioned: HashSet<&str> = inputs.iter().filter_map(|(path, _)| path.strip_prefix(VERSIONED_FOLDER)).collect();
    let mut plans = vec![None; inputs.len()];
    for &user in &decisions.module.users {
        let variant = match options.jvm_variant {
            // Only Java 9 and later look below `META-INF/versions`.
            JvmVariant::Both if user.path.starts_with("META-INF/versions/") => JvmVariant::Vh,
            JvmVariant::Both if versioned.contains(user.path) => JvmVariant::Fu,
            variant => variant,
        };
        plans[user.input] = decisions.class_plan(user, variant).map(Box::new);
    }
    (plans, report::diagnostics(&decisions))
}

struct Decisions<'s> {
    options: Options,
    module: Module<'s>,
    methods: Methods<'s>,
    erased_formats: BTreeSet<&'s str>,
    atomics: Atomics<'s>,
    described: BTreeMap<Key<'s>, Atomic>,
}

impl<'s> Decisions<'s> {
    fn make(inputs: &[(&'s str, &'s ClassSummary)], options: Options) -> Self {
        let module = Module::new(inputs);
        let methods = Methods::new(&module);
        let erased_formats = formats::erased(&module);
        let mut sites = Vec::new();
        for &user in module.users.iter().filter(|user| !erased_formats.contains(user.class.name.as_str())) {
            for method in
                user.details.methods.iter().filter(|method| methods.counts_as_use(user.key(&method.signature)))
            {
                sites.extend(method.webs.iter().map(|web| Site { user, method, web }));
            }
        }
        let atomics = Atomics::decide(&sites, &module, &methods);
        let described = naming::describe(&atomics, &module, options.jvm_variant);
        Self { options, module, methods, erased_formats, atomics, described }
    }

    fn kept_users(&self) -> impl Iterator<Item = User<'s>> {
        self.module.users.iter().copied().filter(|user| !self.erased_formats.contains(user.class.name.as_str()))
    }

    fn kept_methods(&self, user: User<'s>) -> impl Iterator<Item = &'s Method> {
        user.details.methods.iter().filter(move |method| !self.drops(user.key(&method.signature)))
    }

    fn drops(&self, method: Key<'s>) -> bool {
        self.methods.is_unused(method)
            || self.methods.accessed_by(method).and_then(|field| self.atomics.unboxed(field)).is_some()
    }

    /// A companion's properties have their fields in the outer class, unless that is an interface.
    fn field_of_property(&self, user: User<'s>, field: &'s Signature) -> Option<Key<'s>> {
        let outer =
            user.class.name.rsplit_once('$').filter(|_| user.details.is_companion).map(|(outer, _)| (outer, field));
        [user.key(field)].into_iter().chain(outer).find(|key| self.module.fields.contains_key(key))
    }

    fn class_plan(&self, user: User<'s>, variant: JvmVariant) -> Option<ClassPlan> {
        if self.erased_formats.contains(user.class.name.as_str()) {
            return Some(ClassPlan { is_erased: true, ..ClassPlan::default() });
        }
        let mut plan = ClassPlan { variant, ..ClassPlan::default() };
        let mut touched: Vec<Key<'s>> = Vec::new();
        let mut entry = |field: Key<'s>| {
            touched.iter().position(|known| *known == field).unwrap_or_else(|| {
                touched.push(field);
                touched.len() - 1
            })
        };
        for key in user.details.fields.iter().map(|field| user.key(&field.signature)) {
            if let Some(root) = self.atomics.unboxed(key) {
                plan.fields.insert(key.1.clone(), (root == key).then(|| entry(root)));
                plan.becomes_public |= root == key
                    && self.described[&root].reach == Reach::Public
                    && user.class.access & access::PUBLIC == 0;
            }
        }
        for method in &user.details.methods {
            if self.drops(user.key(&method.signature)) {
                plan.dropped_methods.insert(method.signature.clone());
            } else {
                let fields =
                    method.webs.iter().map(|web| self.atomics.unboxed_behind(web, method, &self.module, &self.methods));
                plan.webs.insert(method.signature.clone(), fields.map(|field| field.map(&mut entry)).collect());
            }
        }
        plan.atomics = touched.iter().map(|field| self.described[field].clone()).collect();

        let fields = user
            .details
            .properties
            .iter()
            .filter_map(|property| self.field_of_property(user, property.field.as_ref()?));
        let outer_fields = fields.filter(|field| field.0 != user.class.name && self.atomics.unboxed(*field).is_some());
        plan.outer_fields = outer_fields.map(|field| field.1.clone()).collect();
        let enclosing = user.details.enclosing_method.as_ref().and_then(|method| self.module.resolve(method));
        plan.forgets_enclosing_method = enclosing.is_some_and(|method| self.drops(method));
        let nested = user.details.nested_classes.iter().map(|(name, _)| name);
        plan.erased_classes = nested.filter(|name| self.erased_formats.contains(name.as_str())).cloned().collect();

        let has_edits =
            !plan.dropped_methods.is_empty() || !plan.erased_classes.is_empty() || plan.forgets_enclosing_method;
        (user.details.needs_rewrite || has_edits).then_some(plan)
    }
}
