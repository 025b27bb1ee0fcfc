//! The queries that nearly every request makes one of. On PostgreSQL, concurrent requests share
//! a statement. SQLite needs no such thing: it reads in place, and its writer shares commits.

use crate::accounts::Account;
use crate::counters::{self, Claim};
use crate::engine::{Batcher, Mode};
use crate::oauth::{self, GrantOnFile, GrantRotation};
use crate::refresh_tokens::{self, RefreshRecord, Rotation};
use crate::sessions::{self, SessionState};
use crate::{Result, Store};

pub struct HotQueries(Engine);

enum Engine {
    Sqlite(Store),
    Postgres(Batchers),
}

struct Batchers {
    sessions: Batcher<String, Option<(SessionState, Account)>>,
    refresh_tokens: Batcher<String, Option<(RefreshRecord, Account)>>,
    rotations: Batcher<Rotation, bool>,
    grants: Batcher<String, Option<GrantOnFile>>,
    grant_rotations: Batcher<GrantRotation, bool>,
    claims: Batcher<Claim, bool>,
}

impl HotQueries {
    pub fn start(store: &Store) -> Result<Self> {
        let Some(queue) = store.postgres_queue() else {
            return Ok(Self(Engine::Sqlite(store.clone())));
        };
        Ok(Self(Engine::Postgres(Batchers {
            sessions: Batcher::start(queue, Mode::Read, sessions::each_with_account)?,
            refresh_tokens: Batcher::start(queue, Mode::Read, refresh_tokens::each_with_account)?,
            rotations: Batcher::start(queue, Mode::Write, refresh_tokens::rotate_each)?,
            grants: Batcher::start(queue, Mode::Read, oauth::each_grant_on_file)?,
            grant_rotations: Batcher::start(queue, Mode::Write, oauth::rotate_each)?,
            claims: Batcher::start(queue, Mode::Write, counters::claim_each)?,
        })))
    }

    pub async fn session(&self, id: &str) -> Result<Option<(SessionState, Account)>> {
        match &self.0 {
            Engine::Sqlite(store) => store.read_by(id, sessions::with_account).await,
            Engine::Postgres(batchers) => batchers.sessions.call(id.to_owned()).await,
        }
    }

    pub async fn refresh_token(&self, session: &str) -> Result<Option<(RefreshRecord, Account)>> {
        match &self.0 {
            Engine::Sqlite(store) => store.read_by(session, refresh_tokens::with_account).await,
            Engine::Postgres(batchers) => batchers.refresh_tokens.call(session.to_owned()).await,
        }
    }

    /// Commits. `false` settles nothing, as the row may only have been locked.
    pub async fn try_rotate(&self, rotation: Rotation) -> Result<bool> {
        match &self.0 {
            Engine::Sqlite(store) => {
                store
                    .write(move |tx| refresh_tokens::rotate(tx, &rotation))
                    .await
            }
            Engine::Postgres(batchers) => batchers.rotations.call(rotation).await,
        }
    }

    pub async fn grant(&self, session: &str) -> Result<Option<GrantOnFile>> {
        match &self.0 {
            Engine::Sqlite(store) => store.read_by(session, oauth::grant_on_file).await,
            Engine::Postgres(batchers) => batchers.grants.call(session.to_owned()).await,
        }
    }

    /// As [`Self::try_rotate`], for an OAuth grant.
    pub async fn try_rotate_grant(&self, rotation: GrantRotation) -> Result<bool> {
        match &self.0 {
            Engine::Sqlite(store) => store.write(move |tx| oauth::rotate(tx, &rotation)).await,
            Engine::Postgres(batchers) => batchers.grant_rotations.call(rotation).await,
        }
    }

    /// Commits, and returns whether the key was free.
    pub async fn claim(&self, claim: Claim) -> Result<bool> {
        match &self.0 {
            Engine::Sqlite(store) => store.write(move |tx| counters::claim(tx, &claim)).await,
            Engine::Postgres(batchers) => batchers.claims.call(claim).await,
        }
    }
}
