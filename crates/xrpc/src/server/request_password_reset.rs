use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    email: Email,
}

pub async fn handle(
    accounts: &Accounts,
    Public(origin): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .recovery()
        .request_reset(&origin, body.email)
        .await?;
    done()
}
