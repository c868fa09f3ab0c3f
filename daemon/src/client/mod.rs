//! The daemon as its client sees it: found, or started, and then called.

mod connection;
mod exchange;
mod spawn;

use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use atomicfud_proto::v1::{ClearCacheRequest, StatusRequest, StatusResponse, StopRequest};
use tonic::Status;

use crate::catalogue;
use crate::failure::{Failure, Result};
use crate::home::Home;
use crate::registry::Registry;
use crate::server::DRAIN_TIMEOUT;
use connection::Connection;
pub use exchange::Exchange;

/// The daemon of this user and this build, which may not be running.
pub struct Daemon {
    registry: Registry,
}

impl Daemon {
    pub fn of(home: &Home) -> Result<Self> {
        Ok(Self { registry: Registry::open(home)? })
    }

    /// Opens a `Transform` call, and starts the daemon if need be.
    pub fn begin_transform(&self) -> Result<Exchange> {
        let open = |connection| Exchange::open(connection, self.registry.log_path());
        if let Some(exchange) = self.call_if_running(open)? {
            return Ok(exchange);
        }
        let _lifecycle = self.registry.lock_lifecycle()?;
        if let Some(exchange) = self.call_if_running(open)? {
            return Ok(exchange);
        }
        let started = spawn::start_daemon(&self.registry);
        // Ours may have lost the election to a `serve` by hand, and that daemon is as good.
        match self.call_if_running(open)? {
            Some(exchange) => Ok(exchange),
            None => Err(started.err().unwrap_or_else(|| self.failed("the daemon ended just after its start"))),
        }
    }

    /// `None` when no daemon is running.
    pub fn status(&self) -> Result<Option<StatusResponse>> {
        self.call_if_running(|to| to.call(StatusRequest {}, async |stub, request| stub.status(request).await))
    }

    /// Without a daemon there is no cache to clear.
    pub fn clear_cache(&self) -> Result<()> {
        self.call_if_running(|to| to.call(ClearCacheRequest {}, async |stub, request| stub.clear_cache(request).await))
            .map(drop)
    }

    /// Returns once the daemon has exited, with its process id if there was one.
    pub fn stop(&self) -> Result<Option<u32>> {
        let _lifecycle = self.registry.lock_lifecycle()?;
        let stopped = self.call_if_running(|to| {
            to.call(StopRequest {}, async |stub, request| stub.stop(request).await).map(|_| to.pid())
        })?;
        if stopped.is_some() {
            let registry = self.registry.clone();
            within(PATIENCE, move || registry.await_exit())
                .ok_or_else(|| self.failed("the daemon does not stop"))??;
        }
        Ok(stopped)
    }

    /// A daemon that is alive but does not answer is starting, stopping or about to repair its registry. No event
    /// marks the end of all three, so this rare case polls.
    fn call_if_running<T>(&self, call: impl Fn(Connection) -> std::result::Result<T, Status>) -> Result<Option<T>> {
        let deadline = Instant::now() + PATIENCE;
        while self.registry.has_daemon()? {
            let entry = self.registry.entry().ok_or_else(|| Status::unavailable("its registry is missing or damaged"));
            match entry.and_then(Connection::open).and_then(&call) {
                Ok(answer) => return Ok(Some(answer)),
                Err(_) if Instant::now() < deadline => thread::sleep(RETRY_PAUSE),
                Err(status) => return Err(self.failed(&format!("the daemon does not answer: {}", status.message()))),
            }
        }
        Ok(None)
    }

    fn failed(&self, cause: &str) -> Failure {
        catalogue::daemon_failed(&self.registry.log_path(), cause)
    }
}

/// Long enough to outlast a daemon that is stopping.
const PATIENCE: Duration = DRAIN_TIMEOUT.saturating_add(Duration::from_secs(10));
const RETRY_PAUSE: Duration = Duration::from_millis(20);

/// Puts a time-out on a blocking call that has none. A late call is left behind on its thread.
fn within<T: Send + 'static>(timeout: Duration, wait: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(wait())).ok()?;
    receiver.recv_timeout(timeout).ok()
}
