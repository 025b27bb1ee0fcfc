use pds_accounts::account::status::Change;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .lifecycle()
        .impose(&admin, &accounts.get(body.did).await?, vec![Change::Delete])
        .await?;
    done()
}
