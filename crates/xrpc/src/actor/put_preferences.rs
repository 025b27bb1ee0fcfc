use serde_json::Value;

use crate::prelude::*;

type Who = OrOAuth<OrDeactivated<OrUnconfirmed<AnySession>>>;

#[derive(Deserialize)]
pub struct Body {
    preferences: Vec<Value>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .preferences()
        .put(&caller, body.preferences)
        .await?;
    done()
}
