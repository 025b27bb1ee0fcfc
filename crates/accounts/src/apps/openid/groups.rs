//! Groups of accounts. Clients admit by them, and learn of them in the `groups` claim.

use std::sync::Arc;

use pds_i18n::message;
use pds_store as store;
use pds_store::accounts::AccountId;
use pds_types::Slug;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::paging;
use crate::{Account, Error, RequestContext, Result};

pub struct Groups<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Groups<'_> {
    pub async fn add(
        &self,
        requester: &RequestContext,
        group: Slug,
        account: &Account,
    ) -> Result<()> {
        self.context
            .transaction_on(requester, account, move |tx, account| {
                if store::groups::of_account(tx.db, account.id)?.contains(&group) {
                    return Ok(());
                }
                store::groups::join(tx.db, &group, account.id)?;
                audit::record(tx, account.id, Action::GroupJoined, group.as_str())
            })
            .await
    }

    /// Ends the account's logins to the clients that no longer admit it. Fails if it is not a
    /// member, so that a mistyped name does not pass for a removal.
    pub async fn remove(
        &self,
        requester: &RequestContext,
        group: Slug,
        account: &Account,
    ) -> Result<()> {
        self.context
            .transaction_on(requester, account, move |tx, account| {
                if !store::groups::leave(tx.db, &group, account.id)? {
                    return Err(Error::Refused(message!("error-not-member")));
                }
                audit::record(tx, account.id, Action::GroupLeft, group.as_str())?;
                let left = store::groups::of_account(tx.db, account.id)?;
                for (login, client) in store::openid_logins::of_account(tx.db, account.id, tx.now)?
                {
                    if !client.admits(&left) {
                        store::sessions::delete(tx.db, account.id, &login.session_id)?;
                    }
                }
                Ok(())
            })
            .await
    }

    pub async fn of(&self, account: &Account) -> Result<Vec<Slug>> {
        let id = account.id;
        Ok(self
            .context
            .store
            .read(move |db| store::groups::of_account(db, id))
            .await?)
    }

    /// A page of all groups' members, by group, and the cursor of the next.
    pub async fn members(
        &self,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<(Slug, Account)>, Option<String>)> {
        let (group, id) = cursor
            .unwrap_or(":0")
            .split_once(':')
            .ok_or_else(Error::bad_cursor)?;
        let group = group.to_owned();
        let id: AccountId = id.parse().map_err(|_| Error::bad_cursor())?;
        let page = self
            .context
            .store
            .read_many(move |db| store::groups::page(db, (&group, id), limit));
        let page = page.await?;
        let next = paging::last_if_full(&page, limit)
            .map(|(group, account)| format!("{group}:{}", account.id));
        Ok((page, next))
    }
}
