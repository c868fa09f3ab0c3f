//! The string table: `d2`, and the records at the head of `d1` that say how to read each of its strings.

use super::schema::{Shape, string_table};
use super::wire::{Message, Value};
use crate::classfile::descriptor;

#[derive(Debug)]
pub struct Strings {
    pub table: Message,
    pub texts: Vec<String>,
    /// One for each text.
    meanings: Vec<Meaning>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Meaning {
    Verbatim,
    /// The text is a descriptor that stands for a Kotlin class.
    Class,
    /// The text is empty, and stands for this entry of [`BUILT_IN_CLASSES`].
    BuiltIn(u64),
}

impl Strings {
    pub fn new(table: Message, texts: Vec<String>) -> Self {
        let records = table.repeated(string_table::RECORD).flat_map(|record| {
            let meaning = match (record.number(string_table::PREDEFINED), record.number(string_table::OPERATION)) {
                (Some(index), _) => Meaning::BuiltIn(index),
                (_, Some(string_table::DESCRIPTOR_TO_CLASS_ID)) => Meaning::Class,
                _ => Meaning::Verbatim,
            };
            (0..record.number(string_table::REPEAT).unwrap_or(1)).map(move |_| meaning)
        });
        let meanings = records.chain(std::iter::repeat(Meaning::Verbatim)).take(texts.len()).collect();
        Self { table, texts, meanings }
    }

    pub fn plain(texts: Vec<String>) -> Self {
        Self::new(Message { shape: Shape::StringTable, fields: Vec::new() }, texts)
    }

    /// Appends a string that stands for itself, and gives its id.
    pub fn add(&mut self, text: &str) -> u64 {
        let record = Message { shape: Shape::StringRecord, fields: Vec::new() };
        self.table.fields.push((string_table::RECORD, Value::Message(record)));
        self.texts.push(text.to_owned());
        self.meanings.push(Meaning::Verbatim);
        self.texts.len() as u64 - 1
    }

    pub fn text(&self, id: u64) -> Option<&str> {
        self.texts.get(usize::try_from(id).ok()?).map(String::as_str)
    }

    /// The name of a class that is not built in, with `$` before a nested one.
    pub fn class(&self, id: u64) -> Option<&str> {
        self.text(id).filter(|_| self.meanings[id as usize] == Meaning::Class).and_then(descriptor::class_in)
    }

    /// The descriptor that a signature leaves out because it follows from this Kotlin class.
    pub fn implied_descriptor(&self, id: u64) -> Option<String> {
        let text = self.text(id)?;
        Some(match self.meanings[id as usize] {
            Meaning::BuiltIn(index) => (*BUILT_IN_CLASSES.get(usize::try_from(index).ok()?)?).to_owned(),
            Meaning::Verbatim => descriptor::of_class(&text.replace('.', "$")),
            Meaning::Class => {
                let has_arity = |prefix| {
                    text.strip_prefix(prefix)
                        .and_then(|rest: &str| rest.strip_suffix(';')?.parse::<u8>().ok())
                        .is_some()
                };
                if has_arity("Lkotlin/Function") {
                    text.replace("kotlin/", "kotlin/jvm/functions/")
                } else if has_arity("Lkotlin/reflect/KFunction") {
                    "Lkotlin/reflect/KFunction;".to_owned()
                } else {
                    text.to_owned()
                }
            }
        })
    }
}

/// The JVM types of the classes that the table numbers instead of naming.
#[rustfmt::skip]
const BUILT_IN_CLASSES: [&str; 44] = [
    "Ljava/lang/Object;", "Ljava/lang/Void;", "V", "Ljava/lang/Throwable;", "Ljava/lang/Number;",
    "B", "D", "F", "I", "J", "S", "Z", "C",
    "Ljava/lang/CharSequence;", "Ljava/lang/String;", "Ljava/lang/Comparable;", "Ljava/lang/Enum;",
    "Lkotlin/Array;", "[B", "[D", "[F", "[I", "[J", "[S", "[Z", "[C",
    "Ljava/lang/Cloneable;", "Ljava/lang/annotation/Annotation;",
    "Ljava/lang/Iterable;", "Ljava/lang/Iterable;", "Ljava/util/Collection;", "Ljava/util/Collection;",
    "Ljava/util/List;", "Ljava/util/List;", "Ljava/util/Set;", "Ljava/util/Set;",
    "Ljava/util/Map;", "Ljava/util/Map;", "Ljava/util/Map$Entry;", "Ljava/util/Map$Entry;",
    "Ljava/util/Iterator;", "Ljava/util/Iterator;", "Ljava/util/ListIterator;", "Ljava/util/ListIterator;",
];
