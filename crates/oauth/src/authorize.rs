//! The authorization endpoint: the one that people see.

use pds_accounts::Caller;
use pds_accounts::sessions::oauth_requests::{AuthorizationRequest, REQUEST_URI_PREFIX};
use pds_i18n::{Language, message};
use pds_types::paths;
use pds_web::guards::Anyone;
use pds_web::page::link;
use pds_web::{Answer, PageRequest, PageResult, Refusal, Tick};
use secrecy::ExposeSecret;
use serde::Deserialize;

use crate::answer::ReturnAddress;
use crate::definitions::Need;
use crate::endpoint::OAuthCall;
use crate::par;
use crate::sign_in::{CHOSEN, SignIn};
use crate::{consent, scope, space_consent};

#[derive(Deserialize)]
struct Query {
    client_id: String,
    request_uri: String,
}

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Answer> {
    let query: Query = request.query()?;
    if query.request_uri.is_empty() && !query.client_id.is_empty() {
        return take_unpushed(request).await;
    }
    let flow = Flow::of(request).await?;
    let asked = &flow.asked;
    let sign_in = flow.sign_in();
    if asked.login_hint.is_some() {
        request.switch_to(|account| sign_in.is_hinted(account));
    }
    if flow.prompt() == "none" {
        return flow.without_a_page().await;
    }
    request
        .accounts
        .oauth_requests()
        .note_opened(&flow.id, asked)
        .await?;

    let caller = sign_in.user()?;
    if !sign_in.is_hinted(&caller.account) {
        return Ok(sign_in.other_account_page(&caller).into());
    }
    let is_silent = flow.prompt().is_empty()
        && asked.login_hint.is_some()
        && flow.is_recent_enough(&caller)
        && flow.is_allowed_already(&caller).await?;
    if is_silent {
        return flow.approve(&caller, true).await;
    }
    let mut page = consent::page(request, asked, &caller.account).await?;
    if asked.login_hint.is_none() {
        page = page.link(
            sign_in.step(paths::SIGN_IN),
            message!("use-another-account"),
        );
    }
    Ok(page.into())
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Allow {
        did: String,
        share_email: Tick,
        share_email_offered: Tick,
        all_spaces: Tick,
    },
    #[serde(alias = "")]
    Deny,
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    let flow = Flow::of(request).await?;
    let Action::Allow {
        did,
        share_email,
        share_email_offered,
        all_spaces,
    } = action
    else {
        return flow.refuse("access_denied").await;
    };
    let sign_in = flow.sign_in();
    let mut caller = sign_in.user()?;
    if !sign_in.is_hinted(&caller.account) || did != caller.did().as_str() {
        return Err(Refusal::saying(message!("error-other-account")));
    }
    space_consent::require_acknowledgement(&flow.asked, all_spaces)?;
    if flow.asked.needs_recent_login() {
        caller = request.recent_caller().await?;
    }
    let shares_email = !share_email.was_cleared(share_email_offered);
    flow.approve(&caller, shares_email).await
}

/// Without a good request there is no address that can be trusted with the error, so it is shown.
async fn take_unpushed(request: &PageRequest) -> PageResult<Answer> {
    match par::take_unpushed(&OAuthCall::of_page(request)).await {
        Ok(request_uri) => Ok(Answer::GoTo(link(
            paths::OAUTH_AUTHORIZE,
            &[("request_uri", &request_uri)],
        ))),
        Err(error) => Err(Refusal::saying(message!(
            "error-app-request",
            reason = error.description()
        ))),
    }
}

/// A request that is waiting for its answer, in the browser that has come with it.
struct Flow<'a> {
    request: &'a PageRequest,
    id: String,
    asked: AuthorizationRequest,
}

