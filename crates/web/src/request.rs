//! One request to a page: who is asking, and what they sent.

use std::cell::{Cell, RefCell};

use actix_web::HttpRequest;
use actix_web::http::Method;
use pds_accounts::credentials::main_password::Reauthenticated;
use pds_accounts::credentials::passkey_ceremonies::PasskeyAnswer;
use pds_accounts::sessions::requirement::Demand;
use pds_accounts::sign_in::browser::Proof;
use pds_accounts::{Account, Accounts, Caller, Error, RequestContext};
use pds_i18n::{Language, Message};
use pds_middleware::policy::{MainPassword, OrDeactivated, OrUnconfirmed, Policy};
use pds_types::{Password, paths};
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::cookies::{Cookies, SESSIONS};
use crate::fields::Fields;
use crate::link::link;
use crate::refusal::{PageResult, Refusal};
use crate::signed_in::{self, BrowserSession};

/// The field that a sensitive form gains once the password is no longer recent.
pub const PASSWORD_AGAIN: &str = "password_again";

/// All that a member may open who has let their group's deadline pass.
pub(crate) const FOR_SETTING_UP: [&str; 6] = [
    paths::REQUIRED,
    paths::PASSKEYS,
    paths::TWO_FACTOR,
    paths::EMAIL,
    paths::CONFIRM_EMAIL,
    paths::UPDATE_EMAIL,
];

pub struct PageRequest {
    pub accounts: Accounts,
    pub http: HttpRequest,
    pub requester: RequestContext,
    /// The path and query that were asked for.
    pub url: String,
    pub language: Cell<Language>,
    /// The page is shown inside an app, so it may be framed, and has no cookies.
    pub(crate) is_in_an_app: bool,
    /// Only this browser has it, so the use cases also take it as the browser's id.
    pub csrf_token: String,
    /// The one in use comes first. `None` until they have been read.
    pub(crate) sessions: RefCell<Option<Vec<BrowserSession>>>,
    /// The user has said which account they are, by signing in or picking it.
    pub(crate) has_chosen: Cell<bool>,
    /// Further `Set-Cookie` values.
    pub(crate) new_cookies: RefCell<Vec<String>>,
    pub(crate) query: Fields,
    pub(crate) common: CommonQuery,
    /// This page is a step on the way to it.
    pub(crate) waiting_app: Option<WaitingApp>,
    pub(crate) form: Fields,
    pub(crate) extras: FormExtras,
}

pub(crate) struct WaitingApp {
    /// Of the page where its request waits for an answer.
    pub url: String,
    pub name: Message,
}

pub(crate) fn is_app_page(url: &str) -> bool {
    url.split_once('?')
        .is_some_and(|(path, _)| [paths::OAUTH_AUTHORIZE, paths::OIDC_CONTINUE].contains(&path))
}

/// What the query of any page may have.
#[derive(Default, Deserialize)]
pub(crate) struct CommonQuery {
    /// Where to go afterwards. Use it through [`PageRequest::next`].
    pub next: Option<String>,
    /// The handle for which a mailed link is meant.
    pub account: String,
    /// The token of a mailed link.
    pub token: String,
    /// Names a notice.
    pub done: String,
}

/// What the template and the script add to a form's own fields.
#[derive(Default, Deserialize)]
pub(crate) struct FormExtras {
    pub csrf: String,
    pub form_id: String,
    pub shown_to: String,
    password_again: Option<Password>,
    passkey: String,
    pub passkey_ticket: String,
    pub altcha: String,
    #[serde(rename = "h-captcha-response")]
    pub hcaptcha: String,
}

/// What was sent.
impl PageRequest {
    pub(crate) fn is_post(&self) -> bool {
        self.http.method() == Method::POST
    }

    /// The parameters that `T` has. One that is missing reads as empty.
    pub fn query<T: DeserializeOwned>(&self) -> PageResult<T> {
        self.query.read().ok_or_else(Refusal::bad_request)
    }

    /// The form that was posted, for a page that is shown again after refusing it. Never from the
    /// query: anyone can write a link.
    pub(crate) fn posted<Action: DeserializeOwned>(&self) -> Option<Action> {
        self.form.read()
    }

