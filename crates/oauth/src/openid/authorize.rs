//! The authorization endpoint. A user who is signed in usually passes it without seeing a page.

use pds_accounts::Caller;
use pds_accounts::apps::openid::clients::OpenIdClient;
use pds_accounts::apps::openid::request::OpenIdRequest;
use pds_accounts::sessions::oauth_requests::ResponseMode;
use pds_i18n::{Language, Message, message};
use pds_types::{Did, paths};
use pds_web::guards::Anyone;
use pds_web::page::{AppCard, Form, Page, Row, link};
use pds_web::{Answer, PageRequest, PageResult, Refusal};
use secrecy::ExposeSecret;
use serde::Deserialize;

use super::parameters;
use crate::answer::ReturnAddress;
use crate::sign_in::SignIn;

/// What our own steps pass on.
#[derive(Deserialize)]
struct Query {
    /// Sealed.
    request: String,
    ui_locales: String,
}

pub async fn begin(request: &PageRequest, _: Anyone) -> PageResult<Answer> {
    let query: parameters::Query = request.query()?;
    let client = parameters::client_of(request, &query).await?;
    let asked = match parameters::check(request, &query, &client).await {
        Ok(asked) => asked,
        Err(error) => {
            let address = ReturnAddress {
                uri: &query.redirect_uri,
                mode: parameters::response_mode(&query).unwrap_or(ResponseMode::Query),
                state: &query.state,
                issuer: request.accounts.config().openid_issuer(),
            };
            return Ok(address.answer(&[
                ("error", error.code()),
                ("error_description", error.description()),
            ]));
        }
    };
    let sealed = request
        .accounts
        .openid_authorization()
        .seal_request(&asked)?;
    let flow = Flow {
        request,
        client,
        asked,
        sealed,
        language: Language::first_of(&request.query::<Query>()?.ui_locales),
    };

    let sign_in = flow.sign_in();
    // No page will show which account is about to be used, so any doubt calls for a choice.
    let is_ambiguous = match sign_in.hint {
        Some(_) => {
            !request.switch_to(|account| sign_in.is_hinted(account))
                && !request.callers().is_empty()
        }
        None => request.must_ask_which_account(),
    };
    if flow.asked.has_prompt("none") {
        return flow.without_a_page(is_ambiguous).await;
    }
    let offers_a_choice = is_ambiguous || flow.asked.has_prompt("select_account");
    let sign_in = SignIn {
        offers_a_choice,
        ..sign_in
    };
    let caller = sign_in.user()?;
    match flow.obstacle(&caller).await? {
        None => flow.approve(&caller).await,
        Some(_) => Ok(Answer::GoTo(sign_in.back)),
    }
}

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Answer> {
    let flow = Flow::resumed(request).await?;
    let sign_in = flow.sign_in();
    let caller = sign_in.user()?;
    let page = match flow.obstacle(&caller).await? {
        None => return flow.approve(&caller).await,
        Some(Obstacle::OtherAccount) => return Ok(sign_in.other_account_page(&caller).into()),
        Some(Obstacle::NotAMember) => flow.not_a_member_page(&caller),
        Some(Obstacle::NeedsApproval) => flow.consent_page(&caller),
    };
    Ok(page
        .link(
            sign_in.step(paths::SIGN_IN),
            message!("use-another-account"),
        )
        .into())
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Allow {
        did: String,
    },
    #[serde(alias = "")]
    Deny,
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    let flow = Flow::resumed(request).await?;
    let Action::Allow { did } = action else {
        return Ok(flow.refuse("access_denied"));
    };
    let caller = flow.sign_in().user()?;
    let is_as_shown = did == caller.did().as_str();
    match flow.obstacle(&caller).await? {
        None | Some(Obstacle::NeedsApproval) if is_as_shown => flow.approve(&caller).await,
        _ => Err(Refusal::saying(message!("error-other-account"))),
    }
}

/// Why a signed-in user cannot go straight back to the app.
enum Obstacle {
    OtherAccount,
    NotAMember,
    NeedsApproval,
}

/// A request that has been checked, in the browser that has come with it.
struct Flow<'a> {
    request: &'a PageRequest,
    client: OpenIdClient,
    asked: OpenIdRequest,
    sealed: String,
    language: Option<Language>,
}

