use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    recipient_did: Did,
    subject: Option<String>,
    content: String,
}

pub async fn handle(accounts: &Accounts, Admin(admin): Admin, Input(body): Input<Body>) -> ApiResult {
    accounts.admin().send_mail(&admin, &accounts.get(body.recipient_did).await?, body.subject, body.content).await?;
    reply(json!({ "sent": true }))
}
