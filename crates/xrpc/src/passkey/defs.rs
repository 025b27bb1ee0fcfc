//! Answers that several of these methods share.

use pds_accounts::credentials::passkey_ceremonies::PasskeyChallenge;
use pds_accounts::credentials::passkeys::PasskeyRow;

use crate::prelude::*;

pub fn reply_with_challenge(challenge: PasskeyChallenge) -> ApiResult {
    reply(json!({ "ticket": challenge.ticket, "publicKey": challenge.options }))
}

pub fn reply_with_list(rows: Vec<PasskeyRow>) -> ApiResult {
    let view = |row: PasskeyRow| {
        without_nulls(json!({
            "id": row.id,
            "name": row.name,
            "createdAt": row.created_at,
            "lastUsedAt": row.last_used_at,
        }))
    };
    reply(json!({ "passkeys": Vec::from_iter(rows.into_iter().map(view)) }))
}
