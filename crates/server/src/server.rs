//! Wires the crates into a running server.

use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use actix_web::middleware::from_fn;
use actix_web::web::{self, Data};
use actix_web::{App, HttpServer};
use anyhow::{Context, Result, bail};
use pds_accounts::{Accounts, Error, Parts};
use pds_middleware::AppState;
use pds_store::{Location, Store};
use pds_types::Clock;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use socket2::{Domain, Socket, Type};
use tokio::sync::watch;

use crate::metrics::Metrics;
use crate::requests::Observer;
use crate::settings::Settings;

/// How long requests under way get to finish. Docker kills after ten seconds.
const DRAIN_SECONDS: u64 = 8;

/// Opens and migrates the database, and builds the use cases on it.
pub async fn open(settings: &Settings, clock: Arc<dyn Clock>) -> Result<Accounts> {
    if let Location::Sqlite(file) = &settings.database
        && !file.exists()
    {
        tracing::warn!(
            "making a new database at {}",
            std::path::absolute(file)?.display()
        );
    }
    let store = Store::open(&settings.database)
        .with_context(|| format!("could not open {}", settings.database))?;
    let config = settings.accounts.clone();
    let keys = settings.keys.clone();
    let mailer = settings.mailer.clone();
    match Accounts::open(Parts {
        config,
        keys,
        store,
        mailer,
        fetch: settings.fetch.clone(),
        clock,
    })
    .await
    {
        Err(Error::WrongEncryptionKey) => {
            bail!(
                "PDS_ENCRYPTION_KEY is not the key that {} was written with; restore the original, \
                 or keep it as PDS_ENCRYPTION_KEY_PREVIOUS until `key reencrypt` has finished",
                settings.database
            )
        }
        other => Ok(other?),
    }
}

/// Listens with a longer backlog than the standard library's, so that a burst of connections is not
/// dropped.
pub fn bind(address: SocketAddr) -> std::io::Result<TcpListener> {
    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    socket.set_reuse_address(true)?;
    // Connections inherit this. It frees the buffers of a peer that has stopped reading.
    #[cfg(target_os = "linux")]
    socket.set_tcp_user_timeout(Some(Duration::from_secs(90)))?;
    socket.bind(&address.into())?;
    socket.listen(2048)?;
    Ok(socket.into())
}

/// The usual limit is 1024, for the sake of programs that use `select`.
pub fn raise_descriptor_limit() {
    let limit = getrlimit(Resource::Nofile);
    let wanted = limit.maximum.unwrap_or(u64::MAX).min(1 << 20);
    let raised = Rlimit {
        current: Some(wanted),
        ..limit
    };
    if limit.current.is_some_and(|current| current < wanted)
        && let Err(error) = setrlimit(Resource::Nofile, raised)
    {
        tracing::warn!(%error, "could not raise the limit on open files");
    }
}

/// They take half of the descriptors at most. The ceiling is for the memory of their buffers.
fn most_calls_to_hosts() -> usize {
    let descriptors = getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
    (descriptors / 4).min(4096) as usize
}

/// Serves, and does the background work, until `stop` resolves. Then finishes what is under way.
pub async fn run(
    settings: &Settings,
    accounts: Accounts,
    listener: TcpListener,
    stop: impl Future<Output = ()> + Send + 'static,
) -> Result<()> {
    accounts.maintenance().begin().await?;
    let (announce_stop, stopping) = watch::channel(false);
    let state = Data::new(AppState::new(
        accounts.clone(),
        settings.clients.clone(),
        most_calls_to_hosts(),
        stopping,
    ));
    let outbox_stop = state.stopping();
    let maintenance_stop = state.stopping();
    let metrics = settings
        .metrics
        .map(|address| Metrics::serve(address, &state))
        .transpose()?;
    let observer = Observer {
        metrics,
        has_access_log: settings.has_access_log,
    };
    let oauth_caches = pds_oauth::Caches::default();
    let app = move || {
        let observer = observer.clone();
        App::new()
            .app_data(state.clone())
            .wrap(from_fn(pds_middleware::only_proof_at_handles))
            .wrap_fn(pds_middleware::close_if_unread)
            .wrap_fn(move |request, routes| observer.observe(request, routes))
            .configure(pds_xrpc::configure)
            .configure(pds_web::configure)
            .configure(|app| pds_oauth::configure(app, oauth_caches.clone()))
            .default_service(web::to(pds_xrpc::dispatch))
    };
    let http = HttpServer::new(app)
        .on_connect(pds_middleware::note_socket)
        .tcp_nodelay(true)
        .client_request_timeout(Duration::from_secs(10))
        .keep_alive(Duration::from_secs(75))
        .shutdown_timeout(DRAIN_SECONDS)
        .shutdown_signal(async move {
            stop.await;
            announce_stop.send_replace(true);
        })
        .listen(listener)?
        .run();
    let maintenance = async {
        let maintenance = accounts.maintenance();
        tokio::select! {
            () = maintenance.run() => {}
            () = maintenance_stop => {}
        }
    };
    Ok(tokio::join!(http, accounts.mail_sender().run(outbox_stop), maintenance).0?)
}
