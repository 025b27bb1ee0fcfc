//! An account that gets its first host at its launch stays signed in. The tokens that it holds then
//! name us, and are signed with the shared key.

use super::tokens::SessionClaims;
use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

const KIND: &str = "first host";

pub(crate) fn note(tx: &mut Transaction, account: &Account) -> Result<()> {
    let last_expiry = tx.now + tx.config.lifetimes.refresh;
    single_use::is_first_use(tx, KIND, account.did.as_str(), last_expiry).map(drop)
}

/// Such a token is good only for getting new ones.
pub(super) async fn may_predate(
    context: &Context,
    claims: &SessionClaims,
    account: &Account,
) -> Result<bool> {
    Ok(claims.sub == account.did
        && !claims.by_entryway_key
        && single_use::was_used(context, KIND, account.did.as_str()).await?)
}
