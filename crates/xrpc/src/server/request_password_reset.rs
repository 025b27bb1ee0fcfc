use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    email: Email,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .recovery()
        .request_reset(&requester, body.email)
        .await?;
    done()
}
