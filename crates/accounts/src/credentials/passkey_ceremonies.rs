//! Challenging an authenticator and verifying its answer. A ticket carries the challenge between
//! the two.
//!
//! A `holder` is something that only the asker has, such as their session's id. No one else can
//! answer their ticket.

use std::fmt::Display;
use std::time::Duration;

use pds_crypto::webauthn::{
    Assertion, LoginState, Passkey, RegistrationState, RelyingParty, Usage, UserHandle,
};
use pds_i18n::message;
use pds_store as store;
use pds_store::accounts::AccountId;
use pds_store::passkeys::PasskeyRow;
use pds_types::{Label, MINUTE};
use serde_json::Value;

use crate::foundation::context::Context;
use crate::foundation::tickets::{Stub, Ticket};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// A sign-in page that offers autofill may stand open for a while.
const TICKET_LIFETIME: Duration = MINUTE.saturating_mul(15);
const BAD_TICKET: &str = "its ticket has expired, or is someone else's";

#[derive(Clone)]
pub struct PasskeyChallenge {
    pub ticket: String,
    /// For the `publicKey` of `navigator.credentials.create` or `get`.
    pub options: Value,
}

pub struct PasskeyAnswer {
    pub ticket: String,
    pub credential: Value,
}

/// One that an authenticator has just made, and that is not stored yet.
pub(crate) struct NewPasskey {
    passkey: Passkey,
    stub: Stub,
}

impl NewPasskey {
    pub fn challenge(
        context: &Context,
        holder: &str,
        user: UserHandle,
        user_name: &str,
        existing: &[Passkey],
    ) -> Result<PasskeyChallenge> {
        let (options, state) =
            relying_party(context)?.begin_registration(user, user_name, existing)?;
        let ticket =
            Ticket::new(context, TICKET_LIFETIME, state).seal(context, &registration_by(holder))?;
        Ok(PasskeyChallenge { ticket, options })
    }

    /// The user that a ticket was for, unless a passkey was stored with it.
    pub async fn unclaimed_user(
        context: &Context,
        holder: &str,
        ticket: &str,
    ) -> Result<Option<UserHandle>> {
        match Ticket::<RegistrationState>::open(context, &registration_by(holder), ticket) {
            Some(ticket) if !ticket.stub.is_spent(context).await? => Ok(Some(ticket.content.user)),
            _ => Ok(None),
        }
    }

    pub fn verify(context: &Context, holder: &str, answer: &PasskeyAnswer) -> Result<Self> {
        let ticket =
            Ticket::<RegistrationState>::open(context, &registration_by(holder), &answer.ticket);
        let Ticket { stub, content } = ticket.ok_or_else(|| not_made(BAD_TICKET))?;
        let passkey = relying_party(context)?.finish_registration(&content, &answer.credential);
        let passkey = passkey.map_err(not_made)?;
        Ok(Self { passkey, stub })
    }

    /// Returns its id.
    pub fn store(self, tx: &mut Transaction, account: &Account, name: &Label) -> Result<String> {
        spend(self.stub, tx, not_made)?;
        let row = PasskeyRow {
            id: self.passkey.id(),
            account_id: account.id,
            name: name.to_string(),
            credential: encode(&self.passkey)?,
            created_at: tx.now,
            last_used_at: None,
        };
        // An authenticator chooses the id, and so could claim another account's.
        if store::passkeys::get(tx.db, &row.id)?.is_some() {
            return Err(not_made("its id is in use"));
        }
        store::passkeys::insert(tx.db, &row)?;
        Ok(row.id)
    }
}

/// What a signature has shown, for a transaction to check again.
pub(crate) struct VerifiedPasskey {
    row: PasskeyRow,
    usage: Usage,
    stub: Stub,
}

impl VerifiedPasskey {
    pub fn challenge(context: &Context, holder: &str) -> Result<PasskeyChallenge> {
        let (options, state) = relying_party(context)?.begin_login()?;
        let ticket =
            Ticket::new(context, TICKET_LIFETIME, state).seal(context, &login_by(holder))?;
        Ok(PasskeyChallenge { ticket, options })
    }

    pub async fn verify(context: &Context, holder: &str, answer: &PasskeyAnswer) -> Result<Self> {
        let ticket = Ticket::<LoginState>::open(context, &login_by(holder), &answer.ticket);
        let Ticket { stub, content } = ticket.ok_or_else(|| refused(BAD_TICKET))?;
        let assertion = Assertion::parse(&answer.credential).map_err(refused)?;
        let id = assertion.passkey_id();
        let row = context
            .store
            .read_by(id.as_str(), store::passkeys::get)
            .await?;
        let row = row.ok_or_else(|| refused("no account has it; it may have been removed"))?;
        let usage = relying_party(context)?.finish_login(content, &assertion, &decode(&row)?);
        let usage = usage.map_err(|why| refused(format!("{why} (passkey {id})")))?;
        Ok(Self { row, usage, stub })
    }

    pub fn account_id(&self) -> AccountId {
        self.row.account_id
    }

    /// A use that raced its removal loses here, under the account's lock.
    pub fn spend(self, tx: &mut Transaction, account: &Account) -> Result<PasskeyRow> {
        let mut row = store::passkeys::get(tx.db, &self.row.id)?
            .filter(|row| row.account_id == account.id && row.account_id == self.row.account_id)
            .filter(|row| row.created_at == self.row.created_at)
            .ok_or(Error::BadPasskey)?;
        spend(self.stub, tx, refused)?;
        let mut passkey = decode(&row)?;
        passkey.note(&self.usage);
        row.credential = encode(&passkey)?;
        row.last_used_at = Some(tx.now);
        store::passkeys::save(tx.db, &row)?;
        Ok(row)
    }
}

pub(super) fn decode(row: &PasskeyRow) -> Result<Passkey> {
    serde_json::from_str(&row.credential).map_err(Error::internal)
}

fn encode(passkey: &Passkey) -> Result<String> {
    serde_json::to_string(passkey).map_err(Error::internal)
}

fn relying_party(context: &Context) -> Result<&RelyingParty> {
    let party = context.config.relying_party.as_ref();
    party.ok_or_else(|| Error::Refused(message!("error-passkeys-off")))
}

fn spend(stub: Stub, tx: &mut Transaction, refuse: fn(&'static str) -> Error) -> Result<()> {
    match stub.spend(tx, Error::BadPasskey) {
        Err(Error::BadPasskey) => Err(refuse("its ticket has been used")),
        other => other,
    }
}

/// The caller is not told why, and the operator whom they then ask needs to know.
fn refused(why: impl Display) -> Error {
    tracing::info!("a passkey was refused: {why}");
    Error::BadPasskey
}

fn not_made(why: impl Display) -> Error {
    tracing::info!("a new passkey was refused: {why}");
    Error::Refused(message!("error-passkey-new"))
}

fn registration_by(holder: &str) -> String {
    format!("passkey registration by {holder}")
}

fn login_by(holder: &str) -> String {
    format!("passkey login by {holder}")
}