impl<'a> Flow<'a> {
    async fn resumed(request: &'a PageRequest) -> PageResult<Self> {
        let Query {
            request: sealed,
            ui_locales,
        } = request.query()?;
        let asked = request
            .accounts
            .openid_authorization()
            .open_request(&sealed)
            .ok_or(Refusal::RequestGone)?;
        let client = request
            .accounts
            .openid_clients()
            .find(&asked.client_id)
            .await?
            .filter(|client| asked.is_still_allowed_by(client))
            .ok_or(Refusal::RequestGone)?;
        Ok(Self {
            request,
            client,
            asked,
            sealed,
            language: Language::first_of(&ui_locales),
        })
    }

    fn sign_in(&self) -> SignIn<'_> {
        let back = [
            ("request", self.sealed.as_str()),
            ("ui_locales", self.language.map_or("", Language::code)),
        ];
        let subject = self.asked.subject.as_ref().map(Did::as_str);
        SignIn {
            request: self.request,
            back: link(paths::OIDC_CONTINUE, &back),
            hint: subject.or(self.asked.login_hint.as_deref()),
            fresh_since: self.asked.fresh_since,
            offers_a_choice: false,
            begins_with_sign_up: self.asked.has_prompt("create"),
        }
    }

    async fn obstacle(&self, caller: &Caller) -> PageResult<Option<Obstacle>> {
        let Self {
            request,
            client,
            asked,
            ..
        } = self;
        if asked
            .subject
            .as_ref()
            .is_some_and(|did| did != caller.did())
        {
            return Ok(Some(Obstacle::OtherAccount));
        }
        if !client.admits(&request.accounts.groups().of(&caller.account).await?) {
            return Ok(Some(Obstacle::NotAMember));
        }
        let needs_approval = asked.has_prompt("consent")
            || request
                .accounts
                .openid_authorization()
                .needs_approval(caller, asked)
                .await?;
        Ok(needs_approval.then_some(Obstacle::NeedsApproval))
    }

    /// For `prompt=none`.
    async fn without_a_page(&self, is_ambiguous: bool) -> PageResult<Answer> {
        let Ok(caller) = self.sign_in().user() else {
            return Ok(self.refuse("login_required"));
        };
        Ok(self.refuse(match self.obstacle(&caller).await? {
            Some(Obstacle::OtherAccount) => "login_required",
            _ if is_ambiguous => "account_selection_required",
            Some(Obstacle::NotAMember) => "access_denied",
            Some(Obstacle::NeedsApproval) => "consent_required",
            None => return self.approve(&caller).await,
        }))
    }

    fn not_a_member_page(&self, caller: &Caller) -> Page {
        let handle = &caller.account.shown_handle();
        Page::signed_in(message!("not-admitted-title"))
            .leading_to_app()
            .text(message!(
                "not-admitted-text",
                handle = handle,
                app = &self.client.name
            ))
            .form(Form::new("deny", message!("back-to-app")).quiet())
    }

    fn consent_page(&self, caller: &Caller) -> Page {
        let scope = &self.asked.scope;
        let databases = scope.databases();
        let email = caller.account.email.as_ref().map(Message::literal);
        let rows = [
            (!databases.is_empty()).then(|| {
                Row::new(message!("may-databases")).details(databases.iter().map(Message::literal))
            }),
            Some(Row::new(message!("may-know-you")).detail(message!("may-know-you-detail"))),
            scope
                .has("email")
                .then(|| Row::new(message!("may-see-email")).detail(email)),
            scope
                .has("groups")
                .then(|| Row::new(message!("may-see-groups"))),
        ];
        Page::signed_in(message!("consent-title"))
            .leading_to_app()
            .app(AppCard {
                name: Message::literal(&self.client.name),
                logo_url: None,
                address: self.asked.redirect_uri.clone(),
                links: Vec::new(),
            })
            .text(message!(
                "consent-trusted",
                handle = &caller.account.shown_handle()
            ))
            .rows(rows.into_iter().flatten())
            .form(Form::new("allow", message!("allow")).hidden("did", caller.did().as_str()))
            .form(Form::new("deny", message!("deny")).quiet())
    }

    async fn approve(&self, caller: &Caller) -> PageResult<Answer> {
        let logins = self.request.accounts.openid_authorization();
        let code = logins
            .begin(caller, self.asked.clone(), &self.request.csrf_token)
            .await?;
        Ok(self.answer(("code", code.expose_secret())))
    }

    fn refuse(&self, error: &str) -> Answer {
        self.answer(("error", error))
    }

    fn answer(&self, outcome: (&'static str, &str)) -> Answer {
        self.request.forget_waiting_app();
        let address = ReturnAddress {
            uri: &self.asked.redirect_uri,
            mode: self.asked.response_mode,
            state: &self.asked.state,
            issuer: self.request.accounts.config().openid_issuer(),
        };
        address.answer(&[outcome])
    }
}
