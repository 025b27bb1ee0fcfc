use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    recipient_did: Did,
    subject: Option<String>,
    content: String,
}

pub async fn handle(
    accounts: &Accounts,
    ModeratorOrForwarded(admin): ModeratorOrForwarded,
    Input(body): Input<Body>,
) -> ApiResult {
    let recipient = accounts.admin().target(&admin, body.recipient_did).await?;
    accounts
        .admin()
        .send_mail(&admin.requester, &recipient, body.subject, body.content)
        .await?;
    reply(json!({ "sent": true }))
}
