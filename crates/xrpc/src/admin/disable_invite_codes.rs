use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    codes: Option<Vec<String>>,
    accounts: Option<Vec<Did>>,
}

pub async fn handle(
    accounts: &Accounts,
    Moderator(admin): Moderator,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .invites()
        .disable(
            &admin,
            &body.codes.unwrap_or_default(),
            body.accounts.unwrap_or_default(),
        )
        .await?;
    done()
}
