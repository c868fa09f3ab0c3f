//! Where atomics are declared, and the program around them.

use super::{Generator, Scalar};

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub scalar: Scalar,
    pub is_array: bool,
    pub site: Site,
    /// A property beside it that is delegated to it.
    pub delegate: Option<String>,
    text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Instance,
    Constructor,
    Inherited,
    Companion,
    Object,
    Enum,
    TopLevel,
}

impl Site {
    pub fn is_in_subject(self) -> bool {
        matches!(self, Self::Instance | Self::Constructor | Self::Inherited)
    }
}

impl Generator {
    pub(super) fn declaration(&mut self) -> Declaration {
        use Site::*;
        let (name, scalar, is_array) = (self.name("a"), self.pick(&Scalar::ALL), self.chance(30));
        let site = if self.escapes() {
            Constructor
        } else {
            self.pick(&[Instance, Instance, Instance, Inherited, Companion, Object, Enum, TopLevel])
        };
        let visibility = match site {
            Inherited => self.pick(&["protected", "internal"]),
            Object | Enum => "internal",
            _ => self.pick(&["private", "private", "internal"]),
        };
        let creation = self.creation(scalar, is_array, site);
        let kotlin_type = if is_array { scalar.array_type() } else { scalar.atomic_type() };
        let mut delegate = None;
        let text = match site {
            Constructor => format!("{visibility} val {name}: {kotlin_type} = {creation},"),
            _ if self.escapes() => format!("{visibility} var {name} = {creation}"),
            _ if self.escapes() => format!("{visibility} val {name} by lazy {{ {creation} }}"),
            Instance if self.chance(15) => format!(
                "private val {name}: {kotlin_type}; init {{ if (flip()) {name} = {creation} else {name} = {creation} }}"
            ),
            _ if !is_array && self.chance(25) => {
                format!("{visibility} val {name} = {creation}; var {} by {name}", delegate.insert(self.name("d")))
            }
            _ => format!("{visibility} val {name} = {creation}"),
        };
        Declaration { name, scalar, is_array, site, delegate, text }
    }

    fn creation(&mut self, scalar: Scalar, is_array: bool, site: Site) -> String {
        let [first, second] = if is_array { ["2", "3"] } else { [(); 2].map(|()| self.pick(scalar.constants())) };
        let factory = if is_array { scalar.array_factory() } else { scalar.factory() };
        // A file is initialized at another time in JavaScript if its initializers have effects.
        match self.random.u32(..if site == Site::TopLevel { 2 } else { 7 }) {
            2 => format!("{factory}(tick({first}))"),
            3 => format!("{factory}(if (flip()) {first} else {second})"),
            4 => format!("(if (flip()) {factory}({first}) else {factory}({second}))"),
            5 if !is_array => format!("{factory}({first}).also {{ it.value = {second} }}"),
            6 if !is_array && site == Site::Instance => format!("{factory}({first}, trace)"),
            _ => format!("{factory}({first})"),
        }
    }

    /// The path to the atomic or its delegate from inside `Subject`, up to its name.
    pub(super) fn owner(&mut self, site: Site) -> &'static str {
        match site {
            _ if site.is_in_subject() => self.pick(&[
                "",
                "",
                "",
                "this@Subject.",
                "other.",
                "tick(other).",
                "(if (flip()) this@Subject else other).",
            ]),
            Site::Companion => self.pick(&["", "Subject."]),
            Site::Object => "Registry.",
            Site::Enum => self.pick(&["Kind.A.", "Kind.B.", "(if (flip()) Kind.A else Kind.B)."]),
            _ => "",
        }
    }

    pub(super) fn layout(&self, plain: &str, suspending: &str) -> String {
        let at = |site: Site| -> String {
            self.atomics.iter().filter(|it| it.site == site).map(|it| format!("    {}\n", it.text)).collect()
        };
        let dump = self.atomics.iter().flat_map(|atomic| {
            let owners: &[&str] = match atomic.site {
                Site::Object => &["Registry."],
                Site::Enum => &["Kind.A.", "Kind.B."],
                _ => &[""],
            };
            let parts: &[&str] = if atomic.is_array { &["[0]", "[1]"] } else { &[""] };
            owners.iter().flat_map(move |owner| {
                parts.iter().map(move |part| format!("log({owner}{}{part}.value); ", atomic.name))
            })
        });
        let only_if_used = |head: &str, site: Site| {
            Some(at(site))
                .filter(|it| !it.is_empty())
                .map(|members| format!("{head}\n{members}}}\n"))
                .unwrap_or_default()
        };
        let others = [
            at(Site::TopLevel),
            only_if_used("private object Registry {", Site::Object),
            only_if_used("private enum class Kind { A, B;", Site::Enum),
            self.helpers.iter().map(|helper| format!("{helper}\n")).collect(),
        ];
        format!(
            "package g{}\nimport a.*\nimport kotlinx.atomicfu.*\n{}open class Base {{\n{}}}\nclass Subject(\n{}) : Base() {{\n    \
             private val trace = Trace()\n{}{}    fun plain(other: Subject) {{\n{plain}\n    }}\n    \
             suspend fun suspending(other: Subject) {{\n{suspending}\n    }}\n    fun dump() {{ {} }}\n}}\n\
             fun program() {{\n    val one = Subject(); val two = Subject()\n    \
             attempt {{ one.plain(two) }}; drive {{ one.suspending(two) }}; drive {{ two.suspending(two) }}; attempt {{ two.plain(one) }}\n    \
             one.dump(); two.dump()\n}}\n",
            self.seed,
            others.concat(),
            at(Site::Inherited),
            at(Site::Constructor),
            at(Site::Instance),
            only_if_used("    companion object {", Site::Companion),
            dump.collect::<String>(),
        )
    }
}
