use actix_web::HttpResponse;
use pds_accounts::apps::openid::scope::NAMED_SCOPES;
use pds_i18n::Language;
use pds_types::SigningAlgorithm;
use serde_json::json;
use url::form_urlencoded;

use super::endpoint::OpenIdCall;
use crate::error::{OAuthError, OAuthResult};

pub async fn provider(call: &OpenIdCall) -> OAuthResult {
    let issuer = call.accounts.config().openid_issuer();
    let with_a_secret = ["client_secret_basic", "client_secret_post"];
    let any_client = [&with_a_secret[..], &["none"]].concat();
    Ok(HttpResponse::Ok().json(json!({
        "issuer": issuer,
        "authorization_endpoint": format!("{issuer}/authorize"),
        "token_endpoint": format!("{issuer}/token"),
        "userinfo_endpoint": format!("{issuer}/userinfo"),
        "revocation_endpoint": format!("{issuer}/revoke"),
        "introspection_endpoint": format!("{issuer}/introspect"),
        "end_session_endpoint": format!("{issuer}/logout"),
        "jwks_uri": format!("{issuer}/jwks"),
        "scopes_supported": NAMED_SCOPES,
        "claims_supported": [
            "iss", "aud", "sub", "iat", "exp", "auth_time", "nonce", "sid",
            "name", "picture", "preferred_username", "email", "email_verified", "groups",
        ],
        "subject_types_supported": ["public"],
        "response_types_supported": ["code"],
        "response_modes_supported": ["query", "fragment", "form_post"],
        "grant_types_supported": ["authorization_code", "refresh_token"],
        "prompt_values_supported": ["none", "login", "consent", "select_account", "create"],
        "ui_locales_supported": Vec::from_iter(Language::all().map(Language::code)),
        "code_challenge_methods_supported": ["S256"],
        "id_token_signing_alg_values_supported": SigningAlgorithm::ALL,
        "token_endpoint_auth_methods_supported": any_client,
        "revocation_endpoint_auth_methods_supported": any_client,
        "introspection_endpoint_auth_methods_supported": with_a_secret,
        "authorization_response_iss_parameter_supported": true,
        "backchannel_logout_supported": true,
        "backchannel_logout_session_supported": true,
        "claims_parameter_supported": false,
        "request_parameter_supported": false,
        "request_uri_parameter_supported": false,
    })))
}

pub async fn keys(call: &OpenIdCall) -> OAuthResult {
    Ok(HttpResponse::Ok().json(call.accounts.openid_keys().jwks().await?))
}

/// WebFinger (RFC 7033). Every resource gets the same answer, so it tells nobody who has an account.
pub async fn issuer_of(call: &OpenIdCall) -> OAuthResult {
    const ISSUER: &str = "http://openid.net/specs/connect/1.0/issuer";
    let values = |wanted: &str| {
        let pairs = form_urlencoded::parse(call.request.query_string().as_bytes());
        Vec::from_iter(pairs.filter_map(|(name, value)| (name == wanted).then_some(value)))
    };
    let [resource] = &values("resource")[..] else {
        return Err(OAuthError::invalid_request("resource must be given once"));
    };
    let relations = values("rel");
    let link = (relations.is_empty() || relations.contains(&ISSUER.into()))
        .then(|| json!({ "rel": ISSUER, "href": call.accounts.config().openid_issuer() }));
    let answer = json!({ "subject": resource, "links": Vec::from_iter(link) });
    Ok(HttpResponse::Ok()
        .content_type("application/jrd+json")
        .json(answer))
}
