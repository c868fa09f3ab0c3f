//! Decides the form of each field that has a library type, from every web that reaches it.

use std::collections::{BTreeMap, BTreeSet};

use super::methods::Methods;
use super::module::{Key, Module, User};
use crate::classfile::{CONSTRUCTOR, STATIC_INITIALIZER, access, package_of};
use crate::diagnostic::Location;
use crate::jvm::class_plan::Reach;
use crate::jvm::library::Kind;
use crate::jvm::summary::{Escape, Method, Web};

pub struct Atomics<'s> {
    pub fields: BTreeMap<Key<'s>, Usage<'s>>,
    /// Each atomic that is made for no field, with the use that needs it as an object, if there is one.
    pub loose: Vec<(Site<'s>, Option<Escape>)>,
}

pub struct Usage<'s> {
    pub kind: Kind,
    pub access: u16,
    pub form: Form<'s>,
    pub needs_handle: bool,
    pub reach: Reach,
    /// A public inline function carries its uses into other modules.
    pub is_published: bool,
    /// Where it is first assigned.
    pub location: Option<&'s Location>,
    /// For a box, the use that caused it.
    pub cause: Option<Escape>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form<'s> {
    /// The atomic dissolves into its field.
    Unboxed,
    /// The field only ever holds this other field's atomic, as a delegate's does, and shares its form.
    Alias(Key<'s>),
    Boxed,
}

/// A web in a method that counts as a use.
#[derive(Clone, Copy)]
pub struct Site<'s> {
    pub user: User<'s>,
    pub method: &'s Method,
    pub web: &'s Web,
}

