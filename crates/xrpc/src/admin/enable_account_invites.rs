use super::defs::InviteSwitch;
use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    Moderator(admin): Moderator,
    Input(body): Input<InviteSwitch>,
) -> ApiResult {
    accounts
        .invites()
        .set_earning(&admin, &accounts.get(body.account).await?, true, body.note)
        .await?;
    done()
}
