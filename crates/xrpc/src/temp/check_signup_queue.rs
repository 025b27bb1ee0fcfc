use crate::prelude::*;

/// There is no queue. A PDS behind us forwards this, as the official app asks.
pub async fn handle(_: &Accounts, _: RequireAccess<AnySession>, _: NoParams) -> ApiResult {
    reply(json!({ "activated": true }))
}
