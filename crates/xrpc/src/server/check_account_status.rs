use crate::prelude::*;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrDeactivated<AnySession>>, _: NoParams) -> ApiResult {
    let (account, mut answer) = (&caller.account, accounts.repositories().describe(&caller).await?);
    answer["did"] = json!(account.did);
    answer["handle"] = json!(account.shown_handle());
    answer["status"] = json!(account.status);
    answer["active"] = json!(account.status.is_active());
    answer["email"] = json!(account.email);
    answer["emailConfirmed"] = json!(account.email_confirmed());
    reply(answer)
}
