//! Disjoint sets. Each is known by its least member, so the result does not depend on the order of the unions.

use std::collections::{BTreeMap, BTreeSet};

pub struct Partition<T>(BTreeMap<T, T>);

impl<T> Default for Partition<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Copy + Ord> Partition<T> {
    pub fn root(&mut self, member: T) -> T {
        let mut root = member;
        while let Some(&parent) = self.0.get(&root) {
            root = parent;
        }
        if root != member {
            self.0.insert(member, root);
        }
        root
    }

    pub fn unite(&mut self, members: impl Iterator<Item = T>) {
        let roots: BTreeSet<T> = members.map(|member| self.root(member)).collect();
        let mut roots = roots.into_iter();
        if let Some(least) = roots.next() {
            self.0.extend(roots.map(|root| (root, least)));
        }
    }
}
