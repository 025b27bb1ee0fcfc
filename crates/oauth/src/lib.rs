//! The atproto OAuth authorization server. It checks clients and speaks the protocol; grants are
//! kept by [`pds_accounts::apps::oauth::authorization`], and people sign in on the account pages.
//!
//! The OpenID Provider for the operator's own apps is a second server, in `openid`.

mod answer;
mod assertion;
mod authorize;
mod cache;
mod client;
mod collections;
mod consent;
mod definitions;
mod endpoint;
mod error;
mod metadata;
mod openid;
mod par;
mod permission_details;
mod permission_sets;
mod redirect;
mod request_object;
mod scope;
mod sign_in;
mod space_consent;
mod token;

use actix_web::http::Method;
use actix_web::web::{Data, ServiceConfig};
use pds_accounts::identity::lexicons::SetCopy;
use pds_types::paths;
use pds_web::PageRoute;

use self::cache::Cache;
pub use self::client::{key_binding, redirect_uris_in};

/// What a node remembers of other servers' documents.
#[derive(Clone, Default)]
pub struct Caches {
    clients: Data<Cache<client::OAuthClient>>,
    definitions: Data<Cache<SetCopy>>,
}

pub fn configure(app: &mut ServiceConfig, caches: Caches) {
    app.app_data(caches.clients).app_data(caches.definitions);
    endpoint::mount(
        app,
        Method::GET,
        "/.well-known/oauth-authorization-server",
        metadata::authorization_server,
    );
    endpoint::mount(
        app,
        Method::GET,
        "/.well-known/oauth-protected-resource",
        metadata::protected_resource,
    );
    endpoint::mount(app, Method::GET, "/oauth/jwks", metadata::keys);
    endpoint::mount(app, Method::POST, "/oauth/par", par::push);
    endpoint::mount(app, Method::POST, "/oauth/token", token::issue);
    endpoint::mount(app, Method::POST, "/oauth/revoke", token::revoke);
    // First, as it takes the posts to two of the pages.
    openid::configure(app);
    pds_web::mount(app, pages());
}

/// The rest of the table in [`pds_web::pages`]. Each finds its user itself, as what happens without
/// one depends on what the app has asked.
#[rustfmt::skip]
pub fn pages() -> Vec<PageRoute> {
    vec![
        PageRoute::new(paths::OAUTH_AUTHORIZE, authorize::show, authorize::submit),
        PageRoute::without_forms(paths::OIDC_AUTHORIZE, openid::authorize::begin),
        PageRoute::new(paths::OIDC_CONTINUE, openid::authorize::show, openid::authorize::submit),
        PageRoute::without_forms(paths::OIDC_LOGOUT, openid::logout::begin),
        PageRoute::new(paths::OIDC_LOGOUT_CONFIRM, openid::logout::show, openid::logout::submit),
    ]
}
