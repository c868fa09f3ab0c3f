//! A listener on the registered port that does not know the secret gets no file and is not believed.

use std::fs::{self, File};
use std::net::Ipv4Addr;
use std::sync::mpsc;
use std::thread;

use atomicfud_proto::PROOF_KEY;
use atomicfud_proto::v1::transformer_server::{Transformer, TransformerServer};
use atomicfud_proto::v1::{self, transform_response::Step};
use atomicfud_tests::command::TIMEOUT;
use tokio::runtime;
use tokio::sync::oneshot;
use tonic::codegen::BoxStream;
use tonic::transport::Server;
use tonic::transport::server::TcpIncoming;
use tonic::{Request, Response, Status, Streaming};

use crate::support::Project;

#[test]
fn a_listener_that_cannot_prove_the_secret_is_passed_over() {
    let project = Project::new();
    project.report(&["status"]);
    // With the lock held, the client takes the registered port for that of a live daemon.
    let lock = File::create(project.daemon_file("daemon.lock")).unwrap();
    lock.lock().unwrap();
    let (heard, first_messages) = mpsc::channel();
    let (_running, finished) = oneshot::channel();
    let port = listen(Stranger { heard }, finished);
    let entry = serde_json::json!({ "port": port, "pid": 0, "secret": "unknown to the stranger" });
    fs::write(project.daemon_file("registry.json"), entry.to_string()).unwrap();

    let first_message = thread::scope(|scope| {
        scope.spawn(|| project.transform());
        let first_message = first_messages.recv_timeout(TIMEOUT);
        lock.unlock().unwrap();
        first_message
    });
    assert_eq!(first_message, Ok(None));
    assert_eq!(project.tree("out"), project.tree("in"));
    assert_ne!(project.home.status().port, port);
}

/// Hands the client's own proof back, and says that the first class is to be removed.
struct Stranger {
    heard: mpsc::Sender<Option<v1::TransformRequest>>,
}

type Answer<T> = Result<Response<T>, Status>;

#[tonic::async_trait]
impl Transformer for Stranger {
    type TransformStream = BoxStream<v1::TransformResponse>;

    async fn transform(&self, request: Request<Streaming<v1::TransformRequest>>) -> Answer<Self::TransformStream> {
        let (metadata, _, mut requests) = request.into_parts();
        let heard = self.heard.clone();
        tokio::spawn(async move { heard.send(requests.message().await.ok().flatten()).is_ok() });
        let steps = [Step::Change(v1::Change { removed: true, ..Default::default() }), Step::Done(v1::Done::default())];
        let messages = tokio_stream::iter(steps.map(|step| Ok(v1::TransformResponse { step: Some(step) })));
        let mut response = Response::new(Box::pin(messages) as Self::TransformStream);
        response.metadata_mut().insert(PROOF_KEY, metadata.get(PROOF_KEY).unwrap().clone());
        Ok(response)
    }

    async fn status(&self, _: Request<v1::StatusRequest>) -> Answer<v1::StatusResponse> {
        Err(Status::unimplemented("only transforms"))
    }

    async fn clear_cache(&self, _: Request<v1::ClearCacheRequest>) -> Answer<v1::ClearCacheResponse> {
        Err(Status::unimplemented("only transforms"))
    }

    async fn stop(&self, _: Request<v1::StopRequest>) -> Answer<v1::StopResponse> {
        Err(Status::unimplemented("only transforms"))
    }
}

/// Serves on a free loopback port until the sender of `finished` is dropped.
fn listen(stranger: Stranger, finished: oneshot::Receiver<()>) -> u16 {
    let runtime = runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let incoming = runtime.block_on(async { TcpIncoming::bind((Ipv4Addr::LOCALHOST, 0).into()) }).unwrap();
    let port = incoming.local_addr().unwrap().port();
    let service = TransformerServer::new(stranger);
    thread::spawn(move || {
        let finished = async { drop(finished.await) };
        runtime.block_on(Server::builder().serve_with_incoming_shutdown(service, incoming, finished)).unwrap();
    });
    port
}
