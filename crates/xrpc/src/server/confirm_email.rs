use pds_accounts::Error;

use crate::prelude::*;

type Who = OrOAuthEmail<OrForwarded<OrUnconfirmed<Privileged>>>;

#[derive(Deserialize)]
pub struct Body {
    token: SecretString,
    email: Option<String>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<Who>,
    Input(body): Input<Body>,
) -> ApiResult {
    let email = body
        .email
        .map(|email| email.parse().map_err(|_| Error::WrongEmail))
        .transpose()?;
    accounts.email().confirm(&caller, body.token, email).await?;
    accounts
        .launch()
        .run_for(&caller.requester, &caller.account)
        .await;
    done()
}
