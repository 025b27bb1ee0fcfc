//! The authorization endpoint: the one that people see.

use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use pds_accounts::{Account, Caller, Error};
use pds_types::{Identifier, Permissions};
use pds_web::page::{Form, Page, link};
use pds_web::{Answer, Outcome, PageRequest, Refusal};
use secrecy::ExposeSecret;

use crate::consent;
use crate::par::REQUEST_URI_PREFIX;

/// The pushed request. Without a good one there is no address that can be trusted with the error,
/// so it is shown here.
async fn pending(request: &PageRequest) -> Outcome<(&str, AuthorizationRequest)> {
    let id = request
        .parameter("request_uri")
        .strip_prefix(REQUEST_URI_PREFIX)
        .unwrap_or_default();
    let asked = request
        .accounts
        .oauth_requests()
        .pending(id)
        .await?
        .filter(|asked| asked.client_id == request.parameter("client_id"));
    let gone = || {
        Error::invalid_request(
            "This sign-in request is unknown, expired or answered already. Go back to the app and \
             start again",
        )
    };
    Ok((id, asked.ok_or_else(gone)?))
}

fn is_hinted(asked: &AuthorizationRequest, account: &Account) -> bool {
    match asked.login_hint.as_deref().map(str::parse) {
        Some(Ok(Identifier::Did(did))) => did == account.did,
        Some(Ok(Identifier::Handle(handle))) => Some(handle) == account.handle,
        Some(Ok(Identifier::Email(email))) => Some(email) == account.email,
        Some(Err(_)) | None => true,
    }
}

fn sign_in_link(request: &PageRequest, asked: &AuthorizationRequest) -> String {
    link(
        "/account/sign-in",
        &[
            ("next", &request.url),
            (
                "identifier",
                asked.login_hint.as_deref().unwrap_or_default(),
            ),
        ],
    )
}

/// The signed-in user, who has signed in or up for this very request if the client asked for that.
fn user(request: &PageRequest, asked: &AuthorizationRequest) -> Outcome<Caller> {
    let prompt = asked.prompt.as_deref();
    let caller = request
        .is_signed_in()
        .then(|| request.caller())
        .transpose()?;
    let is_recent = |caller: &Caller| {
        !matches!(prompt, Some("login" | "create")) || caller.gave_password_since(asked.pushed_at)
    };
    caller.filter(is_recent).ok_or_else(|| match prompt {
        Some("create") => Refusal::GoTo(link("/account/sign-up", &[("next", &request.url)])),
        _ => Refusal::GoTo(sign_in_link(request, asked)),
    })
}

/// `iss` tells the client which server is answering (RFC 9207).
fn back_to_client(
    request: &PageRequest,
    asked: &AuthorizationRequest,
    answer: (&str, &str),
) -> Answer {
    let query = link(
        "",
        &[
            answer,
            ("state", &asked.state),
            ("iss", &request.accounts.config().public_url),
        ],
    );
    let separator = match asked.answer_in_fragment {
        true => '#',
        false if asked.redirect_uri.contains('?') => '&',
        false => '?',
    };
    Answer::GoTo(format!(
        "{}{separator}{}",
        asked.redirect_uri,
        query.trim_start_matches('?')
    ))
}

pub async fn show(request: &PageRequest) -> Outcome<Answer> {
    let (id, asked) = pending(request).await?;
    // Nothing is ever granted without being shown.
    if asked.prompt.as_deref() == Some("none") {
        request
            .accounts
            .oauth_requests()
            .deny(id.to_owned())
            .await?;
        return Ok(back_to_client(
            request,
            &asked,
            (
                "error",
                if request.is_signed_in() {
                    "consent_required"
                } else {
                    "login_required"
                },
            ),
        ));
    }
    request
        .accounts
        .oauth_requests()
        .note_opened(id, &asked)
        .await?;
    let account = user(request, &asked)?.account;
    let handle = account.shown_handle();
    let deny = Form::new("deny", "Deny").quiet();
    let scheme = asked.redirect_uri.split(':').next().unwrap_or_default();
    if !is_hinted(&asked, &account) {
        let wanted = asked.login_hint.as_deref().unwrap_or_default();
        let page = Page::new("Switch account").text(format!(
            "You are signed in as @{handle}, but the app asked for {wanted}."
        ));
        return Ok(page
            .link(
                sign_in_link(request, &asked),
                format!("Sign in as {wanted}"),
            )
            .form(deny)
            .redirecting_to(scheme)
            .into());
    }

    // A development client's URL holds only its settings, and says nothing of who made it.
    let (introduction, address) = match asked.client_id.starts_with("http:") {
        true => (
            format!(
                "A program on your own device wants to use @{handle}. Allow it only if you have \
                 just started it."
            ),
            "http://localhost",
        ),
        false => (
            format!(
                "The app at this address wants to use @{handle}. Allow it only if you know the \
                 address."
            ),
            asked.client_id.as_str(),
        ),
    };
    let allow = Form::new("allow", "Allow").hidden("did", account.did.as_str());
    let page = Page::signed_in("Allow this app?")
        .redirecting_to(scheme)
        .text(introduction)
        .literal([address])
        .heading("It will be able to")
        .rows(
            Permissions::known_in(&asked.scope)
                .0
                .iter()
                .map(consent::describe),
        )
        .form(if asked.needs_recent_login() {
            allow.sensitive()
        } else {
            allow
        })
        .form(deny);
    Ok(if asked.login_hint.is_none() {
        page.link(sign_in_link(request, &asked), "Use another account")
    } else {
        page
    }
    .into())
}

pub async fn decide(request: &PageRequest) -> Outcome<Answer> {
    let (id, asked) = pending(request).await?;
    if request.field("do") != "allow" {
        request
            .accounts
            .oauth_requests()
            .deny(id.to_owned())
            .await?;
        return Ok(back_to_client(request, &asked, ("error", "access_denied")));
    }
    let caller = user(request, &asked)?;
    // Another tab may have switched accounts since the page was shown.
    if !is_hinted(&asked, &caller.account) || request.field("did") != caller.did().as_str() {
        return Err(Error::invalid_request(
            "You are now signed in to another account. Check it before you go on",
        )
        .into());
    }
    let caller = if asked.needs_recent_login() {
        request.recent_caller().await?
    } else {
        caller
    };
    let code = request
        .accounts
        .grants()
        .approve(&caller, id.to_owned(), true)
        .await?;
    Ok(back_to_client(
        request,
        &asked,
        ("code", code.expose_secret()),
    ))
}
