//! What the PDS must have for an account in order to serve it alone again, and what it cannot have.

use std::fmt;

use pds_crypto::random;
use pds_store as store;
use pds_store::reference_pds::write::{AccountUpdate, EmailFactor, NewRefreshToken};
use pds_store::sessions::{SessionEntry, SessionKind};
use pds_types::{AccountStatus, Scope};

use super::records::{PdsAccount, PdsGrant};
use super::sessions;
use super::snapshot::Snapshot;
use crate::credentials::authenticator;
use crate::foundation::transaction::Transaction;
use crate::sessions::{oauth_refresh_tokens, old_tokens};
use crate::{Account, Error, Result};

#[derive(Debug, PartialEq, Eq)]
pub enum Loss {
    /// It was set here, and a PDS cannot read our hashes.
    Password,
    AppPassword(String),
    SecondFactor,
    /// Of one who keeps the email factor.
    Authenticator,
    Passkeys,
    /// It holds tokens in our own format.
    OAuthApp(String),
    EndOfSuspension,
    Deletion,
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Password => write!(f, "must reset their password"),
            Self::AppPassword(name) => write!(f, "must make the app password \"{name}\" again"),
            Self::SecondFactor => write!(f, "no longer has a second factor"),
            Self::Authenticator => write!(f, "has only codes by email as a second factor"),
            Self::Passkeys => write!(f, "can no longer sign in with a passkey"),
            Self::OAuthApp(client) => write!(f, "must sign in to {client} again"),
            Self::EndOfSuspension => write!(f, "stays taken down until you lift that"),
            Self::Deletion => write!(
                f,
                "was deleted here, and is taken down until you delete it there"
            ),
        }
    }
}

pub struct Handover {
    pub account: Account,
    pub update: AccountUpdate,
    pub losses: Vec<Loss>,
}

/// It changes nothing. The account must have been merged, so that nothing in `theirs` is newer than what is here.
pub(super) fn prepare(tx: &mut Transaction, theirs: &PdsAccount) -> Result<Handover> {
    let found = store::accounts::find(tx.db, &(&theirs.did).into())?;
    let account = tx.lock_account(found.ok_or(Error::AccountNotFound)?.id)?;
    let snapshot = Snapshot::load(tx, &account)?;
    let snapshot = snapshot.unwrap_or_else(|| Snapshot::of(tx.keys, theirs, 0));
    let is_deleted = account.status == AccountStatus::Deleted;
    let keeps_password = !is_deleted
        && snapshot.password_digest.is_some()
        && snapshot.password_version == account.password_version;
    let takedown_ref = account.takedown_ref.clone().filter(|text| !text.is_empty());
    let update = AccountUpdate {
        did: account.did.to_string(),
        email: match &account.email {
            Some(email) => email.to_string(),
            None => format!("{}@deleted.invalid", random::id()),
        },
        email_confirmed_at: account.email_confirmed_at,
        invites_disabled: account.invites_disabled,
        keeps_password,
        email_factor: theirs.email_factor.map(|_| match account.email_factor {
            true => EmailFactor::On(tx.now),
            false => EmailFactor::Off,
        }),
        kept_app_passwords: Vec::new(),
        kept_grants: Vec::new(),
        sessions: Vec::new(),
        handle: account.handle.as_ref().map(ToString::to_string),
        takedown_ref: (is_deleted || account.status.is_restricted())
            .then(|| takedown_ref.unwrap_or_else(|| account.status.to_string())),
        deactivated_at: account.deactivated_at,
    };

    let has_authenticator = authenticator::active(tx, &account)?.is_some();
    let has_second_factor = account.email_factor || has_authenticator;
    let keeps_a_factor = account.email_factor && theirs.email_factor.is_some();
    let has_passkeys = !store::passkeys::list(tx.db, account.id)?.is_empty();
    let losses = [
        (is_deleted, Loss::Deletion),
        (!is_deleted && !keeps_password, Loss::Password),
        (has_second_factor && !keeps_a_factor, Loss::SecondFactor),
        (has_authenticator && keeps_a_factor, Loss::Authenticator),
        (has_passkeys, Loss::Passkeys),
        (
            account.status == AccountStatus::Suspended,
            Loss::EndOfSuspension,
        ),
    ];
    let mut handover = Handover {
        losses: losses
            .into_iter()
            .filter_map(|(applies, loss)| applies.then_some(loss))
            .collect(),
        account,
        update,
    };
    add_app_passwords(tx, &mut handover, &snapshot)?;
    for entry in store::sessions::page(tx.db, handover.account.id, tx.now, None, i64::MAX)? {
        match entry.session.kind {
            SessionKind::Bearer => add_session(tx, &mut handover, entry)?,
            SessionKind::OAuth => add_grant(tx, &mut handover, &entry, &theirs.grants)?,
            SessionKind::Browser
            | SessionKind::OpenId
            | SessionKind::Database
            | SessionKind::OldAccess => {}
        }
    }
    Ok(handover)
}

