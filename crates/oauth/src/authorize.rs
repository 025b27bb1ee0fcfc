//! The authorization endpoint: the one that people see.

use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use pds_accounts::{Account, Caller};
use pds_types::Identifier;
use pds_web::page::{Form, Page, link};
use pds_web::{Answer, Outcome, PageRequest, Refusal};
use pds_words::{Language, words};
use secrecy::ExposeSecret;

use crate::endpoint::Call;
use crate::par::{self, REQUEST_URI_PREFIX};
use crate::permission_sets::Need;
use crate::{answer, consent, scope};

const HERE: &str = "/oauth/authorize";

pub async fn show(request: &PageRequest) -> Outcome<Answer> {
    if request.parameter("request_uri").is_empty() && !request.parameter("client_id").is_empty() {
        return take_unpushed(request).await;
    }
    let flow = Flow::of(request).await?;
    let asked = &flow.asked;
    if asked.login_hint.is_some() {
        request.switch_to(|account| flow.is_hinted(account));
    }
    if flow.prompt() == "none" {
        return flow.without_a_page().await;
    }
    request
        .accounts
        .oauth_requests()
        .note_opened(flow.id, asked)
        .await?;

    let caller = flow.user()?;
    if !flow.is_hinted(&caller.account) {
        return Ok(flow.other_account_page(&caller).into());
    }
    let is_silent = flow.prompt().is_empty()
        && asked.login_hint.is_some()
        && flow.is_recent_enough(&caller)
        && flow.is_allowed_already(&caller).await?;
    if is_silent {
        return flow.approve(&caller).await;
    }
    let mut page = consent::page(request, asked, &caller.account).await?;
    if asked.login_hint.is_none() {
        page = page.link(flow.step("/account/sign-in"), words!("use-another-account"));
    }
    Ok(page.into())
}

pub async fn decide(request: &PageRequest) -> Outcome<Answer> {
    let flow = Flow::of(request).await?;
    if request.field("do") != "allow" {
        return flow.refuse("access_denied").await;
    }
    let mut caller = flow.user()?;
    if !flow.is_hinted(&caller.account) || request.field("did") != caller.did().as_str() {
        return Err(Refusal::saying(words!("error-other-account")));
    }
    if flow.asked.needs_recent_login() {
        caller = request.recent_caller().await?;
    }
    flow.approve(&caller).await
}

/// Without a good request there is no address that can be trusted with the error, so it is shown.
async fn take_unpushed(request: &PageRequest) -> Outcome<Answer> {
    match par::take_unpushed(&Call::of_page(request)).await {
        Ok(request_uri) => Ok(Answer::GoTo(link(HERE, &[("request_uri", &request_uri)]))),
        Err(error) => Err(Refusal::saying(words!(
            "error-app-request",
            reason = error.description()
        ))),
    }
}

/// A request that is waiting for its answer, in the browser that has come with it.
struct Flow<'a> {
    request: &'a PageRequest,
    id: &'a str,
    asked: AuthorizationRequest,
}