    /// What the authenticator has said, if the script has asked it.
    pub(crate) fn passkey_answer(&self) -> Option<PasskeyAnswer> {
        let credential = Some(&self.extras.passkey).filter(|json| !json.is_empty())?;
        Some(PasskeyAnswer {
            ticket: self.extras.passkey_ticket.clone(),
            credential: credential.parse().unwrap_or_default(),
        })
    }

    pub(crate) fn wanted_next(&self) -> &str {
        let of_app = self.waiting_app.as_ref().map(|app| app.url.as_str());
        of_app.or(self.common.next.as_deref()).unwrap_or_default()
    }

    pub(crate) fn has_next(&self) -> bool {
        !self.wanted_next().is_empty()
    }

    /// Where to go after signing in. Only ever one of our own pages.
    pub(crate) fn next(&self) -> String {
        let next = self.wanted_next();
        let is_ours = next.starts_with(paths::ACCOUNT) || next.starts_with(paths::ADMIN);
        match &self.waiting_app {
            Some(app) => app.url.clone(),
            None if is_app_page(next) => link(paths::ACCOUNT, &[("done", "app-left")]),
            None if is_ours && next.bytes().all(|byte| byte.is_ascii_graphic()) => next.to_owned(),
            None => paths::ACCOUNT.to_owned(),
        }
    }

    /// For a page that is usually opened for its own sake.
    pub(crate) fn next_or(&self, usual: &str) -> String {
        match self.has_next() {
            true => self.next(),
            false => usual.to_owned(),
        }
    }

    /// A link to another step on the same way.
    pub(crate) fn step(&self, path: &str, query: &[(&str, &str)]) -> String {
        link(path, &[query, &[("next", self.wanted_next())]].concat())
    }
}

/// Who is asking.
impl PageRequest {
    /// The one in use comes first.
    pub fn callers(&self) -> Vec<Caller> {
        let sessions = self.sessions.borrow();
        sessions
            .iter()
            .flatten()
            .map(|session| session.caller.clone())
            .collect()
    }

    pub(crate) fn session_tokens(&self) -> Vec<String> {
        let sessions = self.sessions.borrow();
        let tokens = sessions.iter().flatten().map(|session| &session.token);
        tokens.map(|token| token.expose_secret().into()).collect()
    }

    pub(crate) fn signed_in(&self) -> Option<Caller> {
        Some(self.sessions.borrow().as_ref()?.first()?.caller.clone())
    }

    /// The signed-in user, whose account must be active. Anyone else is sent to sign in.
    pub fn caller(&self) -> PageResult<Caller> {
        self.caller_under::<MainPassword>()
    }

    /// Even if deactivated or held unconfirmed.
    pub fn any_caller(&self) -> PageResult<Caller> {
        self.caller_under::<OrUnconfirmed<OrDeactivated<MainPassword>>>()
    }

    pub(crate) fn caller_under<P: Policy>(&self) -> PageResult<Caller> {
        let query = [
            ("next", self.url.as_str()),
            ("identifier", &self.common.account),
        ];
        let sign_in = || Refusal::GoTo(link(paths::SIGN_IN, &query));
        let caller = self.signed_in().ok_or_else(sign_in)?;
        // The rule that admits everyone is for signing out, and for leaving.
        let is_open_to_all = P::RULE.admits_deactivated && P::RULE.admits_unconfirmed;
        if self.is_held() && !is_open_to_all && !FOR_SETTING_UP.contains(&self.http.path()) {
            return Err(Refusal::GoTo(link(paths::REQUIRED, &[("next", &self.url)])));
        }
        caller.under(P::RULE).map_err(|error| match error {
            Error::Unconfirmed => Refusal::GoTo(link(paths::CONFIRM_EMAIL, &[("next", &self.url)])),
            _ => Refusal::GoTo(paths::STATUS.to_owned()),
        })
    }

    /// What a group requires that the account in use has not set up.
    pub(crate) fn unmet_demand(&self) -> Option<Demand> {
        self.sessions.borrow().as_ref()?.first()?.unmet.clone()
    }

