//! The HTTP server. A request passes `access`, is read by `upload` and `parameters`, waits in a
//! `pool`, and becomes a call of the library in `routes`.

mod access;
mod connections;
mod error;
mod hangs;
mod jobs;
mod limits;
mod metrics;
mod order;
mod parameters;
mod pool;
mod routes;
mod schemas;
mod search;
mod shutdown;
mod upload;

use std::net::SocketAddr;
use std::sync::Arc;

use moapack_standard::PackOptions;

pub use access::{Access, TOKEN_VARIABLE};
pub use limits::Limits;

use crate::{Error, Result, terminal};
use jobs::Jobs;
use metrics::Metrics;
use pool::Pool;
use shutdown::{Shutdown, Signals};
use upload::Uploads;

/// That of a program's main thread, on which parts are tried.
const STACK_BYTES: usize = 8 << 20;
/// The places in the queue for files, beyond one for each run that may be in hand.
const MORE_FILE_PLACES: usize = 32;

/// What all requests share.
struct Server {
    access: Access,
    limits: Limits,
    /// With the parts that requests may name.
    defaults: PackOptions,
    uploads: Uploads,
    searches: Pool,
    /// Reading, verifying and writing, which should not wait for a long search.
    file_work: Pool,
    jobs: Jobs,
    metrics: Metrics,
    shutdown: Shutdown,
}

/// Prints the URL, and serves until a signal comes.
pub fn run(
    address: SocketAddr,
    access: Access,
    limits: Limits,
    defaults: PackOptions,
    on_listening: fn(SocketAddr),
) -> Result<()> {
    let (runs, queue) = (limits.runs(), limits.queue as usize);
    let server = Arc::new(Server {
        access,
        defaults,
        uploads: Uploads::new(&limits),
        searches: Pool::new(runs, queue),
        file_work: Pool::new(runs.max(2), runs + queue + MORE_FILE_PLACES),
        jobs: Jobs::new(limits.max_jobs as usize, limits.keep),
        metrics: Metrics::new(),
        shutdown: Shutdown::default(),
        limits,
    });
    // One thread moves all the bytes. The pools bound the threads that do the work.
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(2 * runs + 2)
        .thread_stack_size(STACK_BYTES)
        .build()
        .map_err(|cause| Error::input(format!("cannot start the server: {cause}")))?;
    let served = runtime.block_on(serve(address, server, on_listening));
    // A part that hangs would never let its thread be joined.
    runtime.shutdown_background();
    served
}

async fn serve(
    address: SocketAddr,
    server: Arc<Server>,
    on_listening: fn(SocketAddr),
) -> Result<()> {
    let refusal = |cause| Error::input(format!("cannot listen on {address}: {cause}"));
    let listener = connections::listen(address).map_err(refusal)?;
    let address = listener.local_addr().map_err(refusal)?;
    let signals = Signals::new().map_err(refusal)?;
    let router = routes::router(&server);
    terminal::print_line(format_args!("http://{address}"))?;
    on_listening(address);
    let closed = async {
        tokio::select! {
            () = shutdown::on_signal(signals, &server) => {}
            () = server.jobs.keep_forgetting() => {}
        }
    };
    connections::serve(listener, router, server.limits.timeout, closed).await;
    Ok(())
}