/// For when the PDS has the handover. A later merge then knows each of our refresh tokens there for
/// its session's, and the email factor for ours. Any sooner, it would take a token that never arrived for one that has been ended.
pub(super) fn note_arrival(tx: &mut Transaction, theirs: &PdsAccount) -> Result<()> {
    let Handover {
        account, update, ..
    } = prepare(tx, theirs)?;
    if let Some(mut snapshot) = Snapshot::load(tx, &account)? {
        snapshot.email_factor = matches!(update.email_factor, Some(EmailFactor::On(_)));
        snapshot.save(tx, &account)?;
    }
    for token in update.sessions {
        sessions::note_token(tx, &account, &token.jti, token.session_id)?;
    }
    Ok(())
}

fn add_app_passwords(
    tx: &mut Transaction,
    handover: &mut Handover,
    snapshot: &Snapshot,
) -> Result<()> {
    for row in store::app_passwords::list(tx.db, handover.account.id)? {
        if snapshot
            .app_passwords
            .contains(&(row.name.clone(), row.created_at))
        {
            handover.update.kept_app_passwords.push(row.name);
        } else {
            handover.losses.push(Loss::AppPassword(row.name));
        }
    }
    Ok(())
}

/// The PDS takes our refresh tokens, as they are signed with its secret, once it has their `jti`.
fn add_session(tx: &mut Transaction, handover: &mut Handover, entry: SessionEntry) -> Result<()> {
    let kept = &handover.update.kept_app_passwords;
    let lacks_its_password = entry
        .app_password
        .as_ref()
        .is_some_and(|name| !kept.contains(name));
    if lacks_its_password || entry.session.scope == Scope::Takendown {
        return Ok(());
    }
    let Some(token) = store::refresh_tokens::current(tx.db, &entry.session.id)? else {
        return Ok(());
    };
    handover.update.sessions.push(NewRefreshToken {
        jti: token.jti,
        session_id: token.session_id,
        expires_at: token.expires_at,
        app_password: entry.app_password,
    });
    Ok(())
}

/// Only a grant whose app has not refreshed here still holds the PDS's own tokens.
fn add_grant(
    tx: &mut Transaction,
    handover: &mut Handover,
    entry: &SessionEntry,
    theirs: &[PdsGrant],
) -> Result<()> {
    let Some((row, _)) = store::oauth::grant(tx.db, &entry.session.id, tx.now)? else {
        return Ok(());
    };
    for grant in theirs
        .iter()
        .filter(|grant| grant.client_id == row.client_id)
    {
        let is_untouched = match &grant.refresh_token {
            Some(token) => {
                oauth_refresh_tokens::is_current(tx.keys, row.refresh_digest.as_deref(), token)
            }
            None => {
                let digest = old_tokens::digest(tx.keys, &grant.jti);
                store::adopted::session_with(tx.db, &digest)?.as_ref() == Some(&row.session_id)
            }
        };
        if is_untouched {
            handover.update.kept_grants.push(grant.jti.clone());
            return Ok(());
        }
    }
    let loss = Loss::OAuthApp(row.client_id);
    if !handover.losses.contains(&loss) {
        handover.losses.push(loss);
    }
    Ok(())
}
