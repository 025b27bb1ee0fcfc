//! Idempotency for forms: of several requests with the same content, on any nodes, one does the work
//! and the others get its answer.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::Vault;
use pds_store::{self as store, Db, Tx};
use pds_types::{DAY, MINUTE, Timestamp};
use secrecy::SecretSlice;

use super::context::Context;
use crate::Result;

pub const ANSWER_LIFETIME: Duration = MINUTE.saturating_mul(5);
/// Longer than any form's work, so that only a crash lets another request begin it again.
const LEASE: Duration = MINUTE;
/// As long as a browser stays signed in unused, and so could reload the page.
const SPENT_FOR: Duration = DAY.saturating_mul(30);
const LOOK_EVERY: Duration = Duration::from_millis(50);
/// Within the minute after which proxies give up.
const MOST_LOOKS: usize = 800;
const PURPOSE: &str = "form submission";

pub struct Submissions<'a> {
    pub(crate) context: &'a Arc<Context>,
}

pub enum Turn {
    /// The caller is to do the work.
    First(Submission),
    Answered(SecretSlice<u8>),
    /// The work was done, and its answer is gone.
    Spent,
    /// Another request has it, and we have waited long enough.
    UnderWay,
}

pub struct Submission {
    digest: String,
    vault: Box<Vault>,
}

/// Whether a browser could send the form again long afterwards, by reloading its answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reloadable {
    Yes,
    No,
}

enum State {
    Free,
    UnderWay,
    Answered(String),
    Spent,
}

impl Submissions<'_> {
    /// `content` is all that was sent, and must hold a secret that only the sender has.
    pub async fn take_turn(&self, content: &str) -> Result<Turn> {
        let Context { keys, store, .. } = &**self.context;
        let vault = Box::new(keys.vault.derived_from("form answer", content)?);
        let digest = keys.vault.digest(PURPOSE, content);
        for _ in 0..MOST_LOOKS {
            let (key, now) = (digest.clone(), self.context.now());
            match store.read(move |db| state_of(db, &key, now)).await? {
                State::Free if self.claim(digest.clone()).await? => {
                    return Ok(Turn::First(Submission { digest, vault }));
                }
                State::Answered(answer) => {
                    return Ok(Turn::Answered(vault.open(PURPOSE, &answer)?));
                }
                State::Spent => return Ok(Turn::Spent),
                State::Free | State::UnderWay => tokio::time::sleep(LOOK_EVERY).await,
            }
        }
        Ok(Turn::UnderWay)
    }

    async fn claim(&self, digest: String) -> Result<bool> {
        let now = self.context.now();
        let claim =
            move |tx: &mut Tx| store::form_submissions::claim(tx, &digest, now, now + LEASE);
        Ok(self.context.store.write(claim).await?)
    }

    pub async fn keep_answer(
        &self,
        Submission { digest, vault }: Submission,
        answer: &[u8],
        reloadable: Reloadable,
    ) -> Result<()> {
        let (answer, now) = (vault.seal(PURPOSE, answer)?, self.context.now());
        let keep = move |tx: &mut Tx| {
            if reloadable == Reloadable::Yes {
                store::counters::renew(tx, &spent_key(&digest), now, now + SPENT_FOR)?;
            }
            store::form_submissions::set_answer(tx, &digest, &answer, now + ANSWER_LIFETIME)
        };
        Ok(self.context.store.write(keep).await?)
    }

    /// The next request with this content does the work afresh.
    pub async fn forget(&self, Submission { digest, .. }: Submission) -> Result<()> {
        let forget = move |tx: &mut Tx| store::form_submissions::delete(tx, &digest);
        Ok(self.context.store.write(forget).await?)
    }
}

fn state_of(db: &mut Db, digest: &str, now: Timestamp) -> store::Result<State> {
    Ok(match store::form_submissions::get(db, digest, now)? {
        Some(row) => row.answer.map_or(State::UnderWay, State::Answered),
        None if store::counters::is_open(db, &spent_key(digest), now)? => State::Spent,
        None => State::Free,
    })
}

/// Any signed-in user can make these, so their number is bounded.
fn spent_key(digest: &str) -> String {
    store::counters::sheddable(digest)
}
