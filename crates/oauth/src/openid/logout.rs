//! An app signs its user out (OpenID Connect RP-Initiated Logout).

use pds_accounts::apps::openid::clients::OpenIdClient;
use pds_accounts::apps::openid::tokens::IdTokenHint;
use pds_accounts::{Account, Caller};
use pds_crypto::jwt::Jwt;
use pds_i18n::{Message, message};
use pds_types::paths;
use pds_web::guards::Anyone;
use pds_web::page::{Form, Page, Row, link};
use pds_web::{Answer, PageRequest, PageResult, Refusal};
use serde::Deserialize;

use crate::answer::with_query;

/// Of the sign-in page, for a user who has no app to go back to.
const SIGNED_OUT: &str = "signed-out";
const NOBODY: &str = "nobody-signed-in";

#[derive(Deserialize)]
struct Query {
    client_id: String,
    id_token_hint: String,
    post_logout_redirect_uri: String,
    state: String,
    ui_locales: String,
    /// These two are ours, for the page that asks.
    sub: String,
    done: String,
}

/// Any site can link here, so the user is asked unless the ID token is from this very sign-in.
pub async fn begin(request: &PageRequest, _: Anyone) -> PageResult<Answer> {
    let query: Query = request.query()?;
    let (client, hint) = sender(request, &query).await?;
    let outcome = match (&client, &hint) {
        (Some(client), Some(hint)) => follow_hint(request, client, hint).await?,
        _ => accounts_here(request).await?.is_empty().then_some(NOBODY),
    };
    if let Some(destination) = outcome.and_then(|done| destination(&query, client.as_ref(), done)) {
        return Ok(Answer::GoTo(destination));
    }
    let passed_on = [
        ("client_id", client.as_ref().map_or("", |client| &client.id)),
        ("post_logout_redirect_uri", &query.post_logout_redirect_uri),
        ("state", &query.state),
        ("ui_locales", &query.ui_locales),
        ("sub", hint.as_ref().map_or("", |hint| hint.sub.as_str())),
        ("done", outcome.unwrap_or_default()),
    ];
    Ok(Answer::GoTo(link(paths::OIDC_LOGOUT_CONFIRM, &passed_on)))
}

/// Returns what has come of it, or `None` if the user must be asked.
async fn follow_hint(
    request: &PageRequest,
    client: &OpenIdClient,
    hint: &IdTokenHint,
) -> PageResult<Option<&'static str>> {
    let logins = request.accounts.openid_authorization();
    let callers = request.callers();
    let caller = callers.iter().find(|caller| *caller.did() == hint.sub);
    if caller.is_none() {
        logins
            .sign_out_where_begun(&request.requester, client, &hint.sid)
            .await?;
    }
    logins.end(&request.requester, client, &hint.sid).await?;
    if caller.is_some_and(|caller| !is_from_sign_in(hint, caller)) {
        return Ok(None);
    }
    sign_out(request, |account| account.did == hint.sub).await?;
    Ok(Some(SIGNED_OUT))
}

