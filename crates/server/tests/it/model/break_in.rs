//! From any one stolen credential short of the mailbox, the account's data is not lost, and the
//! owner gets it all back.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand::rngs::StdRng;

use super::intruder::{DATABASE, INBOX, Intruder, Loot};
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const EVERY_SCOPE: &str = "atproto transition:generic transition:email identity:* \
    account:email?action=manage account:status?action=manage account:repo?action=manage";
const RECOVERED: &str = "seven quiet lanterns";

/// The owner has a week to act on a mail, and here takes nearly all of it.
const PAUSES: [Duration; 5] = [
    MINUTE,
    MINUTE,
    MINUTE,
    DAY.saturating_mul(6),
    Duration::ZERO,
];

#[derive(Debug, Clone, Copy)]
enum Stolen {
    AccessToken,
    RefreshToken,
    Cookie,
    AppPassword,
    ScopedAppPassword,
    OAuthGrant,
    MainPassword,
    Passkey,
}

async fn steal<'a>(app: &'a TestApp, owner: &User, stolen: Stolen, seed: u64) -> Intruder<'a> {
    let api = app.at("203.0.113.7");
    let client = OAuthClient::development(app, EVERY_SCOPE);
    let mut browser = Browser::new(&api);
    let mut loot = Loot::default();
    match stolen {
        Stolen::AccessToken => loot.access_tokens.push(owner.access.clone()),
        Stolen::RefreshToken => loot.refresh_tokens.push(owner.refresh.clone()),
        Stolen::Cookie => browser = Browser::signed_in(&api, owner).await,
        Stolen::AppPassword => loot
            .passwords
            .push(app.app_password(owner, "a tool", true).await),
        Stolen::ScopedAppPassword => {
            let input = json!({ "name": "a bot", "scope": "repo:app.bsky.feed.post" });
            let made = app
                .post("createAppPassword", &owner.access, input)
                .await
                .ok();
            loot.passwords.push(made.text("password"));
        }
        Stolen::OAuthGrant => loot.grant = Some(client.sign_in(owner, EVERY_SCOPE).await),
        Stolen::Passkey => {
            loot.passkey = Some(Authenticator::registered(app, owner).await);
            // The owner added it long ago, and no longer has that mail.
            app.site.take_all_mail(&owner.email).await;
        }
        Stolen::MainPassword => loot.passwords.push(PASSWORD.to_owned()),
    }
    let random = StdRng::seed_from_u64(seed);
    Intruder {
        api,
        browser,
        client,
        host: None,
        victim: owner.did.clone(),
        loot,
        random,
    }
}

/// What the mails tell the owner to do: follow the first "this was not me" link, or else reset the
/// password.
async fn recover(app: &TestApp, owner: &User) {
    let mails = app.site.take_all_mail(&owner.email).await;
    let browser = Browser::new(app);
    let reply = match mails.iter().find(|mail| mail.has_undo_link()) {
        Some(mail) => crate::undo::undo(app, &mail.token(), RECOVERED).await,
        None => {
            let token = app.ask("requestPasswordReset", owner).await.token();
            let fields = [
                ("token", &*token),
                ("new_password", RECOVERED),
                ("revoke_app_passwords", "on"),
            ];
            browser.submit("/account/reset-password", &fields).await
        }
    };
    assert_eq!(reply.status, 303, "{}", reply.body);
}

async fn assert_nothing_works(intruder: &mut Intruder<'_>) {
    let mut succeeded = intruder.try_everything().await;
    // Anyone may ask for these.
    succeeded.retain(|name| !name.contains("requestPasswordReset") && !name.contains("beginLogin"));
    assert_eq!(succeeded, BTreeSet::new());

    let Intruder {
        api,
        browser,
        client,
        victim,
        loot,
        ..
    } = intruder;
    assert_eq!(browser.open("/account").await.status, 303);
    for password in &loot.passwords {
        api.at("203.0.113.8")
            .login(victim, password)
            .await
            .fails(401, "AuthenticationRequired");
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
        assert_eq!(client.whoami(grant).await.status, 401);
    }
}

