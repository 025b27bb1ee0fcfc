//! Taking down, restoring or deleting all the accounts that a filter finds.
//!
//! Each account has a transaction of its own, so the service goes on meanwhile, and a run that is
//! cut short can be repeated. Hosts are told in the background.

use std::sync::Arc;

use pds_store as store;
use pds_store::account_search::AccountFilter;
use pds_store::accounts::AccountId;
pub use pds_store::bulk_takedowns::BulkTakedown;
use pds_types::{AccountStatus, text};

use crate::account::status::status_change::{self, StatusChange};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{RequestContext, Result};

/// Queued together, so that they share a commit.
const AT_ONCE: usize = 64;

#[derive(Clone)]
pub enum BulkAction {
    TakeDown { reference: Option<String> },
    Restore,
    Delete,
}

impl BulkAction {
    /// An earlier takedown is not swept into a new one, whose reversal would lift it.
    fn applies_to(&self, status: AccountStatus) -> bool {
        match self {
            _ if status == AccountStatus::Deleted => false,
            Self::TakeDown { .. } => !status.is_restricted(),
            Self::Restore => status.is_restricted(),
            Self::Delete => true,
        }
    }

    pub fn change(&self) -> StatusChange {
        match self {
            Self::TakeDown { reference } => StatusChange::TakeDown {
                reference: reference.clone(),
                until: None,
            },
            Self::Restore => StatusChange::Lift,
            Self::Delete => StatusChange::Delete,
        }
    }
}

/// What an action would do.
pub struct Plan {
    action: BulkAction,
    filter: AccountFilter,
    pub ids: Vec<AccountId>,
    /// Operators that the filter finds. They are left alone.
    pub operators: usize,
}

pub struct Outcome {
    pub changed: usize,
    /// To reverse it by.
    pub takedown: Option<i64>,
}

pub struct Bulk<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Bulk<'_> {
    pub async fn plan(&self, action: BulkAction, mut filter: AccountFilter) -> Result<Plan> {
        let is_wanted = |status: &_| filter.statuses.is_empty() || filter.statuses.contains(status);
        let statuses = AccountStatus::ALL.iter().copied().filter(is_wanted);
        filter.statuses = statuses.filter(|&it| action.applies_to(it)).collect();
        if filter.statuses.is_empty() {
            filter.among = Some(Vec::new());
        }
        let plan = self.context.store.read_many(move |db| {
            let mut ids = store::account_search::ids(db, &filter)?;
            let found = ids.len();
            if !matches!(action, BulkAction::Restore) {
                let operators = store::operators::all(db)?;
                ids.retain(|id| !operators.contains(id));
            }
            Ok(Plan {
                operators: found - ids.len(),
                action,
                filter,
                ids,
            })
        });
        Ok(plan.await?)
    }

    /// `progress` is told how many more have been dealt with.
    pub async fn run(
        &self,
        admin: &RequestContext,
        plan: Plan,
        progress: impl Fn(usize),
    ) -> Result<Outcome> {
        let plan = Arc::new(plan);
        let begun = Arc::clone(&plan);
        let takedown = self.context.transaction(admin, move |tx| begin(tx, &begun));
        let takedown = takedown.await?;
        let mut changed = 0;
        for ids in plan.ids.chunks(AT_ONCE) {
            let queued = Vec::from_iter(ids.iter().map(|&id| {
                let plan = Arc::clone(&plan);
                self.context
                    .transaction(admin, move |tx| change_one(tx, &plan, takedown, id))
            }));
            for transaction in queued {
                changed += usize::from(transaction.await?);
            }
            progress(ids.len());
        }
        Ok(Outcome { changed, takedown })
    }

    pub async fn has_takedown(&self, id: i64) -> Result<bool> {
        Ok(self
            .context
            .store
            .read(move |db| store::bulk_takedowns::exists(db, id))
            .await?)
    }

    pub async fn reversible(&self) -> Result<Vec<BulkTakedown>> {
        let store = &self.context.store;
        Ok(store.read_many(store::bulk_takedowns::reversible).await?)
    }
}

fn begin(tx: &mut Transaction, plan: &Plan) -> Result<Option<i64>> {
    let count = plan.ids.len();
    if count == 0 {
        return Ok(None);
    }
    let (action, reference) = match &plan.action {
        BulkAction::TakeDown { reference } => (Action::BulkTakedown, reference.as_deref()),
        BulkAction::Restore => (Action::BulkRestore, None),
        BulkAction::Delete => (Action::BulkDeletion, None),
    };
    let reference = reference.map(|reference| text::printable(reference, 256));
    let reason = reference.clone().map(Subject::Reason);
    audit::record_about(tx, None, action, &count.to_string(), reason)?;
    if action != Action::BulkTakedown {
        return Ok(None);
    }
    let id = store::bulk_takedowns::insert(tx.db, reference.as_deref(), tx.now)?;
    Ok(Some(id))
}

/// Returns false for an account that no longer fits, such as one that has confirmed meanwhile.
fn change_one(
    tx: &mut Transaction,
    plan: &Plan,
    takedown: Option<i64>,
    id: AccountId,
) -> Result<bool> {
    let Some(mut account) = store::accounts::lock(tx.db, id)? else {
        return Ok(false);
    };
    if !store::account_search::matches(tx.db, &plan.filter, id)? {
        return Ok(false);
    }
    // A thousand notices to made-up addresses would get our mail blocked.
    if matches!(plan.action, BulkAction::Delete) && !account.email_confirmed() {
        account.email = None;
    }
    status_change::apply(tx, &mut account, plan.action.change())?;
    if let Some(takedown) = takedown {
        store::bulk_takedowns::join(tx.db, takedown, id)?;
    }
    Ok(true)
}
