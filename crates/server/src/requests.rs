//! What is done for every request: its id, its line in the access log, and its metrics.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use actix_web::HttpRequest;
use actix_web::dev::{Service, ServiceRequest, ServiceResponse};
use actix_web::http::ConnectionType;
use actix_web::http::header::HeaderName;
use pds_middleware::AppState;
use pds_middleware::request_id::{self, RequestId};
use pds_types::Nsid;
use tracing::{Instrument, Level};

use crate::metrics::Metrics;

#[derive(Clone)]
pub struct Observer {
    pub is_winding_down: Arc<AtomicBool>,
    pub metrics: Option<Arc<Metrics>>,
    pub has_access_log: bool,
}

impl Observer {
    pub fn observe<S: Service<ServiceRequest, Response = ServiceResponse>>(
        &self,
        request: ServiceRequest,
        routes: &S,
    ) -> impl Future<Output = Result<ServiceResponse, S::Error>> + use<S> {
        let is_watched =
            self.metrics.is_some() || self.has_access_log || tracing::enabled!(Level::DEBUG);
        let watch = is_watched.then(|| (self.clone(), Instant::now()));
        let id = RequestId::generate();
        let is_the_last = self.is_winding_down.load(Ordering::Relaxed) && !request.head().upgrade();
        let answer = routes.call(request);
        let answer = async move {
            let mut response = answer.await?;
            if response.status().as_u16() >= 400
                && let Ok(value) = id.to_string().parse()
            {
                let name = HeaderName::from_static(request_id::HEADER);
                response.headers_mut().insert(name, value);
            }
            if is_the_last {
                response
                    .response_mut()
                    .head_mut()
                    .set_connection_type(ConnectionType::Close);
            }
            if let Some((observer, started)) = watch {
                observer.record(&response, started.elapsed());
            }
            Ok(response)
        };
        // At this level it is in every line that is written.
        id.during(answer)
            .instrument(tracing::error_span!("request", %id))
    }

    fn record(&self, response: &ServiceResponse, took: Duration) {
        let request = response.request();
        let status = response.status();
        let route = route_name(request);
        if self.has_access_log {
            let requester = AppState::of(request)
                .ok()
                .map(|state| state.requester(request));
            let address = requester.and_then(|requester| requester.address);
            tracing::info!(
                address = address.map(tracing::field::display),
                verb = %request.method(),
                method = passed_on_method(request).as_ref().map_or(route.as_str(), Nsid::as_str),
                status = status.as_u16(),
                ?took,
                "request"
            );
        } else {
            tracing::debug!(
                method = route.as_str(),
                status = status.as_u16(),
                ?took,
                "request"
            );
        }
        if let Some(metrics) = &self.metrics {
            metrics.record(route, status, took);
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

fn passed_on_method(request: &HttpRequest) -> Option<Nsid> {
    request.path().strip_prefix("/xrpc/")?.parse().ok()
}
