use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    code_count: Option<i64>,
    use_count: i64,
    for_accounts: Option<Vec<Did>>,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    let owners = body.for_accounts.unwrap_or_default();
    let count = body.code_count.unwrap_or(1);
    let made = accounts
        .invites()
        .create(&admin, owners, count, body.use_count)
        .await?;
    let by_owner: Vec<_> = made
        .iter()
        .map(|(account, codes)| json!({ "account": account, "codes": codes }))
        .collect();
    reply(json!({ "codes": by_owner }))
}
