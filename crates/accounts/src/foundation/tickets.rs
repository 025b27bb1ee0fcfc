//! State that a caller carries from one request to the next, sealed. Any node can open a ticket,
//! and nothing is stored until it is spent.

use std::time::Duration;

use pds_crypto::random;
use pds_types::{MINUTE, Timestamp};
use secrecy::ExposeSecret;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::context::Context;
use super::single_use;
use super::transaction::Transaction;
use crate::{Error, Result};

const KIND: &str = "ticket";

#[derive(Serialize, Deserialize)]
pub(crate) struct Ticket<T> {
    pub stub: Stub,
    pub content: T,
}

/// The part of a ticket that makes it work only once.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Stub {
    pub id: String,
    pub expires_at: Timestamp,
}

impl<T: Serialize + DeserializeOwned> Ticket<T> {
    pub fn new(context: &Context, life: Duration, content: T) -> Self {
        let stub = Stub {
            id: random::id(),
            expires_at: context.now() + life,
        };
        Self { stub, content }
    }

    /// `purpose` says what it is for and who holds it. It opens under no other.
    pub fn seal(&self, context: &Context, purpose: &str) -> Result<String> {
        let plain = serde_json::to_vec(self).map_err(Error::internal)?;
        Ok(context.keys.vault.seal(purpose, &plain)?)
    }

    /// `None` if it is not ours or has expired. It may have been spent.
    pub fn open(context: &Context, purpose: &str, sealed: &str) -> Option<Self> {
        let plain = context.keys.vault.open(purpose, sealed).ok()?;
        let ticket: Self = serde_json::from_slice(plain.expose_secret()).ok()?;
        (context.now() < ticket.stub.expires_at).then_some(ticket)
    }
}

impl Stub {
    pub async fn is_spent(&self, context: &Context) -> Result<bool> {
        single_use::was_used(context, KIND, &self.id).await
    }

    /// Fails with `refusal` the second time.
    pub fn spend(&self, tx: &mut Transaction, refusal: Error) -> Result<()> {
        // Another node's clock may be behind, and must still find it spent.
        let until = self.expires_at + MINUTE;
        match single_use::is_first_use(tx, KIND, &self.id, until)? {
            true => Ok(()),
            false => Err(refusal),
        }
    }
}
