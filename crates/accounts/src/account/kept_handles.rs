//! A handle that its owner has left is kept for them, so that no one can pose as them and a change can be taken back.

use std::time::Duration;

use pds_store::accounts;
use pds_store::kept_handles::{self, KeptHandle};
use pds_types::{AccountStatus, DAY, Handle, Identifier};

use crate::account::handles::Handles;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Origin, Result};

const KEPT_FOR: Duration = DAY.saturating_mul(30);
/// More would let one account hoard names.
const MOST_KEPT: usize = 2;

impl Handles<'_> {
    /// Frees handles for others, and returns them with the account that had them. A kept handle names only itself.
    /// Any other name of an account frees all that are kept for it, and its own if it has been deleted.
    pub async fn release(self, admin: &Origin, name: Identifier) -> Result<(Account, Vec<Handle>)> {
        self.transaction(admin, move |tx| {
            let kept_for = kept_handles::kept_among(tx.db, &[name.as_str().to_owned()], tx.now)?.pop();
            let id = match &kept_for {
                Some((_, id)) => *id,
                None => accounts::find(tx.db, &name)?.ok_or(Error::AccountNotFound)?.id,
            };
            let mut account = tx.lock_account(id)?;
            let mut released = Vec::new();
            for KeptHandle { handle, .. } in kept_handles::of(tx.db, id, tx.now)? {
                if kept_for.is_none() || handle.as_str() == name.as_str() {
                    kept_handles::delete(tx.db, &handle)?;
                    released.push(handle);
                }
            }
            if kept_for.is_none() && account.status == AccountStatus::Deleted {
                released.extend(account.handle.take());
                tx.save_account(&account)?;
            } else if released.is_empty() {
                return Err(Error::invalid_request(
                    "Only a deleted account's handle, or one that its owner has left, can be released",
                ));
            }
            for handle in &released {
                tx.audit(id, Action::HandleReleased, handle.as_str())?;
            }
            Ok((account, released))
        })
        .await
    }
}

impl Transaction<'_, '_> {
    pub fn keep_handle(
        &mut self,
        account: &Account,
        handle: Handle,
        left_by_app: bool,
    ) -> Result<()> {
        let kept = kept_handles::of(self.db, account.id, self.now)?;
        if kept.len() >= MOST_KEPT {
            // An app that changes the handle again and again must not push out the one that the owner had.
            let owners = kept.iter().position(|row| left_by_app && row.left_by_app);
            if let Some((_, oldest)) = kept
                .iter()
                .enumerate()
                .find(|&(index, _)| Some(index) != owners)
            {
                kept_handles::delete(self.db, &oldest.handle)?;
            }
        }
        let row = KeptHandle {
            handle,
            account_id: account.id,
            left_by_app,
            expires_at: self.now + KEPT_FOR,
        };
        Ok(kept_handles::put(self.db, &row)?)
    }
}
