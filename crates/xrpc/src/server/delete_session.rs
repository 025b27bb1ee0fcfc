use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    holder: RequireRefresh<ToLogOut>,
    _: NoInput,
) -> ApiResult {
    accounts.sessions().logout(holder.into_caller()).await?;
    done()
}
