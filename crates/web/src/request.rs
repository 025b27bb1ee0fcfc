//! One request to a page: who is asking, and what they sent.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::str::FromStr;

use pds_accounts::credentials::main_password::Reauthenticated;
use pds_accounts::{Accounts, Caller, Error, Origin};
use pds_middleware::policy::{MainPassword, OrDeactivated, Policy};
use pds_types::{Invalid, Password};
use secrecy::SecretString;

use crate::link::link;
use crate::refusal::{Outcome, Refusal};

/// The field that a sensitive form gains once the password is no longer recent.
pub const PASSWORD_AGAIN: &str = "password_again";

pub struct PageRequest {
    pub accounts: Accounts,
    pub origin: Origin,
    /// The path and query that were asked for.
    pub url: String,
    /// The form token, which only this browser has.
    pub(crate) browser_id: String,
    pub(crate) cookie_caller: Option<Caller>,
    /// The session that replaced that one when the password was given, and its token.
    pub(crate) renewed: OnceCell<(Caller, SecretString)>,
    pub(crate) query: HashMap<String, String>,
    pub(crate) form: HashMap<String, String>,
}

pub fn unknown_form() -> Refusal {
    Error::invalid_request("That form is not part of this page").into()
}

impl PageRequest {
    /// A field of the posted form, or else empty. Never from the query: anyone can write a link.
    pub fn field(&self, name: &str) -> &str {
        self.form.get(name).map_or("", String::as_str)
    }

    /// A parameter of the query, or else empty.
    pub fn parameter(&self, name: &str) -> &str {
        self.query.get(name).map_or("", String::as_str)
    }

    pub fn is_ticked(&self, name: &str) -> bool {
        !self.field(name).is_empty()
    }

    pub fn secret(&self, name: &str) -> SecretString {
        self.field(name).into()
    }

    pub fn password(&self, name: &str) -> Password {
        self.field(name).to_owned().into()
    }

    /// `label` names the field in the refusal.
    pub fn parse<T: FromStr<Err = Invalid>>(&self, name: &str, label: &str) -> Outcome<T> {
        Ok(self
            .field(name)
            .trim()
            .parse()
            .map_err(|problem| Error::InvalidRequest(format!("{label} {problem}")))?)
    }

    pub(crate) fn signed_in(&self) -> Option<&Caller> {
        self.renewed
            .get()
            .map(|(caller, _)| caller)
            .or(self.cookie_caller.as_ref())
    }

    pub fn is_signed_in(&self) -> bool {
        self.signed_in().is_some()
    }

    /// The signed-in user, whose account must be active. Anyone else is sent to sign in.
    pub fn caller(&self) -> Outcome<Caller> {
        self.caller_under::<MainPassword>()
    }

    pub fn caller_even_if_deactivated(&self) -> Outcome<Caller> {
        self.caller_under::<OrDeactivated<MainPassword>>()
    }

    fn caller_under<P: Policy>(&self) -> Outcome<Caller> {
        let sign_in = || Refusal::GoTo(link("/account/sign-in", &[("next", &self.url)]));
        self.signed_in()
            .cloned()
            .ok_or_else(sign_in)?
            .under(P::RULE)
            .map_err(|_| Refusal::GoTo("/account/status".to_owned()))
    }

    /// Checks the password in that field. The browser then gets a new cookie, whatever the answer
    /// is.
    pub async fn reauthenticate(&self, caller: &Caller, field: &str) -> Outcome<Reauthenticated> {
        let (owner, token) = self
            .accounts
            .browser_sign_in()
            .again(caller, self.password(field))
            .await?;
        self.renewed
            .set((owner.caller().clone(), token))
            .map_err(|_| Error::internal("a form asked for the password twice"))?;
        Ok(owner)
    }

    /// As [`Self::caller`], for a sensitive change: the password must be recent, or come with the
    /// form.
    pub async fn recent_caller(&self) -> Outcome<Caller> {
        if self.form.contains_key(PASSWORD_AGAIN) {
            self.reauthenticate(&self.caller()?, PASSWORD_AGAIN).await?;
        }
        let caller = self.caller()?;
        caller.require_recent_login(self.accounts.now())?;
        Ok(caller)
    }

    pub(crate) fn has_recent_login(&self) -> bool {
        self.signed_in()
            .is_some_and(|caller| caller.require_recent_login(self.accounts.now()).is_ok())
    }

    /// Where to go after signing in. Only ever one of our own pages.
    pub(crate) fn next(&self) -> &str {
        let next = self.parameter("next");
        let is_ours = ["/account", "/oauth/authorize?"]
            .iter()
            .any(|start| next.starts_with(start));
        if is_ours && next.bytes().all(|byte| byte.is_ascii_graphic()) {
            next
        } else {
            "/account"
        }
    }
}