impl<'a> Flow<'a> {
    async fn of(request: &'a PageRequest) -> PageResult<Self> {
        let query: Query = request.query()?;
        let id = query.request_uri.strip_prefix(REQUEST_URI_PREFIX);
        let id = id.unwrap_or_default();
        // Our own links leave the client out, as its URL can be long.
        let is_its = |asked: &AuthorizationRequest| {
            ["", &asked.client_id].contains(&query.client_id.as_str())
        };
        let asked = request
            .accounts
            .oauth_requests()
            .pending(id)
            .await?
            .filter(is_its);
        let asked = asked.ok_or(Refusal::RequestGone)?;
        let flow = Self {
            request,
            id: id.to_owned(),
            asked,
        };
        if let Some(language) = flow.language() {
            request.language.set(language);
        }
        Ok(flow)
    }

    fn prompt(&self) -> &str {
        self.asked.prompt.as_deref().unwrap_or_default()
    }

    fn language(&self) -> Option<Language> {
        Language::first_of(self.asked.ui_locales.as_deref()?)
    }

    fn sign_in(&self) -> SignIn<'_> {
        let offers_a_choice = self.prompt() == "select_account";
        let request_uri = format!("{REQUEST_URI_PREFIX}{}", self.id);
        let back = [
            ("request_uri", request_uri.as_str()),
            ("ui_locales", self.language().map_or("", Language::code)),
            (CHOSEN, if offers_a_choice { "1" } else { "" }),
        ];
        SignIn {
            request: self.request,
            back: link(paths::OAUTH_AUTHORIZE, &back),
            hint: self.asked.login_hint.as_deref(),
            fresh_since: matches!(self.prompt(), "login" | "create")
                .then_some(self.asked.pushed_at),
            offers_a_choice,
            begins_with_sign_up: self.prompt() == "create",
        }
    }

    fn is_recent_enough(&self, caller: &Caller) -> bool {
        !self.asked.needs_recent_login()
            || caller
                .require_recent_login(self.request.accounts.now())
                .is_ok()
    }

    /// Anyone can pose as a public client, and a program on the device can take a redirect to itself.
    async fn is_allowed_already(&self, caller: &Caller) -> PageResult<bool> {
        let accounts = &self.request.accounts;
        let is_trusted = accounts
            .config()
            .trusted_clients
            .contains(&self.asked.client_id)
            && self.asked.redirect_uri.starts_with("https:");
        let is_who_it_says = self.asked.client_key.is_some() || is_trusted;
        Ok(is_who_it_says
            && accounts
                .oauth_authorization()
                .has_allowed(caller, &self.asked)
                .await?)
    }

    /// For `prompt=none`.
    async fn without_a_page(&self) -> PageResult<Answer> {
        let caller = self.request.caller().ok();
        let Some(caller) = caller.filter(|caller| self.sign_in().is_hinted(&caller.account)) else {
            return self.refuse("login_required").await;
        };
        if self.asked.login_hint.is_none() && self.request.callers().len() > 1 {
            self.refuse("account_selection_required").await
        } else if !self.is_allowed_already(&caller).await? {
            self.refuse("consent_required").await
        } else if !self.is_recent_enough(&caller) {
            self.refuse("login_required").await
        } else {
            self.approve(&caller, true).await
        }
    }

    async fn approve(&self, caller: &Caller, shares_email: bool) -> PageResult<Answer> {
        let Self { request, id, asked } = self;
        // From now on a refresh needs its lexicons, even while their publishers are down.
        scope::expand(
            &OAuthCall::of_page(request),
            asked.scope_as_asked(),
            Need::Granted,
        )
        .await?;
        let code = request
            .accounts
            .oauth_authorization()
            .approve(caller, id.clone(), shares_email)
            .await?;
        Ok(self.answer(("code", code.expose_secret())))
    }

    async fn refuse(&self, error: &str) -> PageResult<Answer> {
        let requests = self.request.accounts.oauth_requests();
        requests.deny(self.id.clone()).await?;
        Ok(self.answer(("error", error)))
    }

    fn answer(&self, outcome: (&'static str, &str)) -> Answer {
        self.request.forget_waiting_app();
        let address = ReturnAddress {
            uri: &self.asked.redirect_uri,
            mode: self.asked.response_mode(),
            state: &self.asked.state,
            issuer: self.request.accounts.config().public_url.clone(),
        };
        address.answer(&[outcome])
    }
}
