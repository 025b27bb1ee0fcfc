//! Prometheus metrics, on a listener of their own.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use actix_web::http::StatusCode;
use actix_web::web::Data;
use actix_web::{App, HttpResponse, HttpServer, web};
use anyhow::{Result, bail};
use pds_accounts::Statistics;
use pds_accounts::hosts::condition::Condition;
use pds_middleware::AppState;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::{ConstGauge, Gauge};
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

use crate::port;

type Labels<const N: usize> = [(&'static str, String); N];

pub struct Metrics {
    requests: Family<Labels<2>, Counter>,
    latency: Family<Labels<1>, Histogram>,
}

impl Metrics {
    /// Starts the listener, which lives until the server stops. A successor waits for the port.
    pub fn serve(
        address: SocketAddr,
        state: &Data<AppState>,
        is_successor: bool,
    ) -> Result<Arc<Self>> {
        let latency = Family::new_with_constructor(
            (|| Histogram::new(exponential_buckets(0.0001, 2.5, 14))) as fn() -> _,
        );
        let metrics = Arc::new(Self {
            requests: Family::default(),
            latency,
        });
        let sources = (Arc::clone(&metrics), state.clone());
        let scrape = move || {
            let (metrics, state) = sources.clone();
            async move {
                let hosts = state
                    .accounts
                    .hosts()
                    .conditions()
                    .await
                    .unwrap_or_default();
                metrics.report(
                    state.accounts.statistics().await,
                    &hosts,
                    state.calls_to_hosts.in_use(),
                )
            }
        };
        let stopping = state.stopping();
        let first_try = match port::bind(address) {
            Err(error) if !is_successor => {
                bail!("could not listen on PDS_METRICS_ADDRESS ({address}): {error}")
            }
            tried => tried,
        };
        actix_web::rt::spawn(async move {
            let mut tried = first_try;
            let listener = loop {
                match tried {
                    Ok(listener) => break listener,
                    Err(_) => tokio::time::sleep(Duration::from_millis(200)).await,
                }
                tried = port::bind(address);
            };
            tracing::info!("metrics are at http://{}/metrics", listener.local_addr()?);
            HttpServer::new(move || App::new().route("/metrics", web::get().to(scrape.clone())))
                .workers(1)
                .shutdown_signal(stopping)
                .listen(listener)?
                .run()
                .await
        });
        Ok(metrics)
    }

    pub fn record(&self, route: String, status: StatusCode, took: Duration) {
        let method = ("method", route);
        self.requests
            .get_or_create(&[method.clone(), ("status", status.as_str().to_owned())])
            .inc();
        self.latency
            .get_or_create(&[method])
            .observe(took.as_secs_f64());
    }

    fn report(&self, now: Statistics, hosts: &[Condition], calls_to_hosts: usize) -> HttpResponse {
        let mut registry = Registry::with_prefix("pds");
        registry.register(
            "requests",
            "Requests by method and status",
            self.requests.clone(),
        );
        registry.register(
            "request_duration_seconds",
            "Time until the answer began",
            self.latency.clone(),
        );
        let logins = Family::<Labels<1>, Counter>::default();
        for (outcome, count) in now.logins {
            logins
                .get_or_create(&[("outcome", outcome.to_owned())])
                .inc_by(count);
        }
        registry.register("logins", "Logins by outcome", logins);
        for (name, help, value) in [
            (
                "hash_queue",
                "Password hashes running or waiting",
                Some(now.hash_backlog as i64),
            ),
            (
                "host_calls",
                "Calls and streams that are being passed to hosts",
                Some(calls_to_hosts as i64),
            ),
            (
                "backup_age_seconds",
                "Time since the last backup began",
                now.backup_age.map(|age| age.as_secs() as i64),
            ),
            ("outbox_depth", "Mails not yet sent", now.outbox_depth),
            (
                "database_connections",
                "Open database connections",
                Some(now.database.connections as i64),
            ),
            (
                "database_waiting",
                "Queries waiting for a connection",
                Some(now.database.waiting as i64),
            ),
            (
                "stream_readers",
                "Open event streams",
                Some(now.stream_readers as i64),
            ),
        ] {
            value
                .into_iter()
                .for_each(|value| registry.register(name, help, ConstGauge::new(value)));
        }
        register_hosts(&mut registry, hosts);
        let mut text = String::new();
        match prometheus_client::encoding::text::encode(&mut text, &registry) {
            Ok(()) => HttpResponse::Ok()
                .content_type("application/openmetrics-text; version=1.0.0; charset=utf-8")
                .body(text),
            Err(_) => HttpResponse::InternalServerError().finish(),
        }
    }
}

fn register_hosts(registry: &mut Registry, hosts: &[Condition]) {
    let mut register = |name: &str, help: &str, value: fn(&Condition) -> i64| {
        let family = Family::<Labels<1>, Gauge>::default();
        for condition in hosts {
            let label = [("host", condition.host.url.clone())];
            family.get_or_create(&label).set(value(condition));
        }
        registry.register(name, help, family);
    };
    register(
        "host_up",
        "Whether the host's health check passes",
        |host| host.health.is_ok().into(),
    );
    register(
        "host_backlog",
        "Changes that the host has yet to take",
        |host| host.backlog.waiting,
    );
    register(
        "host_backlog_stuck",
        "Those that it has failed to take again and again",
        |host| host.backlog.stuck,
    );
}
