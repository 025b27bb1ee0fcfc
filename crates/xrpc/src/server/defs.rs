//! Shapes that several `com.atproto.server` methods share.

use pds_accounts::Account;
use pds_accounts::credentials::app_passwords::AppPasswordInfo;
use pds_accounts::sessions::bearer::SessionTokens;
use pds_identity::DidDocument;
use pds_types::{AccountStatus, Handle, Scope};

use crate::prelude::*;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SessionView<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    access_jwt: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_jwt: Option<&'a str>,
    did: &'a Did,
    handle: Handle,
    #[serde(skip_serializing_if = "Option::is_none")]
    did_doc: Option<DidDocument<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    email: Option<&'a Email>,
    #[serde(skip_serializing_if = "Option::is_none")]
    email_confirmed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    email_auth_factor: Option<bool>,
    active: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<AccountStatus>,
}

impl<'a> SessionView<'a> {
    pub fn of(
        accounts: &'a Accounts,
        account: &'a Account,
        is_scoped_app_password: bool,
        with_email: bool,
    ) -> Self {
        // Clients go on to the host that the document names, and that would refuse this token.
        let must_stay_with_us = is_scoped_app_password || account.awaits_confirmation();
        Self {
            access_jwt: None,
            refresh_jwt: None,
            did: &account.did,
            handle: account.shown_handle(),
            did_doc: (!must_stay_with_us).then(|| accounts.did_document(account)),
            email: account.email.as_ref().filter(|_| with_email),
            email_confirmed: with_email.then_some(account.email_confirmed()),
            email_auth_factor: with_email.then_some(account.email_factor),
            active: account.status.is_active(),
            status: match account.status {
                // The Bluesky app offers an appeal under no other word.
                AccountStatus::Suspended => Some(AccountStatus::Takendown),
                other => other.unless_active(),
            },
        }
    }

    pub fn with_tokens(accounts: &'a Accounts, session: &'a SessionTokens) -> Self {
        let is_scoped = session.scope == Scope::AppPassScoped;
        Self {
            access_jwt: Some(session.access_jwt.expose_secret()),
            refresh_jwt: Some(session.refresh_jwt.expose_secret()),
            ..Self::of(accounts, &session.account, is_scoped, !is_scoped)
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct AppPasswordView<'a> {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    password: Option<&'a str>,
    privileged: bool,
    created_at: Timestamp,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_used_at: Option<Timestamp>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expires_at: Option<Timestamp>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scope: Option<String>,
}

impl<'a> AppPasswordView<'a> {
    pub fn new(info: AppPasswordInfo, password: Option<&'a str>) -> Self {
        let AppPasswordInfo {
            name,
            privileged,
            created_at,
            last_used_at,
            expires_at,
            scope,
        } = info;
        Self {
            name,
            password,
            privileged,
            created_at,
            last_used_at,
            expires_at,
            scope,
        }
    }
}

/// Clients send an untouched optional field as `""`.
pub fn unless_blank(secret: Option<SecretString>) -> Option<SecretString> {
    secret.filter(|secret| !secret.expose_secret().trim().is_empty())
}
