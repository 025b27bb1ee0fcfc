use super::defs::AppPasswordView;
use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<OrDeactivated<AnySession>>>,
    _: NoParams,
) -> ApiResult {
    let infos = accounts.app_passwords().list(&caller).await?;
    let passwords: Vec<_> = infos
        .into_iter()
        .map(|info| AppPasswordView::new(info, None))
        .collect();
    reply(json!({ "passwords": passwords }))
}
