//! What must hold once the owner has taken the account back.

use std::collections::BTreeSet;

use super::calls::Way;
use super::intruder::{Intruder, Step, procedures};
use super::owner::Owner;
use crate::credentials::second_factors::authenticator;
use crate::support::*;

/// Steps that anyone may take.
pub const OPEN: [&str; 3] = ["requestPasswordReset", "beginLogin", "forgot-password"];

/// For an owner none of whose own changes was recent enough to be undone with the intruder's.
pub async fn assert_all_is_as_it_was(owner: &mut Owner<'_>, page: &Reply, intruder: &Intruder<'_>) {
    let app = intruder.app;
    let session = app.whoami(&owner.user.access).await;
    assert_eq!(session["handle"], intruder.victim.handle);
    assert_eq!(session["emailAuthFactor"] == true, owner.has_email_factor);

    let has_authenticator = app.count("totp WHERE confirmed").await > 0;
    if has_authenticator {
        let saved = owner.recovery_codes.pop().expect("the owner had none");
        owner.log_in_with(&saved).await.ok();
    } else if owner.authenticator_secret.is_some() {
        assert!(
            intruder
                .succeeded
                .iter()
                .any(|step| step.contains("disable"))
        );
        assert!(page.shows("cannot come back"), "{}", page.body);
    }
}

/// The intruder's second factors are of no use even with the owner's new password.
pub async fn assert_no_factor_is_the_intruders(owner: &mut Owner<'_>, intruder: &Intruder<'_>) {
    let (app, loot) = (intruder.app, &intruder.loot);
    let secrets = loot.authenticator_secrets.iter();
    let theirs: BTreeSet<_> = secrets
        .filter(|secret| Some(*secret) != owner.authenticator_secret.as_ref())
        .collect();
    let offered = owner.browser().await.open("/account/two-factor").await;
    assert!(theirs.iter().all(|secret| !offered.shows(secret)));
    assert_eq!(
        app.count("passkeys").await + app.count("app_passwords").await,
        0
    );

    if app
        .login(&owner.user.did, owner.password.unwrap())
        .await
        .status
        == 200
    {
        return assert_eq!(app.count("recovery_codes").await, 0);
    }
    // A few of each, to stay within the limit on guesses.
    let now = app.accounts.now();
    let from_apps = theirs
        .iter()
        .take(3)
        .map(|secret| authenticator(secret).code_at(now));
    let saved = loot
        .recovery_codes
        .iter()
        .rev()
        .take(3)
        .filter_map(|set| set.last().cloned());
    for code in from_apps.chain(saved) {
        owner.log_in_with(&code).await.fails(400, "InvalidToken");
    }
}

pub async fn assert_nothing_works(intruder: &mut Intruder<'_>) {
    // From another address, so that no refusal is merely for having tried too much.
    intruder.api = intruder.api.at("203.0.113.8");
    assert_no_credential_works(intruder).await;

    intruder.succeeded.clear();
    for nsid in procedures() {
        for way in Way::ALL {
            intruder.take(Step::Call(nsid, way)).await;
        }
    }
    let mailed = intruder
        .loot
        .mails
        .iter()
        .filter(|mail| mail.text.contains("token="));
    let paths: Vec<_> = mailed
        .map(Mail::path)
        .chain(intruder.pages.clone())
        .collect();
    for path in paths {
        let page = intruder.browser.open(&path).await;
        for form in intruder.read(&page, &path) {
            intruder.submit(&form).await;
        }
    }
    intruder
        .succeeded
        .retain(|step| !OPEN.iter().any(|word| step.contains(word)));
    assert_eq!(intruder.succeeded, BTreeSet::new());
}

async fn assert_no_credential_works(intruder: &Intruder<'_>) {
    let Intruder { api, loot, .. } = intruder;
    assert_eq!(intruder.browser.open("/account").await.status, 303);
    for password in loot.passwords.iter().chain(&loot.app_passwords) {
        api.login(&loot.did, password)
            .await
            .fails(401, "AuthenticationRequired");
    }
    for passkey in &loot.passkeys {
        assert_eq!(passkey.log_in(api).await.status, 401);
    }
    for token in &loot.access_tokens {
        api.get("getSession", token)
            .await
            .fails(400, "ExpiredToken");
    }
    for token in &loot.refresh_tokens {
        api.call("refreshSession", token)
            .await
            .fails(400, "ExpiredToken");
    }
    for token in &loot.database_tokens {
        api.get("/v1/sessions/current", token)
            .await
            .fails(401, "ExpiredToken");
    }
    if let Some(grant) = &loot.grant {
        assert_eq!(intruder.client.whoami(grant).await.status, 401);
    }
    for mail in loot.mails.iter().filter(|mail| mail.has_undo_link()) {
        assert_eq!(
            crate::account::recovery::undo::undo_page(intruder.app, &mail.token())
                .await
                .status,
            400
        );
    }
}
