//! No public member of the library is forgotten: `library-members.txt` classifies each, and the cases use each that
//! the engine must rewrite.

use std::collections::BTreeSet;

use atomicfud_tests::cases;
use atomicfud_tests::kotlin::Toolchain;
use atomicfud_tests::listing::{self, PROTECTED, PUBLIC};

const PACKAGE: &str = "kotlinx/atomicfu/";
const RELEASES: [Toolchain; 3] = [Toolchain::OLDEST, Toolchain::DEFAULT, Toolchain::NEWEST];

/// A class within the library's package, a name and a descriptor.
type Member = (String, String, String);

struct Rule {
    treatment: &'static str,
    classes: &'static str,
    names: &'static str,
}

#[test]
fn each_public_member_is_classified_and_each_rule_has_a_member() {
    let (members, rules) = (public_members(), rules());
    let unclassified: Vec<_> = members.iter().filter(|member| treatment(&rules, member).is_none()).collect();
    assert!(unclassified.is_empty(), "library-members.txt has no line for {unclassified:#?}");
    for rule in &rules {
        assert!(members.iter().any(|member| rule.matches(member)), "no release has {} {}", rule.classes, rule.names);
    }
}

#[test]
fn the_cases_use_just_the_members_that_the_engine_rewrites() {
    let compiled = cases::compiled(Toolchain::DEFAULT);
    let accepted = cases::all().into_iter().filter(|case| matches!(case.group.as_str(), "documented" | "flow"));
    let modules: Vec<_> =
        accepted.filter(|case| case.compiles_with(Toolchain::DEFAULT)).map(|case| compiled.join(case.name)).collect();
    let uses =
        listing::list_all(&modules).into_iter().flat_map(|module| module.into_values()).flat_map(|class| class.uses);
    let used: BTreeSet<Member> =
        uses.filter_map(|one| Some((one.owner.strip_prefix(PACKAGE)?.to_owned(), one.name, one.descriptor))).collect();

    let rules = rules();
    let is_rewritten = |member: &Member| matches!(treatment(&rules, member), Some("lowered" | "erased"));
    let mismatches: Vec<_> =
        public_members().into_iter().filter(|member| is_rewritten(member) != used.contains(member)).collect();
    assert!(mismatches.is_empty(), "rewritten but in no case, or in a case but not rewritten: {mismatches:#?}");
}

fn public_members() -> BTreeSet<Member> {
    let mut members = BTreeSet::new();
    for (name, class) in listing::list_all(&RELEASES.map(|release| release.library())).into_iter().flatten() {
        let Some(name) = name.strip_prefix(PACKAGE).filter(|_| class.access & PUBLIC != 0) else { continue };
        for member in class.fields.into_iter().chain(class.methods) {
            // The compiler's accessors serve the library's own nested classes.
            if member.access & (PUBLIC | PROTECTED) != 0 && !member.name.starts_with("access$") {
                members.insert((name.to_owned(), member.name, member.descriptor));
            }
        }
    }
    members
}

fn rules() -> Vec<Rule> {
    let lines =
        include_str!("../library-members.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let rule = |line: &'static str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [treatment @ ("lowered" | "erased" | "inlined" | "needs-library" | "internal"), classes, names] => {
            Rule { treatment, classes, names }
        }
        _ => panic!("not a treatment, classes and members: {line}"),
    };
    lines.map(rule).collect()
}

fn treatment(rules: &[Rule], member: &Member) -> Option<&'static str> {
    rules.iter().find(|rule| rule.matches(member)).map(|rule| rule.treatment)
}

impl Rule {
    fn matches(&self, (class, name, _): &Member) -> bool {
        let fits = |patterns: &str, text: &str| {
            patterns
                .split('|')
                .any(|pattern| pattern.strip_suffix('*').map_or(pattern == text, |start| text.starts_with(start)))
        };
        fits(self.classes, class) && fits(self.names, name)
    }
}
