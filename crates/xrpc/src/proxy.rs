//! Streams a hosted account's data methods to its PDS, for apps that do not follow `didDoc`.

use std::time::Duration;

use actix_web::http::{Method, StatusCode, header};
use actix_web::web::{Bytes, Payload};
use actix_web::{HttpRequest, HttpResponse};
use futures_util::{StreamExt, stream};
use pds_accounts::Error;
use pds_accounts::identity::service_auth::manages_accounts;
use pds_identity::HostClient;
use pds_middleware::{AppState, Guard, OptionalAccess, declared_length};
use pds_types::Nsid;
use tokio::sync::mpsc;

use crate::prelude::*;

type Who = OrTakendown<OrDeactivated<AnySession>>;

const MAX_UPLOAD: u64 = 128 << 20;
const MAX_DOWNLOAD: u64 = 1 << 30;
const MAX_TIME: Duration = Duration::from_secs(300);

const REQUEST_HEADERS: [&str; 5] = ["accept", "atproto-", "content-", "user-agent", "x-bsky-"];
const RESPONSE_HEADERS: [&str; 8] = [
    "atproto-",
    "content-disposition",
    "content-encoding",
    "content-language",
    "content-type",
    "ratelimit-",
    "retry-after",
    "www-authenticate",
];

/// Whose repository a public query is about.
#[derive(Deserialize)]
struct Subject {
    repo: Option<Identifier>,
    did: Option<Identifier>,
}

/// Answers a path that nothing else has claimed.
pub async fn fallback(request: HttpRequest, payload: Payload) -> HttpResponse {
    let answer = async {
        let Some(method) = request.path().strip_prefix("/xrpc/") else {
            Public::check(&request).await?;
            return Err(ApiError::new(
                StatusCode::NOT_FOUND,
                "NotFound",
                "There is nothing at this path",
            ));
        };
        match route(&request, method).await? {
            Some((url, with_credentials)) => {
                forward(
                    &request,
                    payload,
                    HostClient { url: &url },
                    method,
                    with_credentials,
                )
                .await
            }
            None => Err(ApiError::new(
                StatusCode::NOT_IMPLEMENTED,
                "MethodNotImplemented",
                "This server does not have that method",
            )),
        }
    };
    pds_middleware::cors::serve(&request, answer).await
}

/// The host to ask, and whether the caller's token is one for that host.
async fn route(request: &HttpRequest, method: &str) -> ApiResult<Option<(String, bool)>> {
    let accounts = &AppState::of(request)?.accounts;
    let is_data_method = method.parse::<Nsid>().is_ok()
        && !manages_accounts(method)
        && [Method::GET, Method::POST].contains(request.method());
    let authorization = request.headers().get(header::AUTHORIZATION);
    // Any other credential is for some other service to judge, so the call counts as anonymous.
    let is_ours_to_check = authorization.is_none_or(|value| {
        let token = value
            .to_str()
            .ok()
            .and_then(|value| value.split(' ').nth(1));
        token.is_some_and(|token| accounts.authenticate().is_for_a_host(token))
    });
    let own_host = if is_data_method && is_ours_to_check {
        // The PDS applies its own rules, but cannot know that a session has ended.
        let OptionalAccess(caller) = OptionalAccess::<Who>::check(request).await?;
        caller.and_then(|caller| accounts.repositories().host_url(&caller.account))
    } else {
        Public::check(request).await?;
        None
    };
    let reads_a_repository =
        is_data_method && request.method() == Method::GET && method.starts_with("com.atproto.");
    let subject = Params::<Subject>::parse(request.query_string().as_bytes())
        .ok()
        .filter(|_| reads_a_repository);
    let subjects_host = match subject.and_then(|Params(subject)| subject.repo.or(subject.did)) {
        None | Some(Identifier::Email(_)) => None,
        Some(name) => accounts.repositories().host_url_of(name).await?,
    };
    Ok(subjects_host
        .or(own_host.clone())
        .map(|url| (url.clone(), own_host == Some(url))))
}

async fn forward(
    request: &HttpRequest,
    payload: Payload,
    host: HostClient<'_>,
    method: &str,
    with_credentials: bool,
) -> ApiResult {
    let too_large = || {
        ApiError::new(
            StatusCode::PAYLOAD_TOO_LARGE,
            "PayloadTooLarge",
            "The body is larger than 128 MiB",
        )
    };
    if declared_length(request).is_some_and(|len| len > MAX_UPLOAD) {
        return Err(too_large());
    }
    let is_post = request.method() == Method::POST;
    let verb = if is_post {
        reqwest::Method::POST
    } else {
        reqwest::Method::GET
    };
    let failed = |error| ApiError::from(Error::host(host.url, error));
    let mut outgoing = host
        .request(verb, &format!("{method}?{}", request.query_string()))
        .map_err(failed)?
        .timeout(MAX_TIME);
    for (name, value) in request.headers() {
        let is_passed = REQUEST_HEADERS
            .iter()
            .any(|start| name.as_str().starts_with(start))
            && (is_post || name != header::CONTENT_LENGTH);
        if is_passed || (with_credentials && name == header::AUTHORIZATION) {
            outgoing = outgoing.header(name.as_str(), value.as_bytes());
        }
    }
    if let Some(address) = AppState::of(request)?.origin(request).address {
        outgoing = outgoing.header("x-forwarded-for", address.to_string());
    }

    // The client wants a body that can cross threads, which ours cannot.
    let (sender, mut receiver) = mpsc::channel(4);
    if is_post {
        outgoing = outgoing.body(reqwest::Body::wrap_stream(stream::poll_fn(
            move |context| receiver.poll_recv(context),
        )));
    }
    let incoming = tokio::select! {
        biased;
        true = pump(payload, sender) => return Err(too_large()),
        incoming = outgoing.send() => incoming.map_err(|error| failed(error.into()))?,
    };

    let mut response = HttpResponse::build(
        StatusCode::from_u16(incoming.status().as_u16()).unwrap_or(StatusCode::BAD_GATEWAY),
    );
    for (name, value) in incoming.headers().iter().filter(|(name, _)| {
        RESPONSE_HEADERS
            .iter()
            .any(|start| name.as_str().starts_with(start))
    }) {
        response.append_header((name.as_str(), value.as_bytes()));
    }
    // A blob is a user's own file, and this is the origin of the account pages.
    response.insert_header((
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; sandbox",
    ));
    response.insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"));
    response.insert_header((header::ACCESS_CONTROL_EXPOSE_HEADERS, "*"));
    let mut received = 0;
    Ok(
        response.streaming(incoming.bytes_stream().map(move |chunk| {
            received += chunk.as_ref().map_or(0, |chunk| chunk.len() as u64);
            chunk
                .ok()
                .filter(|_| received <= MAX_DOWNLOAD)
                .ok_or_else(|| std::io::Error::other("the answer was cut short"))
        })),
    )
}

/// Passes the body on. Returns whether it was too large. One that is cut short must not arrive as
/// if whole.
async fn pump(mut payload: Payload, sender: mpsc::Sender<std::io::Result<Bytes>>) -> bool {
    let mut sent = 0;
    while let Some(chunk) = payload.next().await {
        sent += chunk.as_ref().map_or(0, |chunk| chunk.len() as u64);
        let chunk = chunk
            .ok()
            .filter(|_| sent <= MAX_UPLOAD)
            .ok_or_else(|| std::io::Error::other("the body was cut short"));
        let is_broken = chunk.is_err();
        if sender.send(chunk).await.is_err() || is_broken {
            break;
        }
    }
    sent > MAX_UPLOAD
}
