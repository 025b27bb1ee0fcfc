//! A form that is sent twice does its work once, and both times gets the first answer.
//!
//! Each rendering of a form has a random `form_id`. So a double tap or a reload sends the same
//! content, and opening the page again to do the same thing again does not.

use actix_web::HttpResponse;
use actix_web::body::MessageBody;
use actix_web::http::StatusCode;
use pds_accounts::Error;
use pds_accounts::foundation::submissions::{Reloadable, Submission, Turn};
use pds_i18n::message;
use pds_middleware::ApiResult;
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};

use crate::cookies::Cookies;
use crate::refusal::{PageResult, Refusal};
use crate::request::PageRequest;
use crate::signed_in::{self, BrowserSession};

/// `work` gives the response, and whether the form was taken.
pub(crate) async fn run(
    request: &PageRequest,
    work: impl Future<Output = ApiResult<(HttpResponse, bool)>>,
) -> PageResult<HttpResponse> {
    if request.extras.form_id.is_empty() {
        return Ok(work.await?.0);
    }
    // The form has this browser's CSRF token in it.
    let content = serde_json::to_string(&(&request.url, &request.form)).map_err(Error::internal)?;
    match request.accounts.submissions().take_turn(&content).await? {
        Turn::First(submission) => first_time(request, submission, work).await,
        Turn::Answered(kept) => {
            let kept = serde_json::from_slice(kept.expose_secret()).map_err(Error::internal)?;
            again(request, kept).await
        }
        Turn::Spent => Err(sent_already()),
        Turn::UnderWay => Err(Refusal::conflict(message!("error-under-way"))),
    }
}

#[derive(Serialize, Deserialize)]
struct KeptAnswer {
    status: u16,
    headers: Vec<(String, String)>,
    html: String,
    /// The tokens of the browser's sessions.
    sessions_before: Vec<String>,
    sessions_after: Vec<String>,
}

async fn first_time(
    request: &PageRequest,
    submission: Submission,
    work: impl Future<Output = ApiResult<(HttpResponse, bool)>>,
) -> PageResult<HttpResponse> {
    let submissions = request.accounts.submissions();
    let (sessions_before, outcome) = (held_tokens(request), work.await);
    let sessions_after = request.session_tokens();
    // Checking a password replaces the cookie, so a browser that missed that answer is signed out.
    let has_a_new_cookie = sessions_after
        .iter()
        .any(|token| !sessions_before.contains(token));
    let (response, was_taken) = match outcome {
        Ok((response, was_taken)) if was_taken || has_a_new_cookie => (response, was_taken),
        refused => {
            warn_if_failed(submissions.forget(submission).await);
            return Ok(refused?.0);
        }
    };

    let reloadable = match was_taken && response.status().is_success() {
        true if !sessions_after.is_empty() => Reloadable::Yes,
        _ => Reloadable::No,
    };
    let kept = KeptAnswer::of(response, sessions_before, sessions_after);
    let json = serde_json::to_vec(&kept).map_err(Error::internal)?;
    warn_if_failed(submissions.keep_answer(submission, &json, reloadable).await);
    kept.into_response()
}

/// The work is done either way, and its answer may hold a secret that is shown only once.
fn warn_if_failed(outcome: pds_accounts::Result<()>) {
    if let Err(error) = outcome {
        tracing::warn!(%error, "could not note that a form was answered");
    }
}

/// Not once the browser has signed out or switched accounts: the next person at it must not see a
/// secret, and the old cookies would replace newer ones.
async fn again(request: &PageRequest, kept: KeptAnswer) -> PageResult<HttpResponse> {
    let held = held_tokens(request);
    if held != kept.sessions_before && held != kept.sessions_after {
        return Err(sent_already());
    }
    if let Some(token) = kept.sessions_after.first() {
        let (accounts, requester) = (&request.accounts, &request.requester);
        let session = BrowserSession::resume(accounts, token.as_str().into(), requester).await?;
        session.ok_or_else(sent_already)?;
    }
    kept.into_response()
}

fn held_tokens(request: &PageRequest) -> Vec<String> {
    let cookies = Cookies::of(request.accounts.config());
    let held = signed_in::held_tokens(cookies, &request.http).filter(|_| !request.is_in_an_app);
    held.map(str::to_owned).collect()
}

fn sent_already() -> Refusal {
    Refusal::conflict(message!("error-sent-already"))
}

impl KeptAnswer {
    fn of(
        response: HttpResponse,
        sessions_before: Vec<String>,
        sessions_after: Vec<String>,
    ) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (head, body) = response.into_parts();
        let headers = head.headers().iter();
        Self {
            status: head.status().as_u16(),
            headers: headers
                .map(|(name, value)| (name.to_string(), text(value.as_bytes())))
                .collect(),
            html: text(&body.try_into_bytes().unwrap_or_default()),
            sessions_before,
            sessions_after,
        }
    }

    fn into_response(self) -> PageResult<HttpResponse> {
        let status = StatusCode::from_u16(self.status).map_err(Error::internal)?;
        let mut response = HttpResponse::build(status);
        for header in self.headers {
            response.append_header(header);
        }
        Ok(response.body(self.html))
    }
}
