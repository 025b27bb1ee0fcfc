//! Groups of accounts. Clients admit by them, and learn of them in the `groups` claim. A group can
//! also require its members to sign in with more than a password.

use std::sync::Arc;

use pds_i18n::message;
use pds_store as store;
use pds_store::accounts::AccountId;
pub use pds_store::groups::Group;
use pds_types::{DAY, Slug, Timestamp};

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::paging;
use crate::foundation::transaction::Transaction;
use crate::sessions::requirement::{self, Demand, Requirement};
use crate::{Account, Error, RequestContext, Result};

pub struct Groups<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Groups<'_> {
    /// With the number of members of each. An app may admit a group that has none yet.
    pub async fn list(&self) -> Result<Vec<(Group, i64)>> {
        let all = self.context.store.read_many(|db| {
            let mut groups = store::groups::all(db)?;
            for client in store::openid_clients::all(db)? {
                let names = client.admitted_groups.split_whitespace();
                for name in names.filter_map(|name| name.parse().ok()) {
                    if groups.iter().all(|group| group.name != name) {
                        groups.push(Group {
                            name,
                            requirement: None,
                            grace_days: 0,
                        });
                    }
                }
            }
            let count = |group: Group| {
                Ok((
                    group.clone(),
                    store::groups::count_members(db, &group.name)?,
                ))
            };
            groups.into_iter().map(count).collect()
        });
        Ok(all.await?)
    }

    pub async fn named(&self, name: &Slug) -> Result<(Group, i64)> {
        let found = self
            .list()
            .await?
            .into_iter()
            .find(|(group, _)| group.name == *name);
        found.ok_or(Error::Refused(message!("error-no-group")))
    }

    /// Does nothing if it exists.
    pub async fn create(&self, requester: &RequestContext, name: Slug) -> Result<()> {
        self.context
            .transaction(requester, move |tx| {
                if store::groups::all(tx.db)?
                    .iter()
                    .any(|group| group.name == name)
                {
                    return Ok(());
                }
                store::groups::lock(tx.db, &name)?;
                note_change(tx, &name, "made")
            })
            .await
    }

    /// Only one that has no members, and that no app admits by.
    pub async fn delete(&self, requester: &RequestContext, name: Slug) -> Result<()> {
        self.named(&name).await?;
        self.context
            .transaction(requester, move |tx| {
                store::groups::lock(tx.db, &name)?;
                let clients = store::openid_clients::all(tx.db)?;
                let mut admitted = clients
                    .iter()
                    .flat_map(|it| it.admitted_groups.split_whitespace());
                if admitted.any(|it| it == name.as_str())
                    || store::groups::count_members(tx.db, &name)? > 0
                {
                    return Err(Error::Refused(message!("error-group-in-use")));
                }
                store::groups::delete(tx.db, &name)?;
                note_change(tx, &name, "deleted")
            })
            .await
    }

    /// A change gives every member the whole grace period from now. Saying the same again does not.
    pub async fn require(
        &self,
        requester: &RequestContext,
        name: Slug,
        requirement: Option<Requirement>,
        grace_days: u16,
    ) -> Result<()> {
        self.named(&name).await?;
        if requirement == Some(Requirement::Passkey) && self.context.config.relying_party.is_none()
        {
            return Err(Error::Refused(message!("error-passkeys-off")));
        }
        let grace_days = requirement.map_or(0, |_| grace_days.into());
        self.context
            .transaction(requester, move |tx| {
                let before = store::groups::lock(tx.db, &name)?;
                if (before.requirement, before.grace_days) == (requirement, grace_days) {
                    return Ok(());
                }
                let group = Group {
                    name,
                    requirement,
                    grace_days,
                };
                store::groups::save(tx.db, &group)?;
                let due_at = deadline(&group, tx.now);
                store::groups::set_deadline(tx.db, &group.name, None, due_at, tx.now)?;
                let change = requirement.map_or("requires nothing".to_owned(), |requirement| {
                    format!("requires {requirement} after {grace_days} days")
                });
                note_change(tx, &group.name, &change)
            })
            .await
    }

    /// What its groups require that the account has not set up.
    pub async fn unmet_by(&self, account: &Account) -> Result<Option<Demand>> {
        let account = account.clone();
        let unmet = self
            .context
            .store
            .read(move |db| requirement::unmet(db, &account));
        Ok(unmet.await?)
    }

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
                let rules = store::groups::lock(tx.db, &group)?;
                store::groups::join(tx.db, &group, account.id)?;
                let due_at = deadline(&rules, tx.now);
                store::groups::set_deadline(tx.db, &group, Some(account.id), due_at, tx.now)?;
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

/// For a member whose grace period begins now.
fn deadline(group: &Group, now: Timestamp) -> Option<Timestamp> {
    let days = u32::try_from(group.grace_days).unwrap_or_default();
    group.requirement.map(|_| now + days * DAY)
}

fn note_change(tx: &mut Transaction, group: &Slug, change: &str) -> Result<()> {
    audit::record(
        tx,
        None,
        Action::GroupChanged,
        &format!("{group}: {change}"),
    )
}
