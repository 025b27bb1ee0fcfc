use super::defs::SessionView;
use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    holder: RequireRefresh<ToRotate>,
    _: NoInput,
) -> ApiResult {
    let session = accounts
        .bearer_sessions()
        .refresh(holder.into_caller())
        .await?;
    reply(SessionView::with_tokens(accounts, &session))
}
