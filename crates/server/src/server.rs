//! Wires the crates into a running server.

use std::net::TcpListener;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use actix_web::middleware::from_fn;
use actix_web::web::{self, Data};
use actix_web::{App, HttpRequest, HttpResponse, HttpServer};
use anyhow::{Context, Result, bail, ensure};
use pds_accounts::{Accounts, Error, Parts};
use pds_middleware::AppState;
use pds_store::upgrade::{self, Schema};
use pds_store::{Location, Store};
use pds_types::Clock;
use pds_web::{Checks, Report};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use tokio::sync::watch;

use crate::metrics::Metrics;
use crate::requests::Observer;
use crate::settings::Settings;

/// Longer than a proxy keeps an idle connection, so that no request meets one that we are closing.
/// Caddy keeps it for 120 seconds, and Traefik and cloudflared for 90.
const KEEP_ALIVE: Duration = Duration::from_secs(130);
/// How long requests under way get to finish. Docker kills after ten seconds.
pub const DRAIN: Duration = Duration::from_secs(8);
/// The same, while a successor serves.
pub const LONG_DRAIN: Duration = Duration::from_secs(30 * 60);
/// Meanwhile each answer closes its connection. Closing a busy one unasked would lose the request
/// that is on its way.
pub const WIND_DOWN: Duration = Duration::from_millis(250);

/// For any command but `serve` and `migrate`. The older server might stop working, and could not
/// start again.
pub fn check_may_migrate(database: &Location) -> Result<()> {
    let unopened = || format!("could not open {database}");
    let is_older = matches!(
        upgrade::schema_of(database).with_context(unopened)?,
        Schema::Older(_)
    );
    ensure!(
        !is_older || !upgrade::is_in_use(database).with_context(unopened)?,
        "an older release of pds-auth is using {database}; upgrade the running server first, or use \
         that release's binary"
    );
    Ok(())
}

/// For a command.
pub async fn open(settings: &Settings, clock: Arc<dyn Clock>) -> Result<Accounts> {
    check_may_migrate(&settings.database)?;
    open_to_serve(settings, clock).await
}

/// Opens and migrates the database, and builds the use cases on it.
pub async fn open_to_serve(settings: &Settings, clock: Arc<dyn Clock>) -> Result<Accounts> {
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

/// Serves, and does the background work, until `stop` resolves. Then finishes what is under way, for
/// as long as that says.
pub async fn run(
    settings: &Settings,
    accounts: Accounts,
    listener: TcpListener,
    is_successor: bool,
    stop: impl Future<Output = Duration>,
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
        .map(|address| Metrics::serve(address, &state, is_successor))
        .transpose()?;
    let is_winding_down = Arc::new(AtomicBool::new(false));
    let observer = Observer {
        is_winding_down: Arc::clone(&is_winding_down),
        metrics,
        has_access_log: settings.has_access_log,
    };
    let checks = Data::new(Checks::default());
    let checks_for_pages = checks.clone();
    let oauth_caches = pds_oauth::Caches::default();
    let app = move || {
        let observer = observer.clone();
        App::new()
            .app_data(state.clone())
            .app_data(checks_for_pages.clone())
            .wrap(from_fn(pds_middleware::only_proof_at_handles))
            .wrap_fn(pds_middleware::close_if_unread)
            .wrap_fn(move |request, routes| observer.observe(request, routes))
            .configure(pds_xrpc::configure)
            .configure(pds_web::configure)
            .configure(|app| pds_oauth::configure(app, oauth_caches.clone()))
            .default_service(web::to(without_a_route))
    };
    let http = HttpServer::new(app)
        .on_connect(pds_middleware::note_socket)
        .tcp_nodelay(true)
        .client_request_timeout(Duration::from_secs(10))
        .keep_alive(KEEP_ALIVE)
        .shutdown_timeout(LONG_DRAIN.as_secs())
        .disable_signals()
        .listen(listener)?
        .run();
    let handle = http.handle();
    let finish = async {
        let patience = stop.await;
        handle.pause().await;
        is_winding_down.store(true, Ordering::Relaxed);
        tokio::time::sleep(WIND_DOWN).await;
        announce_stop.send_replace(true);
        let _ = tokio::time::timeout(patience, handle.stop(true)).await;
    };
    let http = async {
        tokio::select! {
            ended = http => ended,
            () = finish => Ok(()),
        }
    };
    let maintenance = async {
        let maintenance = accounts.maintenance();
        let examine = async || Report {
            findings: crate::checks::while_serving(settings, &accounts).await,
            made_at: accounts.now(),
        };
        tokio::select! {
            () = checks.serve(examine) => {}
            () = maintenance.run() => {}
            () = maintenance_stop => {}
        }
    };
    Ok(tokio::join!(http, accounts.mail_sender().run(outbox_stop), maintenance).0?)
}

async fn without_a_route(request: HttpRequest, payload: web::Payload) -> HttpResponse {
    let response = pds_xrpc::dispatch(request.clone(), payload).await;
    pds_web::or_not_found_page(request, response).await
}
