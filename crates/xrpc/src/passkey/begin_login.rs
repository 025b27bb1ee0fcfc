use super::defs::reply_with_challenge;
use crate::prelude::*;

pub async fn handle(accounts: &Accounts, _: Public, _: NoInput) -> ApiResult {
    reply_with_challenge(accounts.bearer_sign_in().passkey_challenge()?)
}