impl<'s> Atomics<'s> {
    pub fn decide(sites: &[Site<'s>], module: &Module<'s>, methods: &Methods<'s>) -> Self {
        let fields = module.fields.iter().filter_map(|(&key, versions)| {
            let kind = Kind::of_descriptor(&key.1.descriptor)?;
            let access = versions.iter().fold(u16::MAX, |common, field| common & field.access);
            let form = if access & access::FINAL == 0 { Form::Boxed } else { Form::Unboxed };
            Some((
                key,
                Usage {
                    kind,
                    access,
                    form,
                    needs_handle: false,
                    reach: Reach::Private,
                    is_published: false,
                    location: None,
                    cause: None,
                },
            ))
        });
        let mut atomics = Self { fields: fields.collect(), loose: Vec::new() };
        let resolver = Resolver { module, methods };
        atomics.find_aliases(sites, resolver);
        sites.iter().for_each(|site| atomics.record(*site, resolver));
        for user in &module.users {
            for field in user
                .details
                .handles
                .iter()
                .filter(|member| !member.is_method())
                .filter_map(|member| module.resolve(member))
            {
                let how = "a method handle points to its field".to_owned();
                let escape = Escape { how, location: user.details.source.clone(), is_arrival: false };
                atomics.fields.get_mut(&atomics.root(field)).into_iter().for_each(|usage| usage.box_for(&escape));
            }
        }
        atomics
    }

    /// The field that holds the atomic of this one, unless it is boxed.
    pub fn unboxed(&self, field: Key<'s>) -> Option<Key<'s>> {
        Some(self.root(field)).filter(|root| self.fields.get(root).is_some_and(|usage| usage.form == Form::Unboxed))
    }

    /// The unboxed field that all of a web's values belong to. Any other web holds boxes.
    pub fn unboxed_behind(
        &self,
        web: &'s Web,
        method: &'s Method,
        module: &Module<'s>,
        methods: &Methods<'s>,
    ) -> Option<Key<'s>> {
        let access = array_or_self(web, method).loads.iter().chain(&array_or_self(web, method).stores).next()?;
        self.unboxed(methods.field_behind(&access.member, module)?)
    }

    pub fn root(&self, mut field: Key<'s>) -> Key<'s> {
        while let Some(Usage { form: Form::Alias(target), .. }) = self.fields.get(&field) {
            field = *target;
        }
        field
    }

    fn find_aliases(&mut self, sites: &[Site<'s>], resolver: Resolver<'_, 's>) {
        let mut sources: BTreeMap<Key<'s>, BTreeSet<Option<Key<'s>>>> = BTreeMap::new();
        for (site, store) in sites.iter().flat_map(|site| site.web.stores.iter().map(move |store| (site, store))) {
            let Some(alias) = resolver.module.resolve(&store.member) else { continue };
            let Some(usage) = self.fields.get_mut(&alias) else { continue };
            usage.location.get_or_insert(&store.location);
            let is_static = |field: Key<'s>| self.fields.get(&field).map(|usage| usage.access & access::STATIC != 0);
            let copied = site.web.loads.iter().map(|load| {
                let source = resolver.methods.field_behind(&load.member, resolver.module)?;
                let stays_with_alias = match (is_static(alias)?, is_static(source)?) {
                    // Reading the alias must go on initializing its own class.
                    (true, true) => alias.0 == source.0,
                    (true, false) => false,
                    (false, is_static) => store.is_on_this && (is_static || load.is_on_this),
                };
                stays_with_alias.then_some(source)
            });
            let sources = sources.entry(alias).or_default();
            sources.extend(copied);
            sources.extend((site.web.is_created || site.web.loads.is_empty()).then_some(None));
        }
        for (alias, sources) in sources {
            if let [Some(source)] = sources.into_iter().collect::<Vec<_>>()[..]
                && self.root(source) != alias
                && let Some(usage) = self.fields.get_mut(&alias).filter(|usage| usage.form == Form::Unboxed)
            {
                usage.form = Form::Alias(source);
            }
        }
    }

    fn record(&mut self, site: Site<'s>, resolver: Resolver<'_, 's>) {
        let Site { user, method, web } = site;
        let holder = array_or_self(web, method);
        let accesses = holder.loads.iter().chain(&holder.stores).chain(web.loads.iter().chain(&web.stores));
        let fields = accesses.filter_map(|access| resolver.methods.field_behind(&access.member, resolver.module));
        let fields: BTreeSet<Key<'s>> = fields.map(|field| self.root(field)).collect();

        let escape = web.escape.clone().or_else(|| self.escape_across_classes(site, &fields, resolver));
        // Tests are another module too, and may inline what is only internal.
        let is_exported = user.class.access & access::PUBLIC != 0
            && (user.details.is_copied_to_other_modules || method.is_inline && method.access & access::PRIVATE == 0);
        for field in &fields {
            let Some(usage) = self.fields.get_mut(field) else { continue };
            let reach = match field.0 {
                _ if is_exported => Reach::Public,
                owner if owner == user.class.name => Reach::Private,
                owner if package_of(owner) == package_of(&user.class.name) => Reach::Package,
                _ => Reach::Public,
            };
            usage.reach = usage.reach.max(reach);
            usage.is_published |= is_exported && (method.is_published || !method.is_inline);

            // Reading a static trace from outside initializes its class.
            let is_companion = user.details.is_companion
                && user.class.name.rsplit_once('$').is_some_and(|(outer, _)| outer == field.0);
            let initializes = usage.kind == Kind::Trace
                && usage.access & access::STATIC != 0
                && field.0 != user.class.name
                && !is_companion;
            // A new atomic on its way to the field is a box, whose operations need no handle.
            let is_new_box = web.is_created && matches!(web.kind, Kind::Atomic(_));
            usage.needs_handle |= web.needs_handle && !is_new_box || initializes;
            match &escape {
                Some(escape) if usage.kind != web.kind => {
                    let how = format!("an element escapes: {}", escape.how);
                    usage.box_for(&Escape { how, ..escape.clone() });
                }
                Some(escape) => usage.box_for(escape),
                None => {}
            }
        }
        if web.is_created && web.stores.is_empty() && web.kind != Kind::Trace {
            self.loose.push((site, escape));
        }
    }

    /// The reasons for a box that the method alone does not show.
    fn escape_across_classes(
        &self,
        site: Site<'s>,
        fields: &BTreeSet<Key<'s>>,
        resolver: Resolver<'_, 's>,
    ) -> Option<Escape> {
        let Site { user, method, web } = site;
        let escape =
            |how: String, location: &Location, is_arrival| Some(Escape { how, location: location.clone(), is_arrival });
        if web.array.is_some() {
            return None;
        }
        for store in &web.stores {
            let key = resolver.module.resolve(&store.member);
            let usage = key.and_then(|key| self.fields.get(&key));
            let is_initialization = key.is_some_and(|key| key.0 == user.class.name)
                && if store.is_on_this {
                    method.signature.name == CONSTRUCTOR
                } else {
                    method.signature.name == STATIC_INITIALIZER
                }
                && usage.is_some_and(|usage| (usage.access & access::STATIC == 0) == store.is_on_this);
            if usage.is_some_and(|usage| usage.access & access::FINAL == 0) {
                return escape(format!("`{}` is a `var`", store.member.signature.name), &store.location, false);
            }
            let is_alias = matches!(usage, Some(Usage { form: Form::Alias(_), .. }));
            if !is_initialization || !is_alias && (!web.loads.is_empty() || fields.len() > 1) {
                return escape(format!("it is stored in `{}`", store.member.display()), &store.location, false);
            }
        }
        if let Some(load) =
            web.loads.iter().find(|load| resolver.methods.field_behind(&load.member, resolver.module).is_none())
        {
            return escape(format!("it is the result of `{}`", load.member.display()), &load.location, true);
        }
        let is_mixed = fields.len() > 1 || web.is_created && !web.loads.is_empty();
        escape("it is one of several that reach the same use".to_owned(), &web.location, false).filter(|_| is_mixed)
    }
}

impl Usage<'_> {
    /// Where an atomic is set loose says more than where one arrives.
    fn box_for(&mut self, escape: &Escape) {
        self.form = Form::Boxed;
        if self.cause.as_ref().is_none_or(|known| known.is_arrival && !escape.is_arrival) {
            self.cause = Some(escape.clone());
        }
    }
}

#[derive(Clone, Copy)]
struct Resolver<'r, 's> {
    module: &'r Module<'s>,
    methods: &'r Methods<'s>,
}

/// An element belongs to the field of its array.
fn array_or_self<'s>(web: &'s Web, method: &'s Method) -> &'s Web {
    web.array.and_then(|array| method.webs.get(array)).unwrap_or(web)
}
