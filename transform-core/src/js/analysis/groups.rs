//! Groups the nodes and slots that must change together, and finds whatever keeps a group from changing.

use std::collections::{BTreeMap, BTreeSet};

use super::classes::{Classes, Slot};
use super::places::{self, Place};
use super::reach::{Evidence, Reach};
use super::uses::{Kinds, Use, Uses};
use crate::js::library::{self, Operation};
use crate::js::program::*;
use crate::partition::Partition;

#[derive(Default)]
pub struct Group<'s> {
    /// Its nodes, with what each may be.
    pub kinds: BTreeMap<NodeId, Kinds>,
    pub creations: Vec<NodeId>,
    pub slots: BTreeSet<Slot<'s>>,
    /// For each node that is an atomic, where its value lives.
    pub places: BTreeMap<NodeId, Place<'s>>,
    /// The slots that hold the values themselves.
    pub homes: BTreeSet<Slot<'s>>,
    pub home_reads: BTreeSet<NodeId>,
    /// The reads that hand a new atomic's value on to its final home.
    pub moves: BTreeSet<NodeId>,
    /// The nodes that are returned to no caller, as in the kept body of a private inline function.
    pub unreceived: BTreeSet<NodeId>,
    pub obstacle: Option<Obstacle>,
}

/// Why a group stays as it is.
#[derive(Clone, Debug)]
pub struct Obstacle {
    pub node: NodeId,
    /// A clause about the atomic.
    pub cause: String,
}

impl Obstacle {
    pub fn at(node: NodeId, cause: &str) -> Self {
        Self { node, cause: cause.to_owned() }
    }
}

pub fn find<'p, 's>(
    program: &'p Program<'s>,
    classes: &Classes<'p, 's>,
    uses: &Uses<'p, 's>,
    creations: BTreeMap<NodeId, Kinds>,
    is_dead: &[bool],
) -> Vec<Group<'s>> {
    let mut reach = Reach {
        program,
        classes,
        uses,
        is_dead,
        nodes: creations.clone().into_iter().collect(),
        slots: Default::default(),
    };
    reach.spread();
    let mut finder = Finder { reach: &reach, partition: Partition::default(), obstacles: Vec::new() };
    let nodes: BTreeMap<NodeId, Kinds> = reach.nodes.iter().map(|(&node, &kinds)| (node, kinds)).collect();
    nodes.iter().for_each(|(&node, &kinds)| finder.visit_node(node, kinds));
    let witnesses: BTreeMap<Slot<'s>, NodeId> =
        nodes.keys().rev().filter_map(|&node| Some((reach.destination(node)?, node))).collect();
    witnesses.into_iter().for_each(|(slot, witness)| finder.visit_slot(slot, witness));

    let Finder { mut partition, obstacles, .. } = finder;
    let mut groups: BTreeMap<Member<'s>, Group<'s>> = BTreeMap::new();
    for (node, kinds) in nodes {
        let group = groups.entry(partition.root(Member::Node(node))).or_default();
        group.kinds.insert(node, kinds);
        group.creations.extend(creations.contains_key(&node).then_some(node));
    }
    for &slot in reach.slots.keys() {
        groups.entry(partition.root(Member::Slot(slot))).or_default().slots.insert(slot);
    }
    for (member, obstacle) in obstacles {
        groups.entry(partition.root(member)).or_default().obstacle.get_or_insert(obstacle);
    }
    for group in groups.values_mut().filter(|group| group.obstacle.is_none()) {
        group.obstacle = places::assign(group, &reach).err();
    }
    groups.into_values().collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Member<'s> {
    Node(NodeId),
    Slot(Slot<'s>),
}

struct Finder<'f, 'r, 'p, 's> {
    reach: &'f Reach<'r, 'p, 's>,
    partition: Partition<Member<'s>>,
    obstacles: Vec<(Member<'s>, Obstacle)>,
}

impl<'s> Finder<'_, '_, '_, 's> {
    fn visit_node(&mut self, node: NodeId, kinds: Kinds) {
        let (reach, program) = (self.reach, self.reach.program);
        let slots = reach.read_slots(node).into_iter().chain(reach.destination(node));
        self.partition.unite(slots.map(Member::Slot).chain([Member::Node(node)]));
        let used = reach.uses.of(node);
        let cause = match used {
            _ if kinds.family().is_none() || used.proves().is_some_and(|family| !kinds.has(family)) => {
                Some("it shares a variable with a value of another type")
            }
            Use::Value(parent)
            | Use::Operation(parent, _)
            | Use::Element(parent)
            | Use::Size(parent)
            | Use::Append(parent) => {
                let receiver = program.nodes[parent].access().map_or(&[][..], |(object, _)| &object.nodes);
                let element = matches!(used, Use::Element(_)).then_some(parent);
                self.partition.unite(receiver.iter().copied().chain(element).map(Member::Node));
                match used {
                    Use::Operation(_, Operation::ToString) if !kinds.has(Kinds::ATOMICS) => Some("it is printed"),
                    _ => receiver
                        .iter()
                        .any(|&other| self.is_stranger(other))
                        .then_some("it is one of several values that reach the same use"),
                }
            }
            Use::Text if !kinds.has(Kinds::ATOMICS) => Some("it is printed"),
            Use::Stored(_) if reach.destination(node).is_none() => {
                Some("it is stored in an object whose class is not known")
            }
            Use::Foreign => Some("it is used as an object"),
            Use::Escape(cause) if !self.is_never_called(program.nodes[node].function) => Some(cause),
            _ => None,
        };
        self.obstacles.extend(cause.map(|cause| (Member::Node(node), Obstacle::at(node, cause))));
    }