impl<'a> Flow<'a> {
    async fn of(request: &'a PageRequest) -> Outcome<Self> {
        let id = request
            .parameter("request_uri")
            .strip_prefix(REQUEST_URI_PREFIX);
        let id = id.unwrap_or_default();
        // Our own links leave the client out, as its URL can be long.
        let is_its = |asked: &AuthorizationRequest| {
            ["", &asked.client_id].contains(&request.parameter("client_id"))
        };
        let asked = request
            .accounts
            .oauth_requests()
            .pending(id)
            .await?
            .filter(is_its);
        let asked = asked.ok_or_else(|| Refusal::saying(words!("error-request-gone")))?;
        let flow = Self { request, id, asked };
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

    fn needs_password_now(&self) -> bool {
        matches!(self.prompt(), "login" | "create")
    }

    fn is_hinted(&self, account: &Account) -> bool {
        match self.asked.login_hint.as_deref().map(str::parse) {
            Some(Ok(Identifier::Did(did))) => did == account.did,
            Some(Ok(Identifier::Handle(handle))) => Some(handle) == account.handle,
            Some(Ok(Identifier::Email(email))) => Some(email) == account.email,
            Some(Err(_)) | None => true,
        }
    }

    /// A link to an account page, which afterwards leads back here.
    fn step(&self, path: &str) -> String {
        let back = [
            ("request_uri", self.request.parameter("request_uri")),
            ("ui_locales", self.language().map_or("", Language::code)),
            (
                "chosen",
                if self.prompt() == "select_account" {
                    "1"
                } else {
                    ""
                },
            ),
        ];
        let query = [
            ("next", &*link(HERE, &back)),
            (
                "identifier",
                self.asked.login_hint.as_deref().unwrap_or_default(),
            ),
            ("afresh", if self.needs_password_now() { "1" } else { "" }),
        ];
        link(path, &query)
    }

    /// The signed-in user, once they have done what the app's `prompt` asks.
    fn user(&self) -> Outcome<Caller> {
        let has_chosen =
            self.prompt() != "select_account" || !self.request.parameter("chosen").is_empty();
        let is_ready = |caller: &Caller| {
            has_chosen
                && (!self.needs_password_now() || caller.signed_in_since(self.asked.pushed_at))
        };
        let step = match self.request.any_caller().ok().filter(is_ready) {
            Some(caller)
                if caller.account.status.is_active() || caller.account.awaits_confirmation() =>
            {
                return self.request.caller();
            }
            Some(caller) if self.is_hinted(&caller.account) => "/account/status",
            None if self.prompt() == "create" => "/account/sign-up",
            _ => "/account/sign-in",
        };
        Err(Refusal::GoTo(self.step(step)))
    }

    fn is_recent_enough(&self, caller: &Caller) -> bool {
        !self.asked.needs_recent_login()
            || caller
                .require_recent_login(self.request.accounts.now())
                .is_ok()
    }

    /// Anyone can pose as a public client, and a program on the device can take a redirect to itself.
    async fn is_allowed_already(&self, caller: &Caller) -> Outcome<bool> {
        let accounts = &self.request.accounts;
        let is_trusted = accounts
            .config()
            .trusted_clients
            .contains(&self.asked.client_id)
            && self.asked.redirect_uri.starts_with("https:");
        let is_who_it_says = self.asked.client_key.is_some() || is_trusted;
        Ok(is_who_it_says && accounts.grants().has_allowed(caller, &self.asked).await?)
    }

    /// For `prompt=none`.
    async fn without_a_page(&self) -> Outcome<Answer> {
        let caller = self.request.caller().ok();
        let Some(caller) = caller.filter(|caller| self.is_hinted(&caller.account)) else {
            return self.refuse("login_required").await;
        };
        if self.asked.login_hint.is_none() && self.request.callers().len() > 1 {
            self.refuse("account_selection_required").await
        } else if !self.is_allowed_already(&caller).await? {
            self.refuse("consent_required").await
        } else if !self.is_recent_enough(&caller) {
            self.refuse("login_required").await
        } else {
            self.approve(&caller).await
        }
    }

    fn other_account_page(&self, caller: &Caller) -> Page {
        let wanted = self.asked.login_hint.as_deref().unwrap_or_default();
        Page::new(words!("use-another-account"))
            .leading_to_app()
            .text(words!(
                "other-account-text",
                handle = &caller.account.shown_handle(),
                wanted = wanted
            ))
            .link(
                self.step("/account/sign-in"),
                words!("sign-in-as", wanted = wanted),
            )
            .form(Form::new("deny", words!("cancel")).quiet())
    }

    async fn approve(&self, caller: &Caller) -> Outcome<Answer> {
        let Self { request, id, asked } = self;
        // From now on a refresh needs them, even while their publishers are down.
        scope::sets_in(
            &Call::of_page(request),
            asked.scope_as_asked(),
            Need::Granted,
        )
        .await?;
        let shares_email = !request.is_unticked(consent::SHARE_EMAIL);
        let code = request
            .accounts
            .grants()
            .approve(caller, (*id).to_owned(), shares_email)
            .await?;
        Ok(answer::to_app(
            request,
            asked,
            ("code", code.expose_secret()),
        ))
    }

    async fn refuse(&self, error: &str) -> Outcome<Answer> {
        let requests = self.request.accounts.oauth_requests();
        requests.deny(self.id.to_owned()).await?;
        Ok(answer::to_app(self.request, &self.asked, ("error", error)))
    }
}
