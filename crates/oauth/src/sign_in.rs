//! The way through the sign-in pages, for a user whom an app has sent.

use pds_accounts::{Account, Caller};
use pds_i18n::message;
use pds_types::{Identifier, Timestamp, paths};
use pds_web::page::{Form, Page, link};
use pds_web::{PageRequest, PageResult, Refusal, Tick};
use serde::Deserialize;

/// Marks the way back, once the user has been offered a choice of accounts.
pub const CHOSEN: &str = "chosen";

#[derive(Deserialize)]
struct Query {
    chosen: Tick,
}

pub struct SignIn<'a> {
    pub request: &'a PageRequest,
    /// The page that each step leads back to.
    pub back: String,
    /// The account that the app expects.
    pub hint: Option<&'a str>,
    /// The user must have signed in since then.
    pub fresh_since: Option<Timestamp>,
    pub offers_a_choice: bool,
    pub begins_with_sign_up: bool,
}

impl SignIn<'_> {
    pub fn is_hinted(&self, account: &Account) -> bool {
        match self.hint.map(str::parse) {
            Some(Ok(Identifier::Did(did))) => did == account.did,
            Some(Ok(Identifier::Handle(handle))) => Some(handle) == account.handle,
            Some(Ok(Identifier::Email(email))) => Some(email) == account.email,
            Some(Err(_)) | None => true,
        }
    }

    pub fn is_fresh(&self, caller: &Caller) -> bool {
        self.fresh_since
            .is_none_or(|time| caller.signed_in_since(time))
    }

    /// A link to an account page, which afterwards leads back.
    pub fn step(&self, path: &str) -> String {
        let has_a_fresh_one = self
            .request
            .callers()
            .iter()
            .any(|caller| self.is_fresh(caller));
        let afresh = self.fresh_since.is_some() && !has_a_fresh_one;
        let query = [
            ("next", self.back.as_str()),
            ("identifier", self.hint.unwrap_or_default()),
            ("afresh", if afresh { "1" } else { "" }),
        ];
        link(path, &query)
    }

    /// The signed-in user, once they have done what the app asks.
    pub fn user(&self) -> PageResult<Caller> {
        let has_chosen = !self.offers_a_choice || self.request.query::<Query>()?.chosen.0;
        let is_ready = |caller: &Caller| has_chosen && self.is_fresh(caller);
        let step = match self.request.any_caller().ok().filter(is_ready) {
            Some(caller) if caller.account.awaits_confirmation() => {
                let confirm = link(paths::CONFIRM_EMAIL, &[("next", &self.back)]);
                return Err(Refusal::GoTo(confirm));
            }
            Some(caller) if caller.account.status.is_active() => return self.request.caller(),
            Some(caller) if self.is_hinted(&caller.account) => paths::STATUS,
            None if self.begins_with_sign_up => paths::SIGN_UP,
            _ => paths::SIGN_IN,
        };
        Err(Refusal::GoTo(self.step(step)))
    }

    pub fn other_account_page(&self, caller: &Caller) -> Page {
        let wanted = self.hint.unwrap_or_default();
        Page::new(message!("use-another-account"))
            .leading_to_app()
            .text(message!(
                "other-account-text",
                handle = &caller.account.shown_handle(),
                wanted = wanted
            ))
            .link(
                self.step(paths::SIGN_IN),
                message!("sign-in-as", wanted = wanted),
            )
            .form(Form::new("deny", message!("cancel")).quiet())
    }
}
