//! `serve`, `status`, `stop` and `cache clear`.

use std::fmt;
use std::io;

use atomicfud_proto::v1::{CacheStatus, DiskStatus, MissCauses, StatusResponse};
use serde::Serialize;
use serde_json::{Value, json};
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use crate::cache::disk;
use crate::catalogue::io_failed;
use crate::cli::{ConfigArgs, ServeArgs};
use crate::client::Daemon;
use crate::config::Config;
use crate::console::Console;
use crate::failure::Result;
use crate::home::Home;
use crate::registry::Registry;
use crate::server;

pub fn serve(args: &ServeArgs, config: &ConfigArgs, console: Console) -> Result<()> {
    let mut settings = Config::load(config, false)?.daemon;
    settings.idle_seconds = args.idle_timeout.or(settings.idle_seconds);
    let level = if console.verbose { Level::DEBUG } else { Level::INFO };
    // The gRPC stack's own events would bury ours.
    let ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), level);
    let log = tracing_subscriber::fmt::layer().with_writer(io::stderr).with_target(false).log_internal_errors(false);
    tracing_subscriber::registry().with(log).with(ours).init();
    server::serve(&Registry::open(&Home::locate()?)?, settings, |entry| {
        console.report(&Report {
            text: format!("daemon {} listens on 127.0.0.1:{}", entry.pid, entry.port),
            json: json!({ "pid": entry.pid, "port": entry.port }),
        });
    })
}

pub fn status(console: Console) -> Result<()> {
    let folder = Home::locate()?.cache_folder();
    let absent = || {
        let bytes = disk::bytes_in(&folder);
        Report {
            text: format!("{NO_DAEMON}\ncache on disk: {} KiB", bytes >> 10),
            json: json!({ "running": false, "pid": null, "port": null, "cache": { "disk": { "bytes": bytes } } }),
        }
    };
    console.report(&daemon()?.status()?.map_or_else(absent, describe_daemon));
    Ok(())
}

pub fn stop(console: Console) -> Result<()> {
    let pid = daemon()?.stop()?;
    let text = pid.map_or(NO_DAEMON.to_owned(), |pid| format!("stopped daemon {pid}"));
    console.report(&Report { text, json: json!({ "stopped": pid.is_some(), "pid": pid }) });
    Ok(())
}

pub fn clear_cache(console: Console) -> Result<()> {
    daemon()?.clear_cache()?;
    let folder = Home::locate()?.cache_folder();
    disk::remove_all(&folder).map_err(io_failed("empty the cache", &folder))?;
    console.report(&Report { text: "the cache is empty".to_owned(), json: json!({ "cleared": true }) });
    Ok(())
}

const NO_DAEMON: &str = "no daemon is running";

/// One message in both formats.
#[derive(Serialize)]
#[serde(transparent)]
struct Report {
    #[serde(skip)]
    text: String,
    json: Value,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn daemon() -> Result<Daemon> {
    Daemon::of(&Home::locate()?)
}

fn describe_daemon(status: StatusResponse) -> Report {
    let StatusResponse { version, pid, port, uptime_seconds, transforms, summaries, outputs, disk } = status;
    let DiskStatus { entries, bytes, limit_bytes } = disk.unwrap_or_default();
    let disk = json!({ "entries": entries, "bytes": bytes, "limit_bytes": limit_bytes });
    let [summaries, outputs] = [summaries, outputs].map(|shelf| describe_shelf(shelf.unwrap_or_default()));
    Report {
        text: format!(
            "daemon {pid} (atomicfud {version}) listens on 127.0.0.1:{port}\nuptime: {uptime_seconds} s\n\
             transforms: {transforms}\ncached summaries: {summaries}\ncached outputs: {outputs}\n\
             cache on disk: {entries} in {} of {} KiB",
            bytes >> 10,
            limit_bytes >> 10
        ),
        json: json!({
            "running": true, "pid": pid, "port": port, "version": version, "uptime_seconds": uptime_seconds,
            "transforms": transforms, "cache": { "summaries": summaries, "outputs": outputs, "disk": disk },
        }),
    }
}

fn describe_shelf(shelf: CacheStatus) -> Report {
    let CacheStatus { entries, bytes, limit_bytes, hits, misses, disk_hits, miss_causes } = shelf;
    let MissCauses { new_input, plan_changed, dropped, damaged } = miss_causes.unwrap_or_default();
    Report {
        text: format!(
            "{entries} in {} of {} KiB of memory\n  {hits} hits ({disk_hits} from disk)\n  {misses} misses \
             ({new_input} new input, {plan_changed} plan changed, {dropped} dropped, {damaged} damaged)",
            bytes >> 10,
            limit_bytes >> 10
        ),
        json: json!({
            "entries": entries, "bytes": bytes, "limit_bytes": limit_bytes,
            "hits": hits, "disk_hits": disk_hits, "misses": misses,
            "miss_causes": {
                "new_input": new_input, "plan_changed": plan_changed, "dropped": dropped, "damaged": damaged,
            },
        }),
    }
}
