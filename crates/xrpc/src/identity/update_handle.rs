use crate::prelude::*;

type Who = OrOAuthHandle<OrForwarded<AnySession>>;

#[derive(Deserialize)]
pub struct Body {
    handle: String,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts.handles().change(&caller, &body.handle).await?;
    done()
}