    /// `witness` is the first node whose value goes to the slot.
    fn visit_slot(&mut self, slot: Slot<'s>, witness: NodeId) {
        let (reach, program) = (self.reach, self.reach.program);
        let mut found = Vec::new();
        for access in reach.accesses(slot) {
            let candidates = reach.classes.candidates(access);
            match program.nodes[access].sink {
                Sink::Written(store) => {
                    let is_certain = candidates.is_complete && candidates.slots.len() == 1;
                    let is_no_atomic =
                        |value: NodeId| matches!(program.nodes[value].source, Source::Primitive | Source::Function);
                    let values = program.stores[store]
                        .value
                        .nodes
                        .iter()
                        .copied()
                        .filter(|&value| is_certain || !is_no_atomic(value));
                    let strangers = values.filter(|&value| self.is_stranger(value) || !is_certain);
                    found.extend(
                        strangers.map(|value| Obstacle::at(value, "something else is stored in the same place")),
                    );
                }
                _ if reach.read_slots(access).contains(&slot) || reach.uses.of(access) == Use::Dropped => {}
                _ if reach.evidence(access) != Evidence::None
                    || self.is_never_called(program.nodes[access].function) => {}
                _ => found.push(Obstacle::at(
                    access,
                    "a property of the same name is read from an object whose class is not known",
                )),
            }
        }
        if let Slot::Result(function) = slot {
            let strangers = program.functions[function].returns.iter().filter(|&&value| self.is_stranger(value));
            found.extend(
                strangers.map(|&value| Obstacle::at(value, "it is one of several values that a function returns")),
            );
        }
        found.extend(self.unseen_use(slot, witness).map(|cause| Obstacle { node: witness, cause }));
        self.obstacles.extend(found.into_iter().map(|obstacle| (Member::Slot(slot), obstacle)));
    }

    /// How code that the analysis does not see could get at the slot.
    fn unseen_use(&mut self, slot: Slot<'s>, witness: NodeId) -> Option<String> {
        let (reach, program) = (self.reach, self.reach.program);
        let file = program.file_of(witness);
        let name = match slot {
            Slot::Variable(id) => {
                let is_plain =
                    program.variables[id].definition == Definition::Stored && program.variables[id].function.is_some();
                return (!is_plain).then(|| "it shares a variable with a parameter".to_owned());
            }
            Slot::Field(class, name) => {
                // A class whose parent is in another file may be assigning that parent's property.
                let is_elsewhere = |other: ClassId| {
                    program.variables[other].function.is_some_and(|owner| program.functions[owner].file != file)
                };
                let is_subclass =
                    |other: &Slot<'s>| matches!(*other, Slot::Field(other, _) if other != class && is_elsewhere(other));
                let subclasses: Vec<_> = reach.classes.maybe_inherited(name).into_iter().filter(is_subclass).collect();
                if subclasses.iter().any(|other| !reach.slots.contains_key(other)) {
                    return Some("a class in another file assigns a property of the same name".to_owned());
                }
                self.partition.unite(subclasses.into_iter().chain([slot]).map(Member::Slot));
                name
            }
            Slot::Result(function) => match program.functions[function].kind {
                FunctionKind::Declared(variable)
                    if program.variables[variable]
                        .nodes
                        .iter()
                        .all(|&node| reach.is_dead[node] || self.is_plain_call(node)) =>
                {
                    return None;
                }
                FunctionKind::Method { name, .. } if !self.is_method_taken(name) => name,
                FunctionKind::Getter { name, .. } => name,
                _ => return Some("it is returned by a function whose callers are not all known".to_owned()),
            },
        };
        let mut users = program
            .bystanders
            .iter()
            .filter(|(path, words)| words.contains(name) && !is_dependency(path, &program.files[file]));
        users.next().map(|(path, _)| format!("{path}, which never mentions the library, has a member of the same name"))
    }

    /// Whether a method of this name may be read as a value. A read that is certain to be of a property is none.
    fn is_method_taken(&self, name: &str) -> bool {
        let program = self.reach.program;
        program.named(name).iter().any(|&node| {
            let is_member = matches!(program.nodes[node].source, Source::Member { .. });
            is_member && program.nodes[node].is_read() && !self.reach.classes.candidates(node).is_complete
        })
    }

    fn is_plain_call(&self, callee: NodeId) -> bool {
        let nodes = &self.reach.program.nodes;
        matches!(nodes[callee].sink, Sink::Receiver(call) if matches!(nodes[call].source, Source::Call { name: None, is_new: false, .. }))
    }

    fn is_stranger(&self, node: NodeId) -> bool {
        !self.reach.nodes.contains_key(&node) && !matches!(self.reach.program.nodes[node].source, Source::Null)
    }

    /// The compiler keeps the body of a private inline function, although every call has a copy of it.
    fn is_never_called(&self, function: FunctionId) -> bool {
        let program = self.reach.program;
        match program.functions[function].kind {
            FunctionKind::Declared(variable) => {
                program.variables[variable].nodes.is_empty()
                    && program.functions[function].parent
                        != Some(program.files[program.functions[function].file].top_level)
            }
            FunctionKind::Method { name, .. } => {
                library::without_suffix(name) != name
                    && program.named(name).iter().all(|&node| !program.nodes[node].is_read())
            }
            _ => false,
        }
    }
}

/// A module that the file depends on knows nothing of the file's classes. Files of one module may import each other,
/// but those are ES modules in a folder.
fn is_dependency(path: &str, file: &File<'_>) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let is_standard_library = stem == "kotlin" || path.contains("kotlin-stdlib") || path.contains("kotlin_kotlin");
    let is_imported =
        || [format!("'./{name}'"), format!("'{stem}'")].iter().any(|specifier| file.text.contains(specifier));
    is_standard_library || (file.imports.is_empty() || !file.path.contains('/')) && is_imported()
}
