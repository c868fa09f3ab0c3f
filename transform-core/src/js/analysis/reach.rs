//! Which nodes and slots the library's values reach.
//!
//! A property read may mean any of several classes' properties. It counts as reading an atomic only if all of them
//! hold one, or if what is done with the value proves it. Any other such read is doubtful.

use std::collections::BTreeSet;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::classes::{Candidates, Classes, Slot, Slots};
use super::uses::{Kinds, Use, Uses};
use crate::js::program::*;

pub struct Reach<'r, 'p, 's> {
    pub program: &'p Program<'s>,
    pub classes: &'r Classes<'p, 's>,
    pub uses: &'r Uses<'p, 's>,
    pub is_dead: &'r [bool],
    pub nodes: FxHashMap<NodeId, Kinds>,
    pub slots: FxHashMap<Slot<'s>, Kinds>,
}

/// What the uses of a value say that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Is(Kinds),
    IsForeign,
    None,
}

/// A bound on the search for evidence. Without evidence the atomic stays boxed.
const MOST_NODES: usize = 200;

impl<'s> Reach<'_, '_, 's> {
    pub fn spread(&mut self) {
        let mut grown: Vec<NodeId> = self.nodes.keys().copied().collect();
        // A read is certain only once all that it may mean is reached, so each slot that grows asks its reads again.
        while !grown.is_empty() {
            let mut reads = Vec::new();
            while let Some(node) = grown.pop() {
                let kinds = self.nodes[&node];
                if let Use::Element(element) = self.uses.of(node) {
                    grown.extend(add(&mut self.nodes, element, kinds.elements()).then_some(element));
                }
                if let Some(slot) = self.destination(node).filter(|&slot| add(&mut self.slots, slot, kinds)) {
                    reads.extend(self.accesses(slot).into_iter().filter(|&node| self.program.nodes[node].is_read()));
                }
            }
            reads.sort_unstable();
            reads.dedup();
            for node in reads {
                let kinds = self.read_slots(node).iter().fold(Kinds::default(), |all, slot| all.with(self.slots[slot]));
                grown.extend(add(&mut self.nodes, node, kinds).then_some(node));
            }
        }
    }

    /// The one slot that the node's value goes to, if that is certain.
    pub fn destination(&self, node: NodeId) -> Option<Slot<'s>> {
        match self.uses.of(node) {
            Use::Returned => Some(Slot::Result(self.program.nodes[node].function)),
            Use::Stored(store) => match self.classes.candidates(self.program.stores[store].target) {
                Candidates { slots, is_complete: true } if slots.len() == 1 => Some(slots[0]),
                _ => None,
            },
            _ => None,
        }
    }

    /// Every live node that may read or write the slot.
    pub fn accesses(&self, slot: Slot<'s>) -> Nodes {
        let program = self.program;
        let mut nodes = match slot {
            Slot::Variable(variable) => program.variables[variable].nodes.clone(),
            Slot::Field(_, name) => self.classes.accesses(name, slot),
            Slot::Result(function) => match program.functions[function].kind {
                FunctionKind::Method { name, .. } | FunctionKind::Getter { name, .. } => {
                    self.classes.accesses(name, slot)
                }
                FunctionKind::Declared(variable) => {
                    let sinks = program.variables[variable].nodes.iter().map(|&node| program.nodes[node].sink);
                    let calls =
                        sinks.filter_map(|sink| if let Sink::Receiver(call) = sink { Some(call) } else { None });
                    calls.filter(|&call| self.classes.candidates(call).slots.contains(&slot)).collect()
                }
                _ => Nodes::new(),
            },
        };
        nodes.retain(|node| !self.is_dead[*node]);
        nodes
    }

    /// The reached slots that the node is taken to read. None, if it is doubtful.
    pub fn read_slots(&self, node: NodeId) -> Slots<'s> {
        let Candidates { mut slots, is_complete } = self.classes.candidates(node);
        let is_closed =
            is_complete || self.program.nodes[node].access().is_some_and(|(_, name)| self.is_closed_name(node, name));
        let all_kinds = slots.iter().try_fold(Kinds::default(), |all, slot| Some(all.with(*self.slots.get(slot)?)));
        let is_certain = is_closed && (slots.len() == 1 || all_kinds.and_then(Kinds::family).is_some());
        let wanted = match (is_certain, is_complete && slots.len() == 1) {
            (_, true) => None,
            _ => match self.evidence(node) {
                Evidence::Is(family) => Some(family),
                Evidence::None if is_certain => None,
                _ => return Slots::new(),
            },
        };
        slots.retain(|slot| self.slots.get(slot).is_some_and(|kinds| wanted.is_none_or(|family| kinds.has(family))));
        slots
    }

    /// Follows the value forwards, through slots that it certainly goes to.
    pub fn evidence(&self, start: NodeId) -> Evidence {
        let (mut pending, mut seen, mut found) = (vec![start], BTreeSet::new(), Evidence::None);
        while let Some(node) = pending.pop().filter(|_| seen.len() < MOST_NODES) {
            let used = self.uses.of(node);
            match (used.proves(), used) {
                (Some(family), _) => return Evidence::Is(family),
                (_, Use::Foreign) => found = Evidence::IsForeign,
                _ => {}
            }
            if let Some(slot) = self.destination(node).filter(|slot| seen.insert(*slot)) {
                let is_sure = |&read: &NodeId| {
                    self.program.nodes[read].is_read() && self.classes.candidates(read).slots.len() == 1
                };
                pending.extend(self.accesses(slot).into_iter().filter(is_sure));
            }
        }
        found
    }

    /// No code that is not parsed has a member of this name.
    fn is_closed_name(&self, node: NodeId, name: &str) -> bool {
        let file = &self.program.files[self.program.file_of(node)];
        // A legacy module's dependencies are not in the input, but only their public names are plain.
        let is_mangled = name.ends_with(|last: char| last == '$' || last.is_ascii_digit());
        (is_mangled || !file.is_legacy)
            && !file.prelude.contains(name)
            && self.program.bystanders.iter().all(|(_, words)| !words.contains(name))
    }
}

/// Whether the entry has grown.
fn add<K: Eq + Hash>(map: &mut FxHashMap<K, Kinds>, key: K, kinds: Kinds) -> bool {
    !kinds.is_empty() && {
        let known = map.entry(key).or_default();
        std::mem::replace(known, known.with(kinds)) != *known
    }
}
