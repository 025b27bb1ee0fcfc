//! Finding accounts, for the operator.

use std::sync::Arc;

use pds_store as store;
pub use pds_store::account_search::{AccountFilter, AccountOrder};
use pds_types::{AccountStatus, text};

use crate::foundation::context::Context;
use crate::{Account, Result};

pub struct Search<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Search<'_> {
    pub async fn page(
        &self,
        filter: &AccountFilter,
        order: AccountOrder,
        offset: i64,
        limit: i64,
    ) -> Result<Vec<Account>> {
        let filter = filter.clone();
        let page = move |db: &mut store::Db| {
            store::account_search::page(db, &filter, order, offset, limit)
        };
        Ok(self.context.store.read_many(page).await?)
    }

    /// For each status, whichever the filter names.
    pub async fn count_by_status(
        &self,
        filter: &AccountFilter,
    ) -> Result<Vec<(AccountStatus, i64)>> {
        let filter = filter.clone();
        let count = move |db: &mut store::Db| store::account_search::count_by_status(db, &filter);
        Ok(self.context.store.read_many(count).await?)
    }

    pub async fn count(&self, filter: &AccountFilter) -> Result<i64> {
        let filter = filter.clone();
        let count = move |db: &mut store::Db| store::account_search::count(db, &filter);
        Ok(self.context.store.read_many(count).await?)
    }
}

/// A search term or a mail domain as a filter takes it. `None` if nothing is left of it.
pub fn term(typed: &str) -> Option<String> {
    let term = text::printable(&text::normalize(typed), 320);
    let term = term.strip_prefix('@').unwrap_or(&term);
    (!term.is_empty()).then(|| term.to_owned())
}