/// A wrong return address does not keep the user from signing out. The page names it, for the
/// operator.
pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let query: Query = request.query()?;
    let (client, _) = sender(request, &query).await?;
    let button = |account: &Account| {
        Form::new("sign-out", message!("sign-out")).hidden("did", account.did.as_str())
    };
    let mut page = Page::new(message!("sign-out")).leading_to_app();
    page = match &in_question(request, &query.sub).await?[..] {
        [] if query.done.is_empty() => page.text(message!("done-nobody-signed-in")),
        [] => page,
        [only] => page
            .text(message!("sign-out-question", handle = &only.shown_handle()))
            .form(button(only)),
        several => {
            let row = |account: &Account| {
                Row::new(Message::literal(format!("@{}", account.shown_handle())))
                    .form(button(account).quiet())
            };
            page.text(message!("sign-out-which"))
                .rows(several.iter().map(row))
                .form(Form::new("sign-out-all", message!("sign-out-all")))
        }
    };
    if destination(&query, client.as_ref(), SIGNED_OUT).is_none() {
        let reason = "post_logout_redirect_uri is not exactly one that is registered for this app";
        page = page.text(message!("error-client-settings", reason = reason));
    }
    Ok(page.link(paths::ACCOUNT, message!("go-to-account")))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    SignOut {
        did: String,
    },
    SignOutAll,
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    match action {
        Action::SignOut { did } if did.is_empty() => return Err(Refusal::bad_request()),
        Action::SignOut { did } => sign_out(request, |account| account.did.as_str() == did).await?,
        Action::SignOutAll => sign_out(request, |_| true).await?,
    }
    let query: Query = request.query()?;
    let (client, _) = sender(request, &query).await?;
    let destination = destination(&query, client.as_ref(), SIGNED_OUT);
    Ok(Answer::GoTo(
        destination.unwrap_or_else(|| sign_in_page(SIGNED_OUT)),
    ))
}

/// The app's own user, if it has named one.
async fn in_question(request: &PageRequest, sub: &str) -> PageResult<Vec<Account>> {
    let mut accounts = accounts_here(request).await?;
    accounts.retain(|account| ["", account.did.as_str()].contains(&sub));
    Ok(accounts)
}

/// Those that are signed in to this browser, and those whose logins to apps have outlived that.
async fn accounts_here(request: &PageRequest) -> PageResult<Vec<Account>> {
    let mut accounts = Vec::from_iter(request.callers().into_iter().map(|caller| caller.account));
    for account in request
        .accounts
        .openid_authorization()
        .accounts_in(&request.csrf_token)
        .await?
    {
        if accounts.iter().all(|known| known.id != account.id) {
            accounts.push(account);
        }
    }
    Ok(accounts)
}

async fn sign_out(request: &PageRequest, which: impl Fn(&Account) -> bool) -> PageResult<()> {
    for account in accounts_here(request).await?.into_iter().filter(which) {
        if request.switch_to(|held| held.id == account.id) {
            request.sign_out(&request.any_caller()?).await?;
        } else {
            let logins = request.accounts.openid_authorization();
            logins
                .sign_out_lapsed(&request.requester, &account, &request.csrf_token)
                .await?;
        }
    }
    Ok(())
}

/// A hint that does not verify counts as none: its key may just have been retired.
async fn sender(
    request: &PageRequest,
    query: &Query,
) -> PageResult<(Option<OpenIdClient>, Option<IdTokenHint>)> {
    let tokens = request.accounts.openid_tokens();
    let named = query.client_id.as_str();
    let hint = tokens.read_hint(&query.id_token_hint).await?;
    let hint = hint.filter(|hint| named.is_empty() || named == hint.aud);
    // Anyone may name a client, so even such a hint may.
    let claimed =
        Jwt::parse(&query.id_token_hint).and_then(|jwt| jwt.unverified_claims::<IdTokenHint>());
    let id = claimed
        .as_ref()
        .filter(|_| named.is_empty())
        .map_or(named, |hint| &hint.aud);
    Ok((request.accounts.openid_clients().find(id).await?, hint))
}

fn is_from_sign_in(hint: &IdTokenHint, caller: &Caller) -> bool {
    let signed_in_at = caller.authenticated_at().map(|time| time.seconds());
    *caller.did() == hint.sub && signed_in_at == Some(hint.auth_time)
}

/// `None` if the app asks for one that it may not.
fn destination(query: &Query, client: Option<&OpenIdClient>, done: &str) -> Option<String> {
    match query.post_logout_redirect_uri.as_str() {
        "" => Some(sign_in_page(done)),
        uri if client?.has_logout_uri(uri) => Some(with_query(uri, &[("state", &query.state)])),
        _ => None,
    }
}

fn sign_in_page(done: &str) -> String {
    link(paths::SIGN_IN, &[("done", done)])
}
