use pds_identity::plc::Operation;

use crate::prelude::*;

type Who = OrOAuthIdentity<OrDeactivated<MainPassword>>;

#[derive(Deserialize)]
pub struct Body {
    operation: Operation,
}

/// An account that is moving in calls this while it is still deactivated.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .identities()
        .submit(&caller, body.operation)
        .await?;
    done()
}
