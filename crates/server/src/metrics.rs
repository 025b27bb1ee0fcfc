//! Prometheus metrics on a listener of their own, and the debug log of requests.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Instant;

use actix_web::dev::{Service, ServiceRequest, ServiceResponse};
use actix_web::{App, HttpRequest, HttpResponse, HttpServer, web};
use anyhow::{Context, Result};
use pds_accounts::{Accounts, Statistics};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

type Labels<const N: usize> = [(&'static str, String); N];

pub struct Metrics {
    requests: Family<Labels<2>, Counter>,
    latency: Family<Labels<1>, Histogram>,
}

impl Metrics {
    /// Starts the listener, which lives as long as the current runtime.
    pub fn serve(address: SocketAddr, accounts: &Accounts) -> Result<Arc<Self>> {
        let latency = Family::new_with_constructor(
            (|| Histogram::new(exponential_buckets(0.0001, 2.5, 14))) as fn() -> _,
        );
        let metrics = Arc::new(Self {
            requests: Family::default(),
            latency,
        });
        let sources = (Arc::clone(&metrics), accounts.clone());
        let scrape = move || {
            let (metrics, accounts) = sources.clone();
            async move { metrics.report(accounts.statistics().await) }
        };
        let server =
            HttpServer::new(move || App::new().route("/metrics", web::get().to(scrape.clone())))
                .workers(1)
                .disable_signals()
                .bind(address)
                .with_context(|| format!("could not listen on PDS_METRICS_ADDRESS ({address})"))?;
        tracing::info!(
            "metrics are at http://{}/metrics",
            server.addrs().first().unwrap_or(&address)
        );
        actix_web::rt::spawn(server.run());
        Ok(metrics)
    }

    fn report(&self, now: Statistics) -> HttpResponse {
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
        let mut text = String::new();
        match prometheus_client::encoding::text::encode(&mut text, &registry) {
            Ok(()) => HttpResponse::Ok()
                .content_type("application/openmetrics-text; version=1.0.0; charset=utf-8")
                .body(text),
            Err(_) => HttpResponse::InternalServerError().finish(),
        }
    }
}

/// Never the URL, which can hold a token and would make labels without end.
fn route_name(request: &HttpRequest) -> String {
    match pds_xrpc::own_method(request) {
        Some(method) => method.nsid.to_owned(),
        None => request.match_pattern().unwrap_or_else(|| "other".into()),
    }
}

/// Times a request, if metrics or debug logs are on.
pub fn observe<S: Service<ServiceRequest, Response = ServiceResponse>>(
    metrics: Option<Arc<Metrics>>,
    request: ServiceRequest,
    routes: &S,
) -> impl Future<Output = Result<ServiceResponse, S::Error>> + use<S> {
    let started =
        (metrics.is_some() || tracing::enabled!(tracing::Level::DEBUG)).then(Instant::now);
    let answer = routes.call(request);
    async move {
        let response = answer.await?;
        let Some(took) = started.map(|started| started.elapsed()) else {
            return Ok(response);
        };
        let method = route_name(response.request());
        let status = response.status();
        tracing::debug!(
            method = method.as_str(),
            status = status.as_u16(),
            ?took,
            "request"
        );
        if let Some(metrics) = metrics {
            let method = ("method", method);
            metrics
                .requests
                .get_or_create(&[method.clone(), ("status", status.as_str().to_owned())])
                .inc();
            metrics
                .latency
                .get_or_create(&[method])
                .observe(took.as_secs_f64());
        }
        Ok(response)
    }
}
