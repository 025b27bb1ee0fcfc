//! The queries that nearly every request makes one of, which concurrent requests therefore share.

use pds_types::{AccountStatus, Did};

use crate::accounts::Account;
use crate::counters::{self, Claim};
use crate::engine::{ConditionalWrite, SharedRead};
use crate::hosts::{self, Host};
use crate::oauth::{self, GrantOnFile, GrantRotation};
use crate::refresh_tokens::{self, RefreshRecord, Rotation};
use crate::sessions::{self, SessionState};
use crate::{Result, Store};

pub struct HotQueries {
    sessions: SharedRead<(SessionState, Account)>,
    refresh_tokens: SharedRead<(RefreshRecord, Account)>,
    grants: SharedRead<GrantOnFile>,
    hosts: SharedRead<(Host, AccountStatus)>,
    rotations: ConditionalWrite<Rotation>,
    grant_rotations: ConditionalWrite<GrantRotation>,
    claims: ConditionalWrite<Claim>,
}

impl HotQueries {
    pub fn start(store: &Store) -> Result<Self> {
        Ok(Self {
            sessions: SharedRead::start(
                store,
                sessions::with_account,
                sessions::each_with_account,
            )?,
            refresh_tokens: SharedRead::start(
                store,
                refresh_tokens::with_account,
                refresh_tokens::each_with_account,
            )?,
            grants: SharedRead::start(store, oauth::grant_on_file, oauth::each_grant_on_file)?,
            hosts: SharedRead::start(store, hosts::of_account, hosts::of_each_account)?,
            rotations: ConditionalWrite::start(
                store,
                refresh_tokens::rotate,
                refresh_tokens::rotate_each,
            )?,
            grant_rotations: ConditionalWrite::start(store, oauth::rotate, oauth::rotate_each)?,
            claims: ConditionalWrite::start(store, counters::claim, counters::claim_each)?,
        })
    }

    pub async fn session(&self, id: &str) -> Result<Option<(SessionState, Account)>> {
        self.sessions.call(id).await
    }

    pub async fn refresh_token(&self, session: &str) -> Result<Option<(RefreshRecord, Account)>> {
        self.refresh_tokens.call(session).await
    }

    pub async fn grant(&self, session: &str) -> Result<Option<GrantOnFile>> {
        self.grants.call(session).await
    }

    pub async fn host_of(&self, account: &Did) -> Result<Option<(Host, AccountStatus)>> {
        self.hosts.call(account.as_str()).await
    }

    /// Commits. `false` settles nothing, as the row may only have been locked.
    pub async fn try_rotate(&self, rotation: Rotation) -> Result<bool> {
        self.rotations.call(rotation).await
    }

    /// The same, for an OAuth grant.
    pub async fn try_rotate_grant(&self, rotation: GrantRotation) -> Result<bool> {
        self.grant_rotations.call(rotation).await
    }

    /// Commits, and returns whether the key was free.
    pub async fn claim(&self, claim: Claim) -> Result<bool> {
        self.claims.call(claim).await
    }
}
