use actix_web::HttpResponse;
use pds_crypto::jwk::ALGORITHMS;
use pds_i18n::Language;
use pds_types::paths;
use serde_json::json;

use crate::endpoint::OAuthCall;
use crate::error::OAuthResult;

/// Those that are one fixed word. Granular permissions cannot be listed.
const SCOPES: [&str; 4] = [
    "atproto",
    "transition:generic",
    "transition:chat.bsky",
    "transition:email",
];

/// Without `protected_resources`: clients refuse a host that a cached copy of that list lacks.
pub async fn authorization_server(call: &OAuthCall) -> OAuthResult {
    let issuer = &call.accounts.config().public_url;
    let request_algorithms = [&ALGORITHMS[..], &["none"]].concat();
    Ok(HttpResponse::Ok().json(json!({
        "issuer": issuer,
        "authorization_endpoint": format!("{issuer}{}", paths::OAUTH_AUTHORIZE),
        "pushed_authorization_request_endpoint": format!("{issuer}/oauth/par"),
        "token_endpoint": format!("{issuer}/oauth/token"),
        "revocation_endpoint": format!("{issuer}/oauth/revoke"),
        "jwks_uri": format!("{issuer}/oauth/jwks"),
        "scopes_supported": SCOPES,
        "subject_types_supported": ["public"],
        "display_values_supported": ["page", "popup", "touch"],
        "response_types_supported": ["code"],
        "response_modes_supported": ["query", "fragment", "form_post"],
        "ui_locales_supported": Vec::from_iter(Language::all().map(Language::code)),
        "grant_types_supported": ["authorization_code", "refresh_token"],
        "prompt_values_supported": ["none", "login", "consent", "select_account", "create"],
        "code_challenge_methods_supported": ["S256"],
        "token_endpoint_auth_methods_supported": ["none", "private_key_jwt"],
        "token_endpoint_auth_signing_alg_values_supported": ALGORITHMS,
        "dpop_signing_alg_values_supported": ALGORITHMS,
        "authorization_response_iss_parameter_supported": true,
        "request_parameter_supported": true,
        "request_uri_parameter_supported": true,
        "request_object_signing_alg_values_supported": request_algorithms,
        "require_pushed_authorization_requests": true,
        "require_request_uri_registration": true,
        "client_id_metadata_document_supported": true,
    })))
}

pub async fn protected_resource(call: &OAuthCall) -> OAuthResult {
    let url = &call.accounts.config().public_url;
    Ok(HttpResponse::Ok().json(json!({
        "resource": url,
        "authorization_servers": [url],
        "scopes_supported": SCOPES,
        "bearer_methods_supported": ["header"],
    })))
}

pub async fn keys(call: &OAuthCall) -> OAuthResult {
    Ok(HttpResponse::Ok().json(json!({
        "keys": [call.accounts.oauth_authorization().public_key().to_json()],
    })))
}
