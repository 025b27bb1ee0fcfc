//! Reading the audit log.

use std::sync::Arc;

use pds_store as store;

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
        let mut page = self.page(Some(&caller.account), before, limit).await?;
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
        let next = paging::last_if_full(&page, limit).map(|last| last.id);
        Ok((page, next))
    }

    /// Newest first, of one account or of all. `before` is the id of the last entry already seen.
    pub async fn page(
        &self,
        account: Option<&Account>,
        before: Option<i64>,
        limit: i64,
    ) -> Result<Vec<AuditEntry>> {
        let account = account.map(|account| account.id);
        let page = self
            .context
            .store
            .read_many(move |db| store::audit_log::page(db, account, before, limit))
            .await?;
        Ok(page)
    }
}
