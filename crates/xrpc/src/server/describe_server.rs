use crate::prelude::*;

pub async fn handle(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    let config = accounts.config();
    reply(without_nulls(json!({
        "did": config.service_did,
        "availableUserDomains": config.handle_domains,
        "inviteCodeRequired": config.invite_required,
        "phoneVerificationRequired": false,
        "links": {
            "privacyPolicy": config.privacy_policy_url,
            "termsOfService": config.terms_of_service_url,
        },
        "contact": { "email": config.contact_email },
    })))
}
