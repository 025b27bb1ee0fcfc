use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Query {
    include_used: Option<bool>,
    create_available: Option<bool>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<MainPassword>>,
    Params(query): Params<Query>,
) -> ApiResult {
    if query.create_available != Some(false) {
        accounts.invites().collect_earned(&caller).await?;
    }
    let mut codes = accounts.invites().held_by(&caller.account).await?;
    codes.retain(|code| {
        !code.disabled
            && (query.include_used != Some(false) || (code.uses.len() as i64) < code.available)
    });
    reply(json!({ "codes": codes }))
}
