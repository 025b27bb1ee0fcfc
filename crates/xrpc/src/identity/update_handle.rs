use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    handle: String,
}

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrForwarded<AnySession>>, Input(body): Input<Body>) -> ApiResult {
    accounts.handles().change(&caller, &body.handle).await?;
    done()
}
