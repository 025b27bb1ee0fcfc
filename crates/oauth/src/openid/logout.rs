//! An app signs its user out (OpenID Connect RP-Initiated Logout).

use pds_accounts::apps::openid::clients::Client;
use pds_accounts::apps::openid::tokens::IdTokenHint;
use pds_accounts::{Account, Caller};
use pds_web::page::{Form, Page, link};
use pds_web::{Answer, Outcome, PageRequest};
use pds_words::words;

use crate::answer::with_query;

pub const CONFIRM: &str = "/oidc/logout/confirm";
const SIGNED_OUT: &str = "/account/sign-in?done=signed-out";
const RETURN_URI: &str = "post_logout_redirect_uri";

/// Any site can link here, so the user is asked unless the ID token is from this very sign-in.
pub async fn begin(request: &PageRequest) -> Outcome<Answer> {
    let (client, hint) = sender(request).await?;
    let destination = destination(request, client.as_ref());
    let mut is_signed_in = !request.callers().is_empty() || !lapsed(request).await?.is_empty();
    if let (Some(client), Some(hint)) = (&client, &hint) {
        request
            .accounts
            .openid_logins()
            .end(&request.origin, client, &hint.sid)
            .await?;
        sign_out_lapsed(request, |account| account.did == hint.sub).await?;
        is_signed_in = request.switch_to(|account| account.did == hint.sub);
        let caller = request
            .any_caller()
            .ok()
            .filter(|caller| is_from_sign_in(hint, caller));
        if let Some(caller) = caller {
            request.sign_out(&caller).await?;
            is_signed_in = false;
        }
    }
    if let Some(destination) = destination.filter(|_| !is_signed_in) {
        return Ok(Answer::GoTo(destination));
    }
    let query = [
        ("client_id", client.as_ref().map_or("", |client| &client.id)),
        (RETURN_URI, request.parameter(RETURN_URI)),
        ("state", request.parameter("state")),
        ("ui_locales", request.parameter("ui_locales")),
        ("ended", if is_signed_in { "" } else { "1" }),
    ];
    Ok(Answer::GoTo(link(CONFIRM, &query)))
}

/// A wrong return address does not keep the user from signing out. The page names it, for the
/// operator.
pub async fn ask(request: &PageRequest) -> Outcome<Page> {
    let (client, _) = sender(request).await?;
    let account = match request.any_caller() {
        _ if !request.parameter("ended").is_empty() => None,
        Ok(caller) => Some(caller.account),
        Err(_) => lapsed(request).await?.pop(),
    };
    let mut page = Page::new(words!("sign-out")).leading_to_app();
    page = match &account {
        Some(account) => page
            .text(words!(
                "sign-out-question",
                handle = &account.shown_handle()
            ))
            .form(
                Form::new("sign-out", words!("sign-out")).hidden("shown_to", account.did.as_str()),
            ),
        None => page.text(words!("done-signed-out")),
    };
    if destination(request, client.as_ref()).is_none() {
        let reason = "post_logout_redirect_uri is not exactly one that is registered for this app";
        page = page.text(words!("error-client-settings", reason = reason));
    }
    Ok(page.link("/account", words!("go-to-account")))
}

pub async fn confirm(request: &PageRequest) -> Outcome<Answer> {
    if let Ok(caller) = request.any_caller() {
        request.sign_out(&caller).await?;
    }
    sign_out_lapsed(request, |_| true).await?;
    let (client, _) = sender(request).await?;
    let destination = destination(request, client.as_ref());
    Ok(Answer::GoTo(
        destination.unwrap_or_else(|| SIGNED_OUT.to_owned()),
    ))
}

/// The accounts that are no longer signed in to this browser, while their logins to apps go on.
async fn lapsed(request: &PageRequest) -> Outcome<Vec<Account>> {
    let logins = request.accounts.openid_logins();
    let mut accounts = logins.accounts_in(&request.browser_id).await?;
    let callers = request.callers();
    accounts.retain(|account| callers.iter().all(|caller| *caller.did() != account.did));
    Ok(accounts)
}

async fn sign_out_lapsed(request: &PageRequest, which: impl Fn(&Account) -> bool) -> Outcome<()> {
    let logins = request.accounts.openid_logins();
    for account in lapsed(request).await?.into_iter().filter(which) {
        logins
            .sign_out_lapsed(&request.origin, &account, &request.browser_id)
            .await?;
    }
    Ok(())
}

/// A hint that does not verify counts as none: its key may just have been retired.
async fn sender(request: &PageRequest) -> Outcome<(Option<Client>, Option<IdTokenHint>)> {
    let tokens = request.accounts.openid_tokens();
    let named = request.parameter("client_id");
    let hint = tokens.read_hint(request.parameter("id_token_hint")).await?;
    let hint = hint.filter(|hint| named.is_empty() || named == hint.aud);
    let id = hint.as_ref().map_or(named, |hint| &hint.aud);
    Ok((request.accounts.openid_clients().find(id).await?, hint))
}

fn is_from_sign_in(hint: &IdTokenHint, caller: &Caller) -> bool {
    let signed_in_at = caller.authenticated_at().map(|time| time.seconds());
    *caller.did() == hint.sub && signed_in_at == Some(hint.auth_time)
}

/// `None` if the app asks for one that it may not.
fn destination(request: &PageRequest, client: Option<&Client>) -> Option<String> {
    match request.parameter(RETURN_URI) {
        "" => Some(SIGNED_OUT.to_owned()),
        uri if client?.has_logout_uri(uri) => {
            Some(with_query(uri, &[("state", request.parameter("state"))]))
        }
        _ => None,
    }
}
