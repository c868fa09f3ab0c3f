//! Follows each atomic, array and trace from where it is made to every use, and groups what must change together.

mod classes;
mod groups;
mod places;
mod reach;
mod uses;

use std::collections::BTreeMap;

use oxc_span::Span;

pub use classes::Slot;
pub use groups::{Group, Obstacle};
pub use places::Place;
pub use uses::{Kinds, Use, Uses};

use super::library::Export;
use super::program::*;
use classes::Classes;

pub struct Findings<'p, 's> {
    pub uses: Uses<'p, 's>,
    pub groups: Vec<Group<'s>>,
    /// The nodes that give the library's one lock.
    pub locks: Vec<NodeId>,
    /// The expressions that only compute a message for a trace that is erased.
    pub messages: Vec<(FileId, Span)>,
}

pub fn analyse<'p, 's>(program: &'p Program<'s>) -> Findings<'p, 's> {
    let (classes, uses) = (Classes::new(program), Uses::new(program));
    let mut is_dead = vec![false; program.nodes.len()];
    let made = |is_dead: &[bool], is_wanted: fn(Kinds) -> bool| -> BTreeMap<NodeId, Kinds> {
        let live = uses.creations().filter(|&(node, _)| !is_dead[node]);
        let creations = live.filter_map(|(node, export)| Some((node, Kinds::of(export)?)));
        creations.filter(|(_, kinds)| is_wanted(*kinds)).collect()
    };

    // Traces first: what their messages do with atomics does not count.
    let mut groups = groups::find(program, &classes, &uses, made(&is_dead, Kinds::is_trace), &is_dead);
    let erased = groups.iter().filter(|group| group.obstacle.is_none()).flat_map(|group| group.kinds.keys());
    let appends = erased.filter_map(|&node| if let Use::Append(call) = uses.of(node) { Some(call) } else { None });
    let mut messages = Vec::new();
    for message in appends.flat_map(|call| messages_of(program, call)) {
        let Some(&last) = message.nodes.last() else { continue };
        messages.push((program.file_of(last), message.span));
        let inside = (0..=last).rev().take_while(|&node| {
            program.file_of(node) == program.file_of(last) && message.span.contains_inclusive(program.nodes[node].span)
        });
        inside.for_each(|node| is_dead[node] = true);
    }
    groups.extend(groups::find(program, &classes, &uses, made(&is_dead, |kinds| !kinds.is_trace()), &is_dead));

    // Every method of a lock is inline and empty, so any object will do, unless someone asks for its class.
    let is_lock_class_used = program.variables.iter().enumerate().any(|(id, variable)| {
        let is_tested = || variable.nodes.iter().any(|&node| program.nodes[node].sink == Sink::TypeTest);
        variable.name == "ReentrantLock"
            && (is_tested() || classes.is_passed_around(id))
            && variable.nodes.iter().any(|&node| !uses.is_in_library(node))
    });
    let locks = uses.creations().filter(|&(_, export)| !is_lock_class_used && export == Export::Lock);
    let locks = locks.map(|(node, _)| node).collect();
    Findings { uses, groups, locks, messages }
}

/// The arguments of an append that have no visible effect. The IR back end computes a lambda's into a temporary.
fn messages_of<'p>(program: &'p Program<'_>, append: NodeId) -> impl Iterator<Item = &'p Operand> {
    let arguments =
        if let Source::Call { arguments, .. } = &program.nodes[append].source { &arguments[..] } else { &[] };
    let computed = arguments.iter().filter_map(|argument| {
        let temporary = program
            .variable_in(argument)
            .filter(|&id| program.variables[id].name.starts_with("tmp") && program.variables[id].nodes.len() == 2)?;
        Some(&program.stores_to(temporary).next()?.value)
    });
    arguments.iter().chain(computed).filter(|message| !message.has_effect)
}
