use crate::prelude::*;

type Who = OrOAuthStatus<OrForwarded<OrTakendown<OrDeactivated<MainPassword>>>>;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    delete_after: Option<Timestamp>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .status()
        .deactivate(&caller, body.delete_after)
        .await?;
    done()
}
