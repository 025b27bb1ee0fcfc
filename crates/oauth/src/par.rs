//! Authorization requests, which are usually pushed (RFC 9126): every check that needs no user.

use actix_web::HttpResponse;
use pds_accounts::sessions::oauth_requests::{
    AuthorizationRequest, REQUEST_LIFETIME, REQUEST_URI_PREFIX,
};
use pds_types::{Identifier, text};
use serde::Deserialize;
use serde_json::json;

use crate::assertion::Credentials;
use crate::client::{MAX_AGE, OAuthClient};
use crate::definitions::Need;
use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult, require};
use crate::{redirect, request_object, scope};

#[derive(Deserialize)]
struct Envelope {
    client_id: String,
    request: Option<String>,
    request_uri: Option<String>,
}

#[derive(Deserialize)]
struct Parameters {
    response_type: String,
    redirect_uri: Option<String>,
    scope: String,
    state: Option<String>,
    code_challenge: String,
    code_challenge_method: String,
    response_mode: Option<String>,
    login_hint: Option<String>,
    prompt: Option<String>,
    ui_locales: Option<String>,
    dpop_jkt: Option<String>,
}

pub async fn push(call: &OAuthCall) -> OAuthResult {
    let credentials: Credentials = call.input()?;
    // Real apps push without a proof. Their key is then bound when they redeem the code.
    let proved_key = call.dpop_key().await?;
    let (client, key_bindings) = credentials.authenticate(call).await?;
    let asked = check(call, &client).await?;
    let keys_agree =
        proved_key.is_none() || asked.dpop_key.is_none() || proved_key == asked.dpop_key;
    require(
        "invalid_dpop_proof",
        [(keys_agree, "dpop_jkt is not the key of the DPoP proof")],
    )?;

    let asked = AuthorizationRequest {
        client_key: key_bindings.into_iter().next(),
        dpop_key: proved_key.or(asked.dpop_key),
        ..asked
    };
    Ok(HttpResponse::Created().json(json!({
        "request_uri": store(call, asked).await?,
        "expires_in": REQUEST_LIFETIME.as_secs(),
    })))
}

/// For an app that sends the browser with the whole request, as the reference allows. It then
/// authenticates only when it redeems the code. Returns the `request_uri`.
pub async fn take_unpushed(call: &OAuthCall) -> OAuthResult<String> {
    let Envelope { client_id, .. } = call.input()?;
    let client = OAuthClient::find(call, &client_id, MAX_AGE).await?;
    store(call, check(call, &client).await?).await
}

async fn store(call: &OAuthCall, asked: AuthorizationRequest) -> OAuthResult<String> {
    let requests = call.accounts.oauth_requests();
    let id = requests.push(&call.requester, asked).await?;
    Ok(format!("{REQUEST_URI_PREFIX}{id}"))
}

async fn check(call: &OAuthCall, client: &OAuthClient) -> OAuthResult<AuthorizationRequest> {
    let Envelope {
        client_id,
        request,
        request_uri,
    } = call.input()?;
    require(
        "invalid_request",
        [(request_uri.is_none(), "request_uri cannot be pushed")],
    )?;
    let given: Parameters = match request {
        Some(object) => request_object::open(call, &client_id, client, &object).await?,
        None => call.input()?,
    };
    given.check_forms()?;
    let hint = given.login_hint.filter(|hint| !hint.is_empty());
    let hint = hint.map(|hint| hint.parse::<Identifier>()).transpose();
    let hint =
        hint.map_err(|problem| OAuthError::invalid_request(format!("login_hint {problem}")))?;
    let redirect_uri = redirect_uri(client, given.redirect_uri)?;
    let asked_scope = scope::check(client, &given.scope)?;
    scope::note_unknown(call, &given.scope).await?;

    let is_trusted = call.accounts.config().trusted_clients.contains(&client_id);
    Ok(AuthorizationRequest {
        client_id,
        trusted_name: client.name.clone().filter(|_| is_trusted),
        client_key: None,
        dpop_key: given.dpop_jkt,
        redirect_uri,
        answer_in_fragment: given.response_mode.as_deref() == Some("fragment"),
        answer_in_form: given.response_mode.as_deref() == Some("form_post"),
        state: given.state.unwrap_or_default(),
        code_challenge: given.code_challenge,
        scope: scope::expand(call, &asked_scope, Need::ToAsk).await?,
        asked_scope: Some(asked_scope),
        ui_locales: given.ui_locales.map(|tags| text::printable(&tags, 100)),
        refreshable: client.refreshable,
        login_hint: hint.map(|hint| hint.as_str().to_owned()),
        prompt: given.prompt,
        pushed_at: call.accounts.now(),
    })
}

impl Parameters {
    fn check_forms(&self) -> OAuthResult<()> {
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
            [(self.response_type == "code", "response_type must be code")],
        )?;
        require(
            "invalid_request",
            [
                (
                    self.state.iter().all(|state| state.len() <= 8192),
                    "state may have 8192 characters",
                ),
                (
                    self.code_challenge_method == "S256" && is_hash(&self.code_challenge),
                    "PKCE with S256 is required",
                ),
                (
                    is_one_of(&self.response_mode, &["query", "fragment", "form_post"]),
                    "response_mode must be query, fragment or form_post",
                ),
                (
                    is_one_of(
                        &self.prompt,
                        &["none", "login", "consent", "select_account", "create"],
                    ),
                    "prompt has an unknown value",
                ),
                (
                    self.dpop_jkt.iter().all(is_hash),
                    "dpop_jkt must be a key's thumbprint",
                ),
            ],
        )
    }
}

/// A client that declares only one need not name it.
fn redirect_uri(client: &OAuthClient, given: Option<String>) -> OAuthResult<String> {
    match (given, client.redirect_uris.as_slice()) {
        (Some(given), declared) if declared.iter().any(|uri| redirect::matches(uri, &given)) => {
            Ok(given)
        }
        (Some(given), _) => Err(OAuthError::invalid_request(format!(
            "The redirect_uri {} must be exactly one of the client's redirect_uris",
            text::printable(&given, 200)
        ))),
        (None, [only]) => Ok(only.clone()),
        (None, _) => Err(OAuthError::invalid_request(
            "redirect_uri is required, as the client declares several",
        )),
    }
}