/// Returns the moves that the intruder got away with.
async fn break_in(stolen: Stolen, is_hosted: bool, seed: u64) -> BTreeSet<String> {
    println!("{stolen:?}, hosted: {is_hosted}, seed {seed}");
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    app.site
        .cli(&format!("database create {DATABASE} --accounts"))
        .await
        .ok();
    let host = if is_hosted {
        Some(FakeHost::add(&app.site, "one").await)
    } else {
        None
    };
    let owner = if seed.is_multiple_of(2) {
        app.confirmed_user().await
    } else {
        app.sign_up().await
    };
    let mut intruder = Intruder {
        host: host.as_ref(),
        ..steal(&app, &owner, stolen, seed).await
    };

    let mut succeeded = BTreeSet::new();
    for pause in PAUSES {
        succeeded.extend(intruder.try_everything().await);
        app.pass(pause).await;
    }
    let is_final = |name: &&String| {
        ["deleteAccount", "delete-account", "signPlc"]
            .iter()
            .any(|word| name.contains(word))
    };
    assert_eq!(succeeded.iter().find(is_final), None);

    recover(&app, &owner).await;
    let session = app.login(&owner.email, RECOVERED).await.session();
    app.call("activateAccount", &session.access).await.ok();
    assert_nothing_works(&mut intruder).await;

    app.pass(40 * DAY).await;
    assert_nothing_works(&mut intruder).await;
    let session = app.call("refreshSession", &session.refresh).await.session();
    assert_eq!(session.body["active"], true);
    assert_eq!(session.body["email"], owner.email);
    assert!(host.is_none_or(|host| host.calls("deleteAccount").is_empty()));
    app.try_sign_up(json!({ "email": INBOX })).await.ok();
    succeeded
}

/// `must_reach` shows that the intruder got far enough for the rest to mean something.
async fn break_in_with(stolen: Stolen, must_reach: &[&str]) -> BTreeSet<String> {
    let mut succeeded = BTreeSet::new();
    for (is_hosted, seed) in [(false, 1), (false, 2), (true, 3), (true, 4)] {
        succeeded.extend(break_in(stolen, is_hosted, seed).await);
    }
    for word in must_reach {
        assert!(
            succeeded.iter().any(|name| name.contains(word)),
            "{word} is not among {succeeded:#?}"
        );
    }
    succeeded
}

#[tokio::test]
async fn a_stolen_main_password_loses_nothing_and_is_shut_out() {
    let new_authenticator = r#""two-factor", "confirm""#;
    break_in_with(
        Stolen::MainPassword,
        &[
            "updateEmail",
            new_authenticator,
            "changePassword",
            "LogInWithPasskey",
        ],
    )
    .await;
}

#[tokio::test]
async fn a_stolen_access_token_loses_nothing_and_is_shut_out() {
    break_in_with(
        Stolen::AccessToken,
        &["updateEmail", "resetPassword", "CallThroughHost"],
    )
    .await;
}

#[tokio::test]
async fn a_stolen_refresh_token_loses_nothing_and_is_shut_out() {
    break_in_with(
        Stolen::RefreshToken,
        &["updateEmail", "createAppPassword", "OpenDatabase"],
    )
    .await;
}

#[tokio::test]
async fn a_stolen_cookie_loses_nothing_and_is_shut_out() {
    break_in_with(
        Stolen::Cookie,
        &["app-passwords", "\"email\"", "AddPasskeyOnPage"],
    )
    .await;
}

#[tokio::test]
async fn a_stolen_app_password_loses_nothing_and_is_shut_out() {
    break_in_with(Stolen::AppPassword, &["updateHandle", "CallThroughHost"]).await;
}

#[tokio::test]
async fn a_stolen_oauth_grant_loses_nothing_and_is_shut_out() {
    break_in_with(
        Stolen::OAuthGrant,
        &["updateHandle", "requestPlcOperationSignature"],
    )
    .await;
}

#[tokio::test]
async fn a_stolen_scoped_app_password_can_only_log_in_and_out() {
    let succeeded = break_in_with(Stolen::ScopedAppPassword, &["refreshSession"]).await;
    // The stand-in for a host, which answers for preferences, does not look at scopes.
    let harmless = [
        "Session",
        "requestPasswordReset",
        "beginLogin",
        "putPreferences",
    ];
    let is_harmless = |name: &String| harmless.iter().any(|word| name.contains(word));
    assert!(succeeded.iter().all(is_harmless), "{succeeded:#?}");
}

#[tokio::test]
async fn a_stolen_passkey_loses_nothing_and_is_shut_out() {
    break_in_with(
        Stolen::Passkey,
        &[
            "updateEmail",
            "AddPasskeyOnPage",
            "RemoveOtherPasskey",
            "turn-off",
        ],
    )
    .await;
}
