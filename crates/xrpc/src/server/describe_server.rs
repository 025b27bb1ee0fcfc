use crate::prelude::*;

pub async fn handle(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    let config = accounts.config();
    // The rest needs no database, so it is worth giving without one.
    let blob_upload_limit = accounts
        .hosts()
        .blob_upload_limit()
        .await
        .unwrap_or_default();
    let spent_until = accounts.sign_up().budget_spent_until().await;
    reply(without_nulls(json!({
        "did": config.service_did,
        "availableUserDomains": config.handle_domains,
        "inviteCodeRequired": config.invite_required || spent_until.is_ok_and(|end| end.is_some()),
        // The official app takes this to mean that it must open /gate/signup.
        "phoneVerificationRequired": config.challenges_apps(),
        "blobUploadLimit": blob_upload_limit,
        "links": {
            "privacyPolicy": config.privacy_policy_url,
            "termsOfService": config.terms_of_service_url,
        },
        "contact": { "email": config.letterhead.contact_email },
    })))
}
