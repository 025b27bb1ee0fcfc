//! The XRPC methods. A method's file is its name: `server/create_session.rs`.
//!
//! A handler names its guard, parses its input, calls one use case and shapes the answer.

mod account;
mod actor;
mod admin;
mod answer;
mod before_launch;
mod directory_relay;
mod dispatch;
mod health;
mod identity;
mod method;
mod passkey;
mod prelude;
mod proxy;
mod server;
mod session;
mod sync;
mod temp;
mod totp;
mod v1;
mod well_known;

use actix_web::web::{self, ServiceConfig};
use pds_middleware::HANDLE_PROOF_PATH;

pub use dispatch::{dispatch, own_method};
pub use method::{Kind, Method};
pub use v1::routes as v1_routes;

/// Every method served. They are tried in order, so the busiest come first.
pub fn methods() -> Vec<Method> {
    let groups = [
        server::methods(),
        identity::methods(),
        sync::methods(),
        admin::methods(),
        session::methods(),
        account::methods(),
        totp::methods(),
        passkey::methods(),
        temp::methods(),
        actor::methods(),
    ];
    groups.into_iter().flatten().collect()
}

/// Mounts the methods and the discovery routes. Give [`dispatch()`] to the app as its default
/// service.
pub fn configure(app: &mut ServiceConfig) {
    let mut methods = methods();
    methods.push(Method::query("_health", health::of_all));
    app.app_data(dispatch::OwnMethods(methods));
    // One route for all, so that a host's method is not first compared with every route we have.
    app.service(web::scope("/xrpc").default_service(web::to(dispatch)));
    app.app_data(proxy::Nonces::default());
    Method::query("atproto-did", well_known::atproto_did).mount(app, HANDLE_PROOF_PATH);
    Method::query("did.json", well_known::did_json).mount(app, "/.well-known/did.json");
    Method::query("healthz", health::of_ours).mount(app, "/healthz");
    Method::query("tls-check", well_known::tls_check).mount(app, "/tls-check");
    for route in v1_routes() {
        let path = route.nsid;
        route.mount(app, path);
    }
}
