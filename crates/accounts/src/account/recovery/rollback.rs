//! Taking an account back to before the oldest change that can still be undone.
//!
//! It is one rule for every link, whichever change its mail was about. Only the address is the
//! link's own: the account goes to the inbox that has objected.

use pds_crypto::PasswordHash;
use pds_mail::Letter;
use pds_store::undo_links::RestorePoint;
use pds_store::{self as store, Db};
use pds_types::{Email, Handle, Identifier, Timestamp};

use crate::account::email::login_notices;
use crate::account::email::required_confirmation;
use crate::account::handles::{handle_sync, kept_handles, names, rename};
use crate::account::passwords;
use crate::credentials::ending::Ending;
use crate::credentials::history::History;
use crate::credentials::password_rules::OwnNames;
use crate::credentials::recovery_codes::{self, FactorCode};
use crate::foundation::audit::{self, Action};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// What going back would change. Every session, app password and passkey ends as well.
pub struct Rollback {
    /// As it is now.
    pub account: Account,
    pub email: Email,
    pub email_factor: bool,
    pub handle: EarlierHandle,
    /// One has been turned on since.
    pub has_new_authenticator: bool,
    /// The one that it had has been removed, and its secret with it.
    pub has_lost_authenticator: bool,
    pub recovery_codes: RecoveryCodes,
    pub proof: Proof,
    email_confirmed_at: Option<Timestamp>,
}

pub enum EarlierHandle {
    Same,
    Free(Handle),
    /// Another account has it now.
    Taken(Handle),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RecoveryCodes {
    Same,
    GoBack,
    /// With a password and no authenticator, an account has none.
    End,
}

/// What it takes besides the link. An inbox alone must not open an account that it could at no time
/// have opened.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    Nothing,
    /// Without one, the new authenticator stays on and guards the account.
    CodeToRemoveAuthenticator,
    RecoveryCode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Undone {
    All,
    /// For want of a recovery code. The link still works.
    AllButTheAuthenticator,
    AllButTheLossOfTheAuthenticator,
    /// A reset was to undo recent changes, and there were none.
    Nothing,
}

impl Rollback {
    /// `None` unless `inbox` has a live link.
    pub(super) fn plan(
        db: &mut Db,
        account: Account,
        inbox: &Email,
        now: Timestamp,
    ) -> store::Result<Option<Self>> {
        let history = History::of(db, account.id, now)?;
        let is_live = history.live().any(|link| link.email == *inbox);
        let (true, Some(point), Some(link)) =
            (is_live, history.oldest_point(), history.oldest_to(inbox))
        else {
            return Ok(None);
        };

        let authenticator = store::totp::active(db, account.id)?.map(|row| row.id);
        let has_other_authenticator = authenticator != point.authenticator_id;
        let codes = store::recovery_codes::list(db, account.id)?;
        let recovery_codes = match authenticator.as_ref().filter(|_| !has_other_authenticator) {
            Some(id) if history.replaced_codes(id, &codes).is_some() => RecoveryCodes::GoBack,
            None if !codes.is_empty() => RecoveryCodes::End,
            _ => RecoveryCodes::Same,
        };
        let proof = match &authenticator {
            _ if !history.was_always_passwordless() => Proof::Nothing,
            Some(_) if has_other_authenticator => Proof::CodeToRemoveAuthenticator,
            None if account.passwordless => Proof::RecoveryCode,
            _ => Proof::Nothing,
        };
        Ok(Some(Self {
            email: link.email.clone(),
            email_factor: link.email_factor,
            email_confirmed_at: link.email_confirmed_at,
            handle: earlier_handle(db, &account, point, now)?,
            has_new_authenticator: has_other_authenticator && authenticator.is_some(),
            has_lost_authenticator: has_other_authenticator && point.authenticator_id.is_some(),
            recovery_codes,
            proof,
            account,
        }))
    }

    /// Those that the account will have, and that its new password must not be.
    pub(super) fn names(&self) -> OwnNames<'_> {
        OwnNames {
            email: Some(&self.email),
            handle: match &self.handle {
                EarlierHandle::Free(handle) => Some(handle),
                EarlierHandle::Same | EarlierHandle::Taken(_) => self.account.handle.as_ref(),
            },
        }
    }

    /// A wrong code is counted and committed, so call this before changing anything else. Once it
    /// has committed, give `handle_sync` a turn.
    pub(super) fn apply(
        self,
        tx: &mut Transaction,
        code: Option<FactorCode>,
        password: &PasswordHash,
        how: &str,
    ) -> Result<Undone> {
        let mut account = self.account;
        let is_complete = match self.proof {
            Proof::Nothing => true,
            Proof::CodeToRemoveAuthenticator if code.is_none() => false,
            Proof::CodeToRemoveAuthenticator | Proof::RecoveryCode => {
                recovery_codes::require(tx, &account, &self.email, code)?;
                true
            }
        };
        // Read after the code was spent, so that it does not come back.
        let history = History::of(tx.db, account.id, tx.now)?;
        let point = history.oldest_point().ok_or(Error::InvalidUndoLink)?;

        if account.email.as_ref() != Some(&self.email) {
            outbox::notify(tx, &account, &Letter::EmailChangeUndone)?;
        }
        account.email = Some(self.email.clone());
        account.email_factor = self.email_factor;
        // The link has come through that inbox.
        account.email_confirmed_at = self.email_confirmed_at.or(Some(tx.now));
        required_confirmation::release(tx, &mut account)?;
        names::check_available(tx, self.email, &account)?;
        if let EarlierHandle::Free(handle) = self.handle {
            restore_handle(tx, &mut account, handle)?;
        }
        // An intruder's that a crash has cut off must not be finished later.
        if store::renames::get(tx.db, account.id)?.is_some() {
            rename::take_back(tx, &account)?;
        }
        login_notices::switch(tx, &mut account, true)?;

        let removes_authenticator = self.has_new_authenticator && is_complete;
        let detail = if removes_authenticator {
            "authenticator app removed"
        } else {
            ""
        };
        audit::record(tx, account.id, Action::ChangeUndone, detail)?;
        let ending = Ending::Undo {
            removes_authenticator,
            is_complete,
        };
        let notice = Letter::TakenBack {
            has_lost_authenticator: self.has_lost_authenticator,
        };
        passwords::restore_access(tx, &mut account, ending, password, how, notice)?;
        // The links that are left must not lead back to anything that has just been undone.
        store::undo_links::set_points(tx.db, account.id, point)?;
        Ok(match is_complete {
            true if self.has_lost_authenticator => Undone::AllButTheLossOfTheAuthenticator,
            true => Undone::All,
            false => Undone::AllButTheAuthenticator,
        })
    }
}

fn earlier_handle(
    db: &mut Db,
    account: &Account,
    point: &RestorePoint,
    now: Timestamp,
) -> store::Result<EarlierHandle> {
    let Some(handle) = point
        .handle
        .clone()
        .filter(|_| point.handle != account.handle)
    else {
        return Ok(EarlierHandle::Same);
    };
    let name = Identifier::from(&handle);
    Ok(
        match names::find_refusal(db, &name, Some(account.id), now)? {
            None => EarlierHandle::Free(handle),
            Some(_) => EarlierHandle::Taken(handle),
        },
    )
}

fn restore_handle(tx: &mut Transaction, account: &mut Account, handle: Handle) -> Result<()> {
    kept_handles::keep_current(tx, account)?;
    kept_handles::take(tx, account, handle)?;
    handle_sync::queue(tx, account)
}
