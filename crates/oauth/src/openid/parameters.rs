//! Checks the parameters of an authorization request.

use std::time::Duration;

use pds_accounts::apps::openid::clients::OpenIdClient;
use pds_accounts::apps::openid::request::OpenIdRequest;
use pds_accounts::apps::openid::scope::OpenIdScope;
use pds_accounts::sessions::oauth_requests::ResponseMode;
use pds_i18n::message;
use pds_types::{Did, Timestamp};
use pds_web::{PageRequest, PageResult, Refusal};
use serde::Deserialize;

use crate::error::{OAuthError, OAuthResult, require};

const INVALID: &str = "invalid_request";

/// Parameters that we do not know are ignored, as OAuth requires.
#[derive(Deserialize)]
pub struct Query {
    client_id: String,
    code_challenge: String,
    code_challenge_method: String,
    id_token_hint: String,
    login_hint: String,
    max_age: String,
    nonce: String,
    prompt: String,
    pub redirect_uri: String,
    request: String,
    request_uri: String,
    response_mode: String,
    response_type: String,
    scope: String,
    pub state: String,
}

/// Until this has passed there is no address that can be trusted with an error, so it is shown.
pub async fn client_of(request: &PageRequest, query: &Query) -> PageResult<OpenIdClient> {
    let refuse = |reason: &str| Refusal::saying(message!("error-client-settings", reason = reason));
    let client = request
        .accounts
        .openid_clients()
        .find(&query.client_id)
        .await?;
    let client = client.ok_or_else(|| refuse("client_id is not that of a registered app"))?;
    if !client.has_redirect_uri(&query.redirect_uri) {
        return Err(refuse(
            "redirect_uri is not exactly one that is registered for this app",
        ));
    }
    Ok(client)
}

pub fn response_mode(query: &Query) -> Option<ResponseMode> {
    match query.response_mode.as_str() {
        "" | "query" => Some(ResponseMode::Query),
        "fragment" => Some(ResponseMode::Fragment),
        "form_post" => Some(ResponseMode::FormPost),
        _ => None,
    }
}

pub async fn check(
    request: &PageRequest,
    query: &Query,
    client: &OpenIdClient,
) -> OAuthResult<OpenIdRequest> {
    let given = |value: &str| (!value.is_empty()).then(|| value.to_owned());
    require(
        "request_not_supported",
        [(query.request.is_empty(), "Give the parameters in the query")],
    )?;
    require(
        "request_uri_not_supported",
        [(
            query.request_uri.is_empty(),
            "Give the parameters in the query",
        )],
    )?;
    require(
        INVALID,
        [(!query.response_type.is_empty(), "response_type is missing")],
    )?;
    require(
        "unsupported_response_type",
        [(query.response_type == "code", "response_type must be code")],
    )?;
    // The request travels in the URLs of the sign-in pages.
    for (name, value, longest) in [
        ("state", &query.state, 2048),
        ("scope", &query.scope, 1024),
        ("nonce", &query.nonce, 512),
        ("login_hint", &query.login_hint, 320),
        ("prompt", &query.prompt, 64),
    ] {
        if value.len() > longest {
            return Err(OAuthError::invalid_request(format!(
                "{name} must have at most {longest} bytes"
            )));
        }
    }
    let prompts = Vec::from_iter(query.prompt.split_whitespace());
    let is_none_alone = !prompts.contains(&"none") || prompts.len() == 1;
    require(
        INVALID,
        [(
            is_none_alone,
            "prompt cannot have none beside another value",
        )],
    )?;
    let response_mode = response_mode(query).ok_or_else(|| {
        OAuthError::invalid_request("response_mode must be query, fragment or form_post")
    })?;
    Ok(OpenIdRequest {
        client_id: client.id.clone(),
        redirect_uri: query.redirect_uri.clone(),
        response_mode,
        state: query.state.clone(),
        scope: scope(request, query).await?,
        nonce: given(&query.nonce),
        code_challenge: code_challenge(query, client)?,
        fresh_since: fresh_since(request, query, &prompts)?,
        prompts: prompts.into_iter().map(str::to_owned).collect(),
        login_hint: given(&query.login_hint),
        subject: subject(request, query, client).await?,
    })
}

async fn scope(request: &PageRequest, query: &Query) -> OAuthResult<OpenIdScope> {
    let scope = OpenIdScope::known_in(&query.scope);
    require(
        "invalid_scope",
        [(scope.has("openid"), "scope must include openid")],
    )?;
    for name in scope.databases() {
        if !request.accounts.databases().takes_accounts(&name).await? {
            return Err(OAuthError::new(
                "invalid_scope",
                format!("There is no database {name} that takes accounts"),
            ));
        }
    }
    Ok(scope)
}

fn code_challenge(query: &Query, client: &OpenIdClient) -> OAuthResult<Option<String>> {
    let challenge = &query.code_challenge;
    if challenge.is_empty() && !client.is_public() {
        return Ok(None);
    }
    let is_base64url = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    require(
        INVALID,
        [
            (
                !challenge.is_empty(),
                "A public client must send a code_challenge",
            ),
            (
                query.code_challenge_method == "S256",
                "code_challenge_method must be S256",
            ),
            (
                challenge.len() == 43 && challenge.bytes().all(is_base64url),
                "code_challenge must be a SHA-256 hash in base64url",
            ),
        ],
    )?;
    Ok(Some(challenge.to_owned()))
}

fn fresh_since(
    request: &PageRequest,
    query: &Query,
    prompts: &[&str],
) -> OAuthResult<Option<Timestamp>> {
    let now = request.accounts.now();
    if prompts.contains(&"login") || prompts.contains(&"create") {
        return Ok(Some(now));
    }
    let max_age = &query.max_age;
    if max_age.is_empty() {
        return Ok(None);
    }
    let seconds: u64 = max_age
        .parse()
        .map_err(|_| OAuthError::invalid_request("max_age must be a number of seconds"))?;
    Ok(Some(
        now - Duration::from_secs(seconds.min(u32::MAX.into())),
    ))
}

async fn subject(
    request: &PageRequest,
    query: &Query,
    client: &OpenIdClient,
) -> OAuthResult<Option<Did>> {
    let token = &query.id_token_hint;
    if token.is_empty() {
        return Ok(None);
    }
    match request.accounts.openid_tokens().read_hint(token).await? {
        Some(hint) if hint.aud == client.id => Ok(Some(hint.sub)),
        _ => Err(OAuthError::invalid_request(
            "id_token_hint is not an ID token of this client's",
        )),
    }
}
