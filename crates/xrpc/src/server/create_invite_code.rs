use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    use_count: i64,
    for_account: Option<Did>,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    let made = accounts
        .invites()
        .create(&admin, Vec::from_iter(body.for_account), 1, body.use_count)
        .await?;
    reply(json!({ "code": made.iter().flat_map(|(_, codes)| codes).next() }))
}