    pub(crate) fn is_held(&self) -> bool {
        let now = self.accounts.now();
        self.unmet_demand()
            .is_some_and(|demand| demand.due_at <= now)
    }

    /// Also when only one of several is left: whoever has signed out must not become the other.
    pub fn must_ask_which_account(&self) -> bool {
        let count = self.sessions.borrow().as_ref().map_or(0, Vec::len);
        let was_shared = signed_in::was_shared(Cookies::of(self.accounts.config()), &self.http);
        count > 1 || (count == 1 && was_shared && !self.has_chosen.get())
    }

    /// Puts the first such account of this browser in use. Returns whether there is one.
    pub fn switch_to(&self, is_wanted: impl Fn(&Account) -> bool) -> bool {
        self.change_sessions(|sessions| {
            let place = sessions
                .iter()
                .position(|session| is_wanted(&session.caller.account));
            place
                .map(|place| sessions[..=place].rotate_right(1))
                .is_some()
        })
    }

    /// Puts a new session in use. It replaces the account's earlier one, or the least used if there
    /// is no room.
    pub(crate) async fn add_session(&self, token: SecretString) -> PageResult<()> {
        let session = BrowserSession::resume(&self.accounts, token, &self.requester).await?;
        let session = session.ok_or(Error::RevokedToken)?;
        self.has_chosen.set(true);
        let replaced = self.change_sessions(|sessions| {
            let same = sessions
                .iter()
                .position(|held| held.caller.did() == session.caller.did());
            let last = SESSIONS.len() - 1;
            let place = same.or((sessions.len() > last).then_some(last));
            let replaced = place.map(|place| sessions.remove(place));
            sessions.insert(0, session);
            replaced
        });
        if let Some(replaced) = replaced {
            self.accounts.sessions().sign_out(&replaced.caller).await?;
        }
        Ok(())
    }

    /// Signs the account in use out of this browser, and of the apps that it has entered from here.
    pub async fn sign_out(&self, caller: &Caller) -> PageResult<()> {
        self.accounts
            .openid_authorization()
            .sign_out(caller, &self.csrf_token)
            .await?;
        self.forget_session();
        Ok(())
    }

    /// For when the session in use has ended.
    pub(crate) fn forget_session(&self) {
        self.change_sessions(|sessions| drop(sessions.drain(..sessions.len().min(1))));
    }

    /// Checks the password, or the passkey that was used in its place. The browser then gets
    /// a new cookie, whatever the answer is.
    pub async fn reauthenticate(
        &self,
        caller: &Caller,
        password: Password,
    ) -> PageResult<Reauthenticated> {
        let sign_in = self.accounts.browser_sign_in();
        let proof = match self.passkey_answer() {
            Some(answer) => Proof::Passkey(answer),
            None => Proof::Password(password),
        };
        let (owner, token) = sign_in.again(caller, proof, &self.csrf_token).await?;
        self.change_sessions(|sessions| {
            if let Some(session) = sessions.first_mut() {
                session.token = token;
                session.caller = owner.caller().clone();
            }
        });
        Ok(owner)
    }

    /// As [`Self::caller`], for a sensitive change: the login must be recent, or proof must come with
    /// the form.
    pub async fn recent_caller(&self) -> PageResult<Caller> {
        self.recent_caller_under::<MainPassword>().await
    }

    pub(crate) async fn recent_caller_under<P: Policy>(&self) -> PageResult<Caller> {
        let password = self.extras.password_again.clone();
        if password.is_some() || self.passkey_answer().is_some() {
            let password = password.unwrap_or_else(|| String::new().into());
            self.reauthenticate(&self.caller_under::<P>()?, password)
                .await?;
        }
        let caller = self.caller_under::<P>()?;
        caller.require_recent_login(self.accounts.now())?;
        Ok(caller)
    }

    pub(crate) fn has_recent_login(&self) -> bool {
        self.signed_in()
            .is_some_and(|caller| caller.require_recent_login(self.accounts.now()).is_ok())
    }

    fn change_sessions<T>(&self, change: impl FnOnce(&mut Vec<BrowserSession>) -> T) -> T {
        change(self.sessions.borrow_mut().get_or_insert_default())
    }
}
