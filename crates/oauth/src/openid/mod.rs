//! The OpenID Provider. Its issuer, clients and tokens are apart from those of atproto OAuth.

pub mod authorize;
mod client_auth;
mod endpoint;
pub mod logout;
mod metadata;
mod parameters;
mod token;
mod userinfo;

use actix_web::http::Method;
use actix_web::web::{self, ServiceConfig};
use pds_types::paths;

use self::endpoint::{as_get, mount};

pub fn configure(app: &mut ServiceConfig) {
    const GET: &[Method] = &[Method::GET];
    const POST: &[Method] = &[Method::POST];
    const EITHER: &[Method] = &[Method::GET, Method::POST];
    mount(
        app,
        GET,
        "/oidc/.well-known/openid-configuration",
        metadata::provider,
    );
    mount(
        app,
        GET,
        "/.well-known/oauth-authorization-server/oidc",
        metadata::provider,
    );
    mount(app, GET, "/.well-known/webfinger", metadata::issuer_of);
    mount(app, GET, "/oidc/jwks", metadata::keys);
    mount(app, POST, "/oidc/token", token::issue);
    mount(app, POST, "/oidc/revoke", token::revoke);
    mount(app, POST, "/oidc/introspect", token::introspect);
    mount(app, EITHER, "/oidc/userinfo", userinfo::answer);

    // Apps may post to these pages, so our own forms post to others.
    app.route(paths::OIDC_AUTHORIZE, web::post().to(as_get));
    app.route(paths::OIDC_LOGOUT, web::post().to(as_get));
}
