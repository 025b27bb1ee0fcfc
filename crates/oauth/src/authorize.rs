//! The authorization endpoint: the one that people see.

use pds_accounts::sessions::oauth_grants::Terms;
use pds_accounts::{Account, Caller, Error};
use pds_types::{Identifier, Permissions};
use pds_web::page::{Form, Page, Row, link};
use pds_web::{Answer, Outcome, Refusal, Visit};
use secrecy::ExposeSecret;

use crate::consent;
use crate::par::REQUEST_URI_PREFIX;

/// The pushed request. Without a good one there is no address that can be trusted with the error, so it is shown here.
async fn pending(visit: &Visit) -> Outcome<(&str, Terms)> {
    let id = visit
        .parameter("request_uri")
        .strip_prefix(REQUEST_URI_PREFIX)
        .unwrap_or_default();
    let terms = visit
        .accounts
        .grants()
        .pending(id)
        .await?
        .filter(|terms| terms.client_id == visit.parameter("client_id"));
    let gone = || {
        Error::invalid_request(
            "This sign-in request is unknown, expired or answered already. Go back to the app and start again",
        )
    };
    Ok((id, terms.ok_or_else(gone)?))
}

fn is_hinted(terms: &Terms, account: &Account) -> bool {
    match terms.login_hint.as_deref().map(str::parse) {
        Some(Ok(Identifier::Did(did))) => did == account.did,
        Some(Ok(Identifier::Handle(handle))) => Some(handle) == account.handle,
        Some(Ok(Identifier::Email(email))) => Some(email) == account.email,
        Some(Err(_)) | None => true,
    }
}

fn sign_in_link(visit: &Visit, terms: &Terms) -> String {
    link(
        "/account/sign-in",
        &[
            ("next", &visit.url),
            (
                "identifier",
                terms.login_hint.as_deref().unwrap_or_default(),
            ),
        ],
    )
}

/// The signed-in user, who has signed in or up for this very request if the client asked for that.
fn user(visit: &Visit, terms: &Terms) -> Outcome<Caller> {
    let prompt = terms.prompt.as_deref();
    let caller = visit.is_signed_in().then(|| visit.caller()).transpose()?;
    let is_recent = |caller: &Caller| {
        !matches!(prompt, Some("login" | "create")) || caller.gave_password_since(terms.pushed_at)
    };
    caller.filter(is_recent).ok_or_else(|| match prompt {
        Some("create") => Refusal::GoTo(link("/account/sign-up", &[("next", &visit.url)])),
        _ => Refusal::GoTo(sign_in_link(visit, terms)),
    })
}

/// `iss` tells the client which server is answering (RFC 9207).
fn back_to_client(visit: &Visit, terms: &Terms, answer: (&str, &str)) -> Answer {
    let query = link(
        "",
        &[
            answer,
            ("state", &terms.state),
            ("iss", &visit.accounts.config.public_url),
        ],
    );
    let separator = match terms.answer_in_fragment {
        true => '#',
        false if terms.redirect_uri.contains('?') => '&',
        false => '?',
    };
    Answer::GoTo(format!(
        "{}{separator}{}",
        terms.redirect_uri,
        query.trim_start_matches('?')
    ))
}

pub async fn show(visit: &Visit) -> Outcome<Answer> {
    let (id, terms) = pending(visit).await?;
    // Nothing is ever granted without being shown.
    if terms.prompt.as_deref() == Some("none") {
        visit.accounts.grants().deny(id).await?;
        return Ok(back_to_client(
            visit,
            &terms,
            (
                "error",
                if visit.is_signed_in() {
                    "consent_required"
                } else {
                    "login_required"
                },
            ),
        ));
    }
    let account = user(visit, &terms)?.account;
    let (handle, deny) = (account.shown_handle(), Form::new("deny", "Deny").quiet());
    let scheme = terms.redirect_uri.split(':').next().unwrap_or_default();
    if !is_hinted(&terms, &account) {
        let wanted = terms.login_hint.as_deref().unwrap_or_default();
        let page = Page::new("Switch account").text(format!(
            "You are signed in as @{handle}, but the app asked for {wanted}."
        ));
        return Ok(page
            .link(sign_in_link(visit, &terms), format!("Sign in as {wanted}"))
            .form(deny)
            .redirecting_to(scheme)
            .into());
    }

    // A development client's URL holds only its settings, and says nothing of who made it.
    let (introduction, address) = match terms.client_id.starts_with("http:") {
        true => (
            format!(
                "A program on your own device wants to use @{handle}. Allow it only if you have just started it."
            ),
            "http://localhost",
        ),
        false => (
            format!(
                "The app at this address wants to use @{handle}. Allow it only if you know the address."
            ),
            terms.client_id.as_str(),
        ),
    };
    let set = |(nsid, title): &(String, String)| {
        Row::new(format!("The set {nsid}")).detail(format!(
            "Its author calls it “{title}”. What it allows is listed above."
        ))
    };
    let allow = Form::new("allow", "Allow").hidden("did", account.did.as_str());
    let page = Page::signed_in("Allow this app?")
        .redirecting_to(scheme)
        .text(introduction)
        .literal([address])
        .heading("It will be able to")
        .rows(
            Permissions::known_in(&terms.scope)
                .0
                .iter()
                .map(consent::describe)
                .chain(terms.sets.iter().map(set)),
        )
        .form(if terms.need_recent_login() {
            allow.sensitive()
        } else {
            allow
        })
        .form(deny);
    Ok(if terms.login_hint.is_none() {
        page.link(sign_in_link(visit, &terms), "Use another account")
    } else {
        page
    }
    .into())
}

pub async fn decide(visit: &Visit) -> Outcome<Answer> {
    let (id, terms) = pending(visit).await?;
    if visit.field("do") != "allow" {
        visit.accounts.grants().deny(id).await?;
        return Ok(back_to_client(visit, &terms, ("error", "access_denied")));
    }
    let caller = user(visit, &terms)?;
    // Another tab may have switched accounts since the page was shown.
    if !is_hinted(&terms, &caller.account) || visit.field("did") != caller.did().as_str() {
        return Err(Error::invalid_request(
            "You are now signed in to another account. Check it before you go on",
        )
        .into());
    }
    let caller = if terms.need_recent_login() {
        visit.fresh_caller().await?
    } else {
        caller
    };
    let code = visit.accounts.grants().approve(&caller, id).await?;
    Ok(back_to_client(
        visit,
        &terms,
        ("code", code.expose_secret()),
    ))
}
