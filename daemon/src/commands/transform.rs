//! `transform`: reads the module, has it transformed, brings the output up to date, and reports.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};
use transform_core::{Diagnostic, JvmVariant, Options};

use crate::cli::TransformArgs;
use crate::client::Daemon;
use crate::console::Console;
use crate::failure::{self, Exit, Failure, Result};
use crate::folder::{Folders, Layout, Module, RecordFile, Update};
use crate::home::Home;
use crate::pipeline::{self, Outcome};
use crate::{catalogue, wire};

/// The report is printed whether or not the run succeeds.
pub fn run(args: &TransformArgs, console: Console) -> std::result::Result<(), Exit> {
    let mut report = Report::default();
    let ended = transform(args, console, &mut report).map_err(|failure| {
        report.diagnostics.extend(failure.diagnostics);
        failure.exit
    });
    console.diagnostics(&report.diagnostics);
    console.report(&report);
    ended
}

#[derive(Default, Serialize)]
struct Report {
    files: usize,
    rewritten: usize,
    cache_hits: usize,
    cache_misses: usize,
    written: usize,
    removed: usize,
    #[serde(serialize_with = "without_unknown_fields")]
    diagnostics: Vec<Diagnostic>,
}

fn transform(args: &TransformArgs, console: Console, report: &mut Report) -> Result<()> {
    let variant = args.jvm_variant.parse().map_err(|unknown| catalogue::unknown_variant(&unknown));
    let inputs: Vec<&Path> = args.input.iter().chain(&args.also_input).map(PathBuf::as_path).collect();
    let folders = Folders::resolve(&inputs, args.output.as_deref(), args.own_output);
    let (jvm_variant, folders) = failure::both(variant, folders)?;
    let options = Options { jvm_variant, keep_library: args.keep_library };
    let home = Home::locate()?;

    let record_file = RecordFile::lock(&home, &folders.output)?;
    let record = record_file.read()?.unwrap_or_else(|| {
        report.diagnostics.push(catalogue::damaged_record(&folders.output));
        Default::default()
    });
    let module = Module::read(&folders, &record)?;
    report.files = module.file_count();

    let outcome = run_engine(&module, options, args, &home)?;
    if outcome.is_refused() {
        return Err(Failure { exit: Exit::Refused, diagnostics: outcome.diagnostics });
    }
    report.diagnostics.extend(outcome.diagnostics);

    let layout = Layout::of(&module, outcome.changes);
    if folders.in_place() && jvm_variant == JvmVariant::Both {
        layout.check_no_class_is_hidden()?;
    }
    let update = Update::prepare(&folders, &module, &layout, &record)?;
    update.commit(&record_file, &record)?;

    (report.cache_hits, report.cache_misses) = (layout.cache_hits, layout.cache_misses);
    report.rewritten = layout.cache_hits + layout.cache_misses;
    (report.written, report.removed) = (update.writes.len(), update.removals.len());
    update.writes.iter().for_each(|(path, _)| console.detail(format_args!("wrote {path}")));
    update.removals.iter().for_each(|path| console.detail(format_args!("removed {path}")));
    Ok(())
}

fn run_engine(module: &Module, options: Options, args: &TransformArgs, home: &Home) -> Result<Outcome> {
    let manifest = module.manifest();
    let mut contents = module;
    if args.no_daemon {
        return pipeline::run(&manifest, options, None, &mut contents);
    }
    Daemon::of(home)?.begin_transform()?.transform(&manifest, wire::encode_start(options, args.no_cache), &mut contents)
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { files, rewritten, cache_hits, written, removed, .. } = self;
        match self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count() {
            0 => write!(
                f,
                "{files} {}: {rewritten} rewritten ({cache_hits} from the cache), {written} written, {removed} removed",
                if *files == 1 { "file" } else { "files" }
            ),
            1 => f.write_str("not transformed: 1 error"),
            errors => write!(f, "not transformed: {errors} errors"),
        }
    }
}

fn without_unknown_fields<S: Serializer>(all: &[Diagnostic], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(all.iter().map(|diagnostic| {
        let mut value = serde_json::json!(diagnostic);
        if let Some(fields) = value.as_object_mut() {
            fields.retain(|_, field| !field.is_null());
        }
        value
    }))
}
