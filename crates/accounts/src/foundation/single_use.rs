//! Values that must be accepted only once, such as a DPoP proof.

use pds_store as store;
use pds_store::counters::Claim;
use pds_types::Timestamp;

use super::context::Context;
use super::transaction::Transaction;
use crate::Result;

/// Remembers a value until `until`, on every node, and says whether it was new.
pub(crate) fn is_first_use(
    tx: &mut Transaction,
    kind: &str,
    value: &str,
    until: Timestamp,
) -> Result<bool> {
    let key = tx.keys.vault.digest(kind, value);
    let count = store::counters::hit(tx.db, &key, tx.now, until)?;
    Ok(count.hits == 1)
}

/// The same, in a commit of its own. The value may be remembered a little longer.
pub(crate) async fn spend(
    context: &Context,
    kind: &str,
    value: &str,
    until: Timestamp,
) -> Result<bool> {
    let key = context.keys.vault.digest(kind, value);
    Ok(context.hot.claim(Claim { key, until }).await?)
}

/// Only a hint: [`is_first_use`] decides.
pub(crate) async fn was_used(context: &Context, kind: &str, value: &str) -> Result<bool> {
    let key = context.keys.vault.digest(kind, value);
    let now = context.now();
    let is_open = context
        .store
        .read(move |db| store::counters::is_open(db, &key, now));
    Ok(is_open.await?)
}
