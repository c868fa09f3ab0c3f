//! What ASM sees in the classes of a module.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::java_helpers;
use crate::jdk::Jdk;

pub const PUBLIC: u32 = 0x0001;
pub const PROTECTED: u32 = 0x0004;
pub const STATIC: u32 = 0x0008;
pub const FINAL: u32 = 0x0010;
pub const VOLATILE: u32 = 0x0040;
pub const INTERFACE: u32 = 0x0200;
pub const SYNTHETIC: u32 = 0x1000;

/// The classes at the root of a module, by internal name.
pub type Listing = BTreeMap<String, Class>;

#[derive(Debug, Default)]
pub struct Class {
    pub access: u32,
    pub superclass: String,
    pub fields: Vec<Member>,
    pub methods: Vec<Member>,
    /// The fields that its code reads and the methods that it calls.
    pub uses: Vec<Use>,
    /// Its constants that name the library and are not plain text.
    pub library_references: Vec<String>,
    /// Why ASM could not read it.
    pub unreadable: Option<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Member {
    pub name: String,
    pub descriptor: String,
    pub access: u32,
}

#[derive(Debug)]
pub struct Use {
    pub owner: String,
    pub name: String,
    pub descriptor: String,
}

/// One listing for each folder or jar, in order.
pub fn list_all(modules: &[PathBuf]) -> Vec<Listing> {
    let jobs: Vec<String> = modules.iter().map(|module| module.display().to_string()).collect();
    let facts = java_helpers::run(Jdk::current(), "ListClasses", &[], &jobs).stdout;
    let mut listings: Vec<Listing> = Vec::new();
    let mut current = "";
    for line in facts.lines() {
        let fact: Vec<&str> = line.split('\t').collect();
        if fact == ["module"] {
            listings.push(Listing::new());
            continue;
        }
        if let ["class", name, ..] = fact[..] {
            current = name;
        }
        listings.last_mut().expect("a module comes first").entry(current.to_owned()).or_default().learn(&fact);
    }
    assert_eq!(listings.len(), modules.len());
    listings
}

impl Member {
    /// Whether it has all of these flags.
    pub fn is(&self, flags: u32) -> bool {
        self.access & flags == flags
    }
}

impl Class {
    fn learn(&mut self, fact: &[&str]) {
        let flags = |access: &str| access.parse().expect("access flags are a number");
        let member = |name: &str, descriptor: &str, access| Member {
            name: name.into(),
            descriptor: descriptor.into(),
            access: flags(access),
        };
        match *fact {
            ["class", _, access, superclass] => (self.access, self.superclass) = (flags(access), superclass.into()),
            ["field", name, descriptor, access] => self.fields.push(member(name, descriptor, access)),
            ["method", name, descriptor, access] => self.methods.push(member(name, descriptor, access)),
            ["use", owner, name, descriptor] => {
                self.uses.push(Use { owner: owner.into(), name: name.into(), descriptor: descriptor.into() });
            }
            ["library", constant] => self.library_references.push(constant.into()),
            ["unreadable", cause] => self.unreadable = Some(cause.into()),
            _ => panic!("unknown fact {fact:?}"),
        }
    }
}
