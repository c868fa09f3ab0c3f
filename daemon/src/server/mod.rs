//! The daemon's life: it is elected, listens on a loopback port, and stops when asked, idle or superseded.

mod service;
mod session;

use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;
use std::{io, mem, process};

use atomicfud_proto::v1::transformer_server::TransformerServer;
use tokio::{runtime, time};
use tonic::transport::Server;
use tonic::transport::server::TcpIncoming;
use tracing::{info, warn};

use crate::catalogue;
use crate::failure::{Failure, Result};
use crate::proof::Secret;
use crate::registry::{Entry, Registry, VERSION};
use crate::wire::{CHUNK_BYTES, WINDOW_BYTES};
use service::Service;

/// How long a stopping daemon waits for the calls under way.
pub const DRAIN_TIMEOUT: Duration = Duration::from_secs(60);

/// Serves until the daemon stops. `on_ready` runs once clients can find and call it.
pub fn serve(registry: &Registry, idle_timeout: Duration, on_ready: impl FnOnce(&Entry)) -> Result<()> {
    let Some(lock) = registry.elect()? else {
        return Err(catalogue::already_running(registry.entry().map(|entry| entry.pid)));
    };
    // Released by the end of the process, which is what `stop` waits for.
    mem::forget(lock);
    // One thread moves all bytes; the engine runs on others.
    let runtime = runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_serve(registry))?;
    let served = runtime.block_on(listen(registry, idle_timeout, on_ready));
    runtime.shutdown_background();
    served
}

const UPKEEP_INTERVAL: Duration = Duration::from_secs(1);

async fn listen(registry: &Registry, idle_timeout: Duration, on_ready: impl FnOnce(&Entry)) -> Result<()> {
    let failed = cannot_serve(registry);
    let incoming = TcpIncoming::bind((Ipv4Addr::LOCALHOST, 0).into()).map_err(&failed)?.with_nodelay(Some(true));
    let port = incoming.local_addr().map_err(&failed)?.port();
    let entry = Entry { port, pid: process::id(), secret: Secret::random().map_err(&failed)? };
    registry.publish(&entry)?;
    info!(version = VERSION, pid = entry.pid, port, "listening");
    on_ready(&entry);

    let service = Arc::new(Service::new(entry.clone()));
    let server = Server::builder()
        .initial_stream_window_size(WINDOW_BYTES)
        .initial_connection_window_size(WINDOW_BYTES)
        .max_frame_size(CHUNK_BYTES as u32)
        .serve_with_incoming_shutdown(TransformerServer::from_arc(Arc::clone(&service)), incoming, service.stopping());
    let deadline = async {
        tokio::select! {
            () = service.stopping() => {}
            reason = keep_up(registry, &entry, &service, idle_timeout) => service.begin_stop(reason),
        }
        registry.withdraw(&entry);
        time::sleep(DRAIN_TIMEOUT).await;
        warn!("giving up on the calls under way");
    };
    let served = tokio::select! {
        served = server => served,
        () = deadline => Ok(()),
    };
    registry.withdraw(&entry);
    served.map_err(|error| failed(io::Error::other(error)))
}

/// Keeps the registry true, until there is a reason to stop.
async fn keep_up(registry: &Registry, entry: &Entry, service: &Service, idle_timeout: Duration) -> &'static str {
    loop {
        time::sleep(UPKEEP_INTERVAL).await;
        if service.idle_time() >= idle_timeout {
            return "it was idle";
        }
        if !registry.has_lock_file() {
            return "its lock file is gone";
        }
        match registry.entry() {
            Some(published) if published == *entry => {}
            Some(_) => return "the registry names another daemon",
            None if registry.publish(entry).is_ok() => info!("repaired the registry"),
            None => return "its registry cannot be written",
        }
    }
}

fn cannot_serve(registry: &Registry) -> impl Fn(io::Error) -> Failure {
    move |error| catalogue::daemon_failed(&registry.log_path(), format_args!("the daemon cannot serve: {error}"))
}
