use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    holder: RequireRefresh<ToLogOut>,
    _: NoInput,
) -> ApiResult {
    accounts
        .bearer_sessions()
        .log_out(holder.into_caller())
        .await?;
    done()
}
