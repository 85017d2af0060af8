//! Accepting connections, and ending those of slow clients.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::sync::{Semaphore, watch};
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutStream;

/// As many more wait in the system's backlog.
const MOST_CONNECTIONS: u32 = 4096;
/// For plugins, temporary files and the runtime.
const SPARE_FILES: u64 = 64;
/// Of a request's line and headers.
const MOST_HEAD_BYTES: usize = 64 << 10;
/// For a client that is still sending a refused body.
const LINGER: Duration = Duration::from_secs(2);
/// After the system had no file descriptor to spare.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

pub fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = match address {
        SocketAddr::V4(_) => TcpSocket::new_v4(),
        SocketAddr::V6(_) => TcpSocket::new_v6(),
    }?;
    // A restarted server gets its port back at once. On Windows, this would share the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(MOST_CONNECTIONS)
}

/// Serves until `closed`, and then sends the answers that are under way.
pub async fn serve(listener: TcpListener, router: Router, patience: Duration, closed: impl Future) {
    let (close, closing) = watch::channel(());
    tokio::select! {
        _ = closed => {}
        () = accept(listener, router, patience, closing) => {}
    }
    close.send_replace(());
    if timeout(patience, close.closed()).await.is_err() {
        tracing::warn!(
            connections = close.receiver_count(),
            "gave up on the last answers"
        );
    }
}

/// Raises the limit on open files as far as the system allows, and stays under it.
fn most_connections() -> usize {
    let wanted = u64::from(MOST_CONNECTIONS) + SPARE_FILES;
    let files = rlimit::increase_nofile_limit(wanted).unwrap_or(wanted);
    let most = files.min(wanted).saturating_sub(SPARE_FILES).max(1);
    if files < wanted {
        tracing::warn!("the limit on open files allows only {most} connections at a time");
    }
    most as usize
}

async fn accept(
    listener: TcpListener,
    router: Router,
    patience: Duration,
    closing: watch::Receiver<()>,
) {
    let places = Arc::new(Semaphore::new(most_connections()));
    while let Ok(place) = Arc::clone(&places).acquire_owned().await {
        match listener.accept().await {
            Ok((stream, _)) => {
                let served = converse(stream, router.clone(), patience, closing.clone());
                tokio::spawn(async move { (served.await, place) });
            }
            Err(cause) if cause.kind() == io::ErrorKind::ConnectionAborted => {}
            Err(cause) => {
                tracing::warn!("cannot accept a connection: {cause}");
                sleep(ACCEPT_PAUSE).await;
            }
        }
    }
}

/// When the client leaves, hyper drops the handler's future, which stops its run.
async fn converse(
    mut stream: TcpStream,
    router: Router,
    patience: Duration,
    mut closing: watch::Receiver<()>,
) {
    let _ = stream.set_nodelay(true);
    let ended = {
        let mut timed = TimeoutStream::new(&mut stream);
        timed.set_write_timeout(Some(patience));
        let mut connection = pin!(
            http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(patience)
                .max_buf_size(MOST_HEAD_BYTES)
                .serve_connection(
                    TokioIo::new(Box::pin(timed)),
                    TowerToHyperService::new(router)
                )
        );
        tokio::select! {
            ended = &mut connection => ended,
            _ = closing.changed() => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        }
    };
    drop(closing);
    if let Err(cause) = ended {
        tracing::debug!("a connection ended: {cause}");
    }
    // Closing with bytes unread resets the connection, and the client would not see the refusal.
    let _ = stream.shutdown().await;
    let _ = timeout(LINGER, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await;
}
