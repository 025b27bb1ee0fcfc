//! Reading the audit log.

use std::sync::Arc;

use pds_store as store;
pub use pds_store::audit_log::AuditFilter;

use crate::foundation::audit::AuditEntry;
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::paging;
use crate::{Account, Actor, Caller, Result};

pub struct Activity<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Activity<'_> {
    /// A page of the caller's own rows, and where the next begins.
    pub async fn own_page(
        &self,
        caller: &Caller,
        before: Option<i64>,
        limit: i64,
    ) -> Result<(Vec<AuditEntry>, Option<i64>)> {
        let (mut page, next) = self.page(of(&caller.account), before, limit).await?;
        for AuditEntry { row, .. } in &mut page {
            // Which admin it was, and where from, is not theirs to see.
            if row.actor != Actor::User.as_str() {
                row.address = None;
                row.user_agent = None;
                row.operator_did = None;
            }
            if matches!(Subject::of(row), Some(Subject::Reason(_))) {
                row.subject = None;
            }
        }
        Ok((page, next))
    }

    /// A page, newest first, and where the next begins. `before` is the id of the last entry already
    /// seen.
    pub async fn page(
        &self,
        filter: AuditFilter,
        before: Option<i64>,
        limit: i64,
    ) -> Result<(Vec<AuditEntry>, Option<i64>)> {
        let page = self
            .context
            .store
            .read_many(move |db| store::audit_log::page(db, &filter, before, limit))
            .await?;
        let next = paging::last_if_full(&page, limit).map(|last| last.id);
        Ok((page, next))
    }
}

pub fn of(account: &Account) -> AuditFilter {
    AuditFilter {
        account: Some(account.id),
        ..AuditFilter::default()
    }
}
