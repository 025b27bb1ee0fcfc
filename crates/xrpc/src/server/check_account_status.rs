use crate::prelude::*;

type Who = OrOAuth<OrDeactivated<AnySession>>;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoParams) -> ApiResult {
    let account = &caller.account;
    let mut answer = accounts.repositories().describe(&caller).await?;
    answer["did"] = json!(account.did);
    answer["handle"] = json!(account.shown_handle());
    answer["status"] = json!(account.status);
    answer["active"] = json!(account.status.is_active());
    if caller.may_see_email() {
        answer["email"] = json!(account.email);
        answer["emailConfirmed"] = json!(account.email_confirmed());
    }
    reply(answer)
}
