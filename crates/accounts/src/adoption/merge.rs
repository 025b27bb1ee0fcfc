//! Brings an account up to date with the PDS, which may have served it alone since we last looked.
//!
//! What has changed there is taken over. All else stays as it is here.

use pds_store as store;
use pds_store::host_tasks::TaskKind;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Handle};

use super::records::{PdsAccount, PdsLogin};
use super::sessions;
use super::snapshot::Snapshot;
use crate::account::email::required_confirmation;
use crate::account::handles::names;
use crate::account::hosting;
use crate::account::import::ImportedAppPassword;
use crate::account::status::host_changes;
use crate::credentials::ending::Ending;
use crate::credentials::{app_passwords, mail_codes, main_password};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const AT_THE_PDS: &str = "at the PDS";

/// Returns how many sessions were new.
pub(super) fn merge(tx: &mut Transaction, host: &Host, theirs: PdsAccount) -> Result<usize> {
    let found = store::accounts::find(tx.db, &(&theirs.did).into())?;
    let mut account = tx.lock_account(found.ok_or(Error::AccountNotFound)?.id)?;
    if account.status == AccountStatus::Deleted {
        return Ok(0);
    }
    if account.host_did.as_ref() != Some(&host.did) {
        hosting::assign(tx, &mut account, host)?;
    }

    // It may have been in use at the PDS since, and must not be deleted for a mail that it missed.
    if account.awaits_confirmation() {
        required_confirmation::release(tx, &mut account)?;
    }

    let saved = Snapshot::load(tx, &account)?;
    let is_first_look = saved.is_none();
    let before = saved.unwrap_or_else(|| Snapshot {
        // An earlier release's import left it behind.
        email_factor: false,
        ..Snapshot::of(tx.keys, &theirs, 0)
    });
    let mut now = Snapshot::of(tx.keys, &theirs, before.password_version);
    if let Some(login) = &theirs.login {
        let has_new_email = now.email_digest != before.email_digest;
        if has_new_email {
            take_email(tx, &mut account, login)?;
        }
        if now.email_factor != before.email_factor || now.email_factor && has_new_email {
            take_email_factor(tx, &mut account, now.email_factor)?;
        }
        if let Some(hash) = &login.password_hash
            && now.password_digest != before.password_digest
        {
            main_password::replace(tx, &mut account, Some(hash))?;
            Ending::ResetAtThePds.apply(tx, &mut account)?;
            audit::record(tx, account.id, Action::PasswordChanged, AT_THE_PDS)?;
            now.password_version = account.password_version;
        }
    }
    if is_first_look || now != before {
        take_app_passwords(tx, &account, &theirs.app_passwords, &before, &now)?;
        now.save(tx, &account)?;
    }

    let owed = store::host_tasks::of(tx.db, &account.did)?;
    let owed: Vec<_> = owed.into_iter().map(|task| task.kind).collect();
    if !owed.contains(&TaskKind::Handle) {
        take_handle(tx, &mut account, theirs.handle.clone())?;
    }
    host_changes::take_over(tx, &mut account, theirs.status.clone(), &owed)?;

    // An account from an earlier import may have had a reset here, which those sessions never saw.
    let are_void = account.status.is_restricted() || is_first_look && account.password_version > 0;
    sessions::take(tx, &mut account, &theirs, are_void)
}

fn take_email(tx: &mut Transaction, account: &mut Account, login: &PdsLogin) -> Result<()> {
    if account.email.as_ref() != Some(&login.email) {
        mail_codes::void_all(tx, account)?;
        store::undo_links::delete_all(tx.db, account.id)?;
        store::sessions::let_none_correct_email(tx.db, account.id)?;
        account.email = Some(login.email.clone());
        account.email_factor = false;
        let address = Subject::address_of(account);
        audit::record_about(tx, account.id, Action::EmailChanged, AT_THE_PDS, address)?;
    }
    account.email_confirmed_at = login.email_confirmed_at;
    // Sign-in codes must never go to an unconfirmed address.
    account.email_factor &= account.email_confirmed();
    tx.save_account(account)?;
    names::check_available(tx, &login.email, account)
}

fn take_email_factor(tx: &mut Transaction, account: &mut Account, is_on: bool) -> Result<()> {
    let is_on = is_on && account.email_confirmed();
    if account.email_factor == is_on {
        return Ok(());
    }
    let action = if is_on {
        Action::SecondFactorOn
    } else {
        Action::SecondFactorOff
    };
    audit::record(tx, account.id, action, AT_THE_PDS)?;
    account.email_factor = is_on;
    tx.save_account(account)
}

fn take_handle(tx: &mut Transaction, account: &mut Account, handle: Option<Handle>) -> Result<()> {
    let Some(handle) = handle.filter(|handle| account.handle.as_ref() != Some(handle)) else {
        return Ok(());
    };
    // Its DID document states the handle already, whomever we were keeping that for.
    store::kept_handles::delete(tx.db, &handle)?;
    if let Some(from) = &account.handle {
        store::undo_links::replace_handle(tx.db, account.id, from, &handle)?;
    }
    audit::record(tx, account.id, Action::HandleChanged, handle.as_str())?;
    account.handle = Some(handle);
    tx.save_account(account)
}

fn take_app_passwords(
    tx: &mut Transaction,
    account: &Account,
    theirs: &[ImportedAppPassword],
    before: &Snapshot,
    now: &Snapshot,
) -> Result<()> {
    for row in store::app_passwords::list(tx.db, account.id)? {
        let ours = (row.name, row.created_at);
        if before.app_passwords.contains(&ours) && !now.app_passwords.contains(&ours) {
            app_passwords::revoke(tx, account, &ours.0)?;
        }
    }
    for password in theirs {
        if before
            .app_passwords
            .contains(&(password.name.clone(), password.created_at))
        {
            continue;
        }
        app_passwords::revoke(tx, account, &password.name)?;
        store::app_passwords::insert(tx.db, &[password.row_for(account)])?;
    }
    Ok(())
}
