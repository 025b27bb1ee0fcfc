use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    email: Option<Email>,
}

/// With `email`, the code goes to that address, and the use case asks for a recent main-password
/// login.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<OrUnconfirmed<Privileged>>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let token_required = match body.email {
        Some(email) => accounts
            .email()
            .request_update_to(&caller, email)
            .await
            .map(|()| true)?,
        None => accounts.email().request_update(&caller, None).await?,
    };
    reply(json!({ "tokenRequired": token_required }))
}
