//! In a file that holds a whole program, the modules before the library: the standard library above all.
//!
//! Modules are linked in the order of their dependencies, so these know nothing of atomics. Their properties would
//! only be mistaken for those of the same name that do.

use oxc_ast::ast::Statement;
use oxc_span::GetSpan;

use crate::js::library::Export;
use crate::js::summary::mentions_library;

/// For each statement, whether it is in the prelude. Empty if the statements do not define the library.
pub fn find(statements: &[Statement<'_>], text: &str) -> Vec<bool> {
    let is_class = |statement: &Statement<'_>| matches!(statement, Statement::ClassDeclaration(_));
    let is_function = |statement: &Statement<'_>| matches!(statement, Statement::FunctionDeclaration(_));
    let name_of = |statement: &Statement<'_>| Some(statement.as_declaration()?.id()?.span.source_text(text));
    let is_librarys = |statement: &Statement<'_>| {
        name_of(statement).is_some_and(|name| Export::named(name).is_some() || name.starts_with("Atomic"))
    };
    if !statements.iter().any(|statement| name_of(statement).and_then(Export::named).is_some()) {
        return Vec::new();
    }
    // Classes may be gathered before all functions, so each sort has its own boundary.
    let boundary = |is_sort: &dyn Fn(&Statement<'_>) -> bool| {
        let first = statements.iter().position(|statement| {
            is_sort(statement) && mentions_library(statement.span().source_text(text).as_bytes())
        });
        first.filter(|&first| is_librarys(&statements[first])).unwrap_or(0)
    };
    let (classes_end, functions_end) = (boundary(&is_class), boundary(&is_function));
    let is_prelude = |(index, statement): (usize, &Statement<'_>)| match statement {
        _ if is_class(statement) => index < classes_end,
        _ if is_function(statement) => index < functions_end,
        // Methods. The calls that set up every module's classes come first too, and are kept.
        Statement::ExpressionStatement(it) => {
            index < functions_end
                && it.expression.is_assignment()
                && !mentions_library(it.span.source_text(text).as_bytes())
        }
        _ => false,
    };
    statements.iter().enumerate().map(is_prelude).collect()
}
