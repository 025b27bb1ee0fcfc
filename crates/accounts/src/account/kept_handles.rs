//! A handle that its owner has left is kept for them, so that no one can pose as them and a change can be taken back.

use std::time::Duration;

use pds_store::accounts;
use pds_store::kept_handles::{self, KeptHandle};
use pds_types::{AccountStatus, DAY, Handle, Identifier};

use crate::account::handles::Handles;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Work;
use crate::{Account, Error, Origin, Result};

const KEPT_FOR: Duration = DAY.saturating_mul(30);
/// More would let one account hoard names.
const MOST_KEPT: usize = 2;

impl Handles<'_> {
    /// Frees handles for others, and returns them with the account that had them. A kept handle names only itself.
    /// Any other name of an account frees all that are kept for it, and its own if it has been deleted.
    pub async fn release(self, admin: &Origin, name: Identifier) -> Result<(Account, Vec<Handle>)> {
        self.transact(admin, move |work| {
            let kept_for = kept_handles::kept_among(work.tx, &[name.as_str().to_owned()], work.now)?.pop();
            let id = match &kept_for {
                Some((_, id)) => *id,
                None => accounts::find(work.tx, &name)?.ok_or(Error::AccountNotFound)?.id,
            };
            let mut account = work.lock(id)?;
            let mut released = Vec::new();
            for KeptHandle { handle, .. } in kept_handles::of(work.tx, id, work.now)? {
                if kept_for.is_none() || handle.as_str() == name.as_str() {
                    kept_handles::delete(work.tx, &handle)?;
                    released.push(handle);
                }
            }
            if kept_for.is_none() && account.status == AccountStatus::Deleted {
                released.extend(account.handle.take());
                work.save(&account)?;
            } else if released.is_empty() {
                return Err(Error::invalid_request(
                    "Only a deleted account's handle, or one that its owner has left, can be released",
                ));
            }
            for handle in &released {
                work.audit(id, Action::HandleReleased, handle.as_str())?;
            }
            Ok((account, released))
        })
        .await
    }
}

impl Work<'_, '_> {
    pub fn keep_handle(
        &mut self,
        account: &Account,
        handle: Handle,
        left_by_app: bool,
    ) -> Result<()> {
        let kept = kept_handles::of(self.tx, account.id, self.now)?;
        if kept.len() >= MOST_KEPT {
            // An app that changes the handle again and again must not push out the one that the owner had.
            let owners = kept.iter().position(|row| left_by_app && row.left_by_app);
            if let Some((_, oldest)) = kept
                .iter()
                .enumerate()
                .find(|&(index, _)| Some(index) != owners)
            {
                kept_handles::delete(self.tx, &oldest.handle)?;
            }
        }
        let row = KeptHandle {
            handle,
            account_id: account.id,
            left_by_app,
            expires_at: self.now + KEPT_FOR,
        };
        Ok(kept_handles::put(self.tx, &row)?)
    }
}
