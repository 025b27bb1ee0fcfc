//! Pushed authorization requests (RFC 9126): every check that needs no user.

use actix_web::HttpResponse;
use futures_util::future::try_join_all;
use pds_accounts::sessions::oauth_requests::{AuthorizationRequest, REQUEST_LIFE};
use pds_types::{Identifier, Permission, Permissions};
use serde::Deserialize;
use serde_json::json;

use crate::assertion::Credentials;
use crate::client::Client;
use crate::endpoint::Call;
use crate::error::{OAuthError, OAuthResult, require};
use crate::permission_sets::PermissionSet;
use crate::redirect;

pub const REQUEST_URI_PREFIX: &str = "urn:ietf:params:oauth:request_uri:";
const MAX_SETS: usize = 10;
/// The scope travels in the access token, which must fit in a header.
const MAX_SCOPE_LEN: usize = 8000;

#[derive(Deserialize)]
struct Request {
    response_type: String,
    redirect_uri: String,
    scope: String,
    state: String,
    code_challenge: String,
    code_challenge_method: String,
    response_mode: Option<String>,
    login_hint: Option<String>,
    prompt: Option<String>,
    dpop_jkt: Option<String>,
    request_uri: Option<String>,
    request: Option<String>,
}

pub async fn push(call: &Call) -> OAuthResult {
    let credentials: Credentials = call.input()?;
    let request: Request = call.input()?;
    // Real apps push without a proof. Their key is then bound when they redeem the code.
    let proved_key = call.dpop_key().await?;
    let (client, key_bindings) = credentials.authenticate(call).await?;

    let is_hash = |text: &String| {
        text.len() == 43
            && text
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    let is_one_of = |value: &Option<String>, known: &[&str]| {
        value.as_deref().is_none_or(|value| known.contains(&value))
    };
    require(
        "unsupported_response_type",
        [(
            request.response_type == "code",
            "response_type must be code",
        )],
    )?;
    require(
        "invalid_request",
        [
            (
                request.request_uri.is_none() && request.request.is_none(),
                "request and request_uri cannot be pushed",
            ),
            (
                client
                    .redirect_uris
                    .iter()
                    .any(|declared| redirect::matches(declared, &request.redirect_uri)),
                "redirect_uri is not one that the client declares",
            ),
            (
                (1..=2048).contains(&request.state.len()),
                "state must have 1 to 2048 characters",
            ),
            (
                request.code_challenge_method == "S256" && is_hash(&request.code_challenge),
                "PKCE with S256 is required",
            ),
            (
                is_one_of(&request.response_mode, &["query", "fragment"]),
                "response_mode must be query or fragment",
            ),
            (
                is_one_of(
                    &request.prompt,
                    &["none", "login", "consent", "select_account", "create"],
                ),
                "prompt has an unknown value",
            ),
            (
                request.dpop_jkt.iter().all(is_hash),
                "dpop_jkt must be a key's thumbprint",
            ),
        ],
    )?;
    let keys_agree =
        proved_key.is_none() || request.dpop_jkt.is_none() || proved_key == request.dpop_jkt;
    require(
        "invalid_dpop_proof",
        [(keys_agree, "dpop_jkt is not the key of the DPoP proof")],
    )?;
    let hint = request
        .login_hint
        .filter(|hint| !hint.is_empty())
        .map(|hint| hint.parse::<Identifier>())
        .transpose();
    let hint =
        hint.map_err(|problem| OAuthError::invalid_request(format!("login_hint {problem}")))?;
    let (scope, sets) = grantable(call, &client, &request.scope).await?;

    let checked = AuthorizationRequest {
        client_id: credentials.client_id,
        client_key: key_bindings.into_iter().next(),
        dpop_key: proved_key.or(request.dpop_jkt),
        redirect_uri: request.redirect_uri,
        answer_in_fragment: request.response_mode.as_deref() == Some("fragment"),
        state: request.state,
        code_challenge: request.code_challenge,
        scope,
        sets,
        refreshable: client.refreshable,
        login_hint: hint.map(|hint| hint.as_str().to_owned()),
        prompt: request.prompt,
        pushed_at: call.accounts.now(),
    };
    let id = call
        .accounts
        .oauth_requests()
        .push(&call.origin, checked)
        .await?;
    Ok(HttpResponse::Created().json(json!({
        "request_uri": format!("{REQUEST_URI_PREFIX}{id}"),
        "expires_in": REQUEST_LIFE.as_secs(),
    })))
}

/// The scope with unknown values dropped and sets expanded, and the names and titles of those sets.
async fn grantable(
    call: &Call,
    client: &Client,
    requested: &str,
) -> OAuthResult<(String, Vec<(String, String)>)> {
    require(
        "invalid_scope",
        [(requested.len() <= MAX_SCOPE_LEN, "The scope is too long")],
    )?;
    let (includes, mut permissions): (Vec<_>, Vec<_>) = Permissions::known_in(requested)
        .0
        .into_iter()
        .partition(|permission| matches!(permission, Permission::Include { .. }));
    require(
        "invalid_scope",
        [
            (
                permissions.contains(&Permission::Atproto),
                "scope must include atproto",
            ),
            (
                permissions
                    .iter()
                    .chain(&includes)
                    .all(|permission| client.permissions.has(permission)),
                "scope must be among those that the client declares",
            ),
            (
                includes.len() <= MAX_SETS,
                "scope includes more than 10 permission sets",
            ),
        ],
    )?;
    let named = includes.iter().filter_map(|include| {
        if let Permission::Include { set, audience } = include {
            Some((set, audience))
        } else {
            None
        }
    });
    let resolved = try_join_all(
        named
            .clone()
            .map(|(nsid, _)| PermissionSet::find(call, nsid)),
    )
    .await?;
    let mut sets = Vec::new();
    for ((nsid, audience), set) in named.zip(resolved) {
        permissions.extend(set.expand(nsid, audience.as_deref()));
        sets.push((nsid.to_string(), set.title.clone()));
    }
    let scope = Permissions::from_iter(permissions).to_string();
    require(
        "invalid_scope",
        [(
            scope.len() <= MAX_SCOPE_LEN,
            "The scope is too long once its sets are expanded",
        )],
    )
    .map(|()| (scope, sets))
}
