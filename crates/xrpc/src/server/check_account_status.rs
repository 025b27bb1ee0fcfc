use pds_identity::cid;

use crate::prelude::*;

/// The smallest revision there is.
const FIRST_REV: &str = "2222222222222";

/// No records are kept here, so the fields that the lexicon requires describe an empty repository.
pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrDeactivated<AnySession>>, _: NoParams) -> ApiResult {
    let account = &caller.account;
    reply(json!({
        "did": account.did,
        "handle": account.shown_handle(),
        "email": account.email,
        "emailConfirmed": account.email_confirmed(),
        "status": account.status,
        "active": account.status.is_active(),
        "activated": account.status.is_active(),
        "validDid": accounts.identities().points_here(account).await.unwrap_or(false),
        "repoCommit": cid::of_empty_tree(),
        "repoRev": FIRST_REV,
        "repoBlocks": 0,
        "indexedRecords": 0,
        "privateStateValues": 0,
        "expectedBlobs": 0,
        "importedBlobs": 0,
    }))
}
