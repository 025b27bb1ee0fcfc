//! Where confirmation is required, no other service hears of an account before it has confirmed.

use crate::support::host::FakeHost;
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::start_directory;
use crate::support::repositories::Repositories;
use crate::support::*;

const PREFERENCES: &str = "/xrpc/app.bsky.actor.putPreferences";

async fn start() -> (TestApp, MockHttp) {
    let directory = start_directory().await;
    let app = TestApp::with(&[
        ("PDS_EMAIL_CONFIRMATION_REQUIRED", "true"),
        ("PDS_DID_PLC_URL", &directory.url),
    ])
    .await;
    (app, directory)
}

async fn confirm(app: &TestApp, user: &User) {
    let token = app.site.mail(&user.email, "Confirm your").await.code();
    let input = json!({ "token": token });
    app.post("confirmEmail", &user.access, input).await.ok();
}

async fn is_activated(app: &TestApp, access: &str) -> bool {
    app.get("temp.checkSignupQueue", access).await.ok()["activated"] == true
}

fn published(directory: &MockHttp) -> Vec<Value> {
    let posts = directory.requests().into_iter();
    let posts = posts.filter(|request| request.verb == "POST");
    posts.map(|request| request.json()).collect()
}

#[tokio::test]
async fn the_repository_and_the_identity_come_with_the_confirmation_and_preferences_go_along() {
    let (app, directory) = start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let details = json!({ "$type": "app.bsky.actor.defs#personalDetailsPref", "birthDate": "1990-01-01T00:00:00.000Z" });
    let preferences = json!({ "preferences": [details] });
    app.post(PREFERENCES, &user.access, preferences.clone())
        .await
        .ok();
    app.post(
        "repo.createRecord",
        &user.access,
        json!({ "repo": user.did }),
    )
    .await
    .fails(403, "EmailNotConfirmed");
    app.pass(DAY).await;
    assert!(published(&directory).is_empty() && host.calls("createAccount").is_empty());
    assert_eq!(app.count("events").await, 0);
    app.get(&format!("sync.getRepoStatus?did={}", user.did), "")
        .await
        .fails(400, "RepoNotFound");

    let session = app.call("refreshSession", &user.refresh).await.session();
    let user = User {
        access: session.access,
        refresh: session.refresh,
        ..user
    };
    app.site.take_all_mail(&user.email).await;
    let token = app.ask("requestEmailConfirmation", &user).await.code();
    app.post("confirmEmail", &user.access, json!({ "token": token }))
        .await
        .ok();
    assert_eq!(host.calls("createAccount")[0]["did"], user.did);
    assert_eq!(host.calls("putPreferences"), [preferences]);
    assert!(!published(&directory).is_empty());

    // The app refreshes, and gets a token that the host takes.
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
    let session = app.call("refreshSession", &user.refresh).await.session();
    assert_eq!(tokens::claims(&session.access)["aud"], host.did);
    assert!(is_activated(&app, &session.access).await);
    assert_eq!(app.count("launches").await, 0);
}

#[tokio::test]
async fn a_confirmation_holds_while_the_host_is_down_and_the_account_is_set_up_later() {
    let (app, _directory) = start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    host.behave(|_| Some(Answer::HangUp));
    confirm(&app, &user).await;
    assert!(!is_activated(&app, &user.access).await);

    host.behave(|_| None);
    eventually("the launch", async || {
        app.pass(MINUTE).await;
        (app.count("launches").await == 0).then_some(())
    })
    .await;
    let session = app.call("refreshSession", &user.refresh).await.session();
    assert_eq!(tokens::claims(&session.access)["aud"], host.did);
}

#[tokio::test]
async fn without_a_host_the_confirmation_publishes_and_announces_it() {
    let (app, directory) = start().await;
    let user = app.sign_up().await;
    assert_eq!(
        (published(&directory).len(), app.count("events").await),
        (0, 0)
    );
    confirm(&app, &user).await;
    assert_eq!(
        (published(&directory).len(), app.count("events").await),
        (1, 2)
    );
    assert!(is_activated(&app, &user.access).await);
}

#[tokio::test]
async fn one_that_is_taken_down_or_never_confirms_leaves_no_trace_elsewhere() {
    let (app, directory) = start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let (bot, _silent) = (app.sign_up().await, app.sign_up().await);
    app.set_takedown(&bot, json!({ "applied": true }))
        .await
        .ok();
    let vouch = format!("account confirm-email {} {}", bot.did, bot.email);
    app.site.cli(&vouch).await.ok();
    app.pass(7 * DAY).await;
    assert_eq!(app.count("accounts WHERE status = 'deleted'").await, 1);
    assert!(published(&directory).is_empty() && host.calls("createAccount").is_empty());
    assert_eq!(app.count("events").await, 0);

    app.set_takedown(&bot, json!({ "applied": false }))
        .await
        .ok();
    eventually("the launch", async || {
        (app.count("launches").await == 0).then_some(())
    })
    .await;
    assert_eq!(host.calls("createAccount").len(), 1);
}

#[tokio::test]
async fn a_wait_that_comes_back_with_a_backup_deletes_nobody_and_makes_no_second_repository() {
    let (app, _directory) = start().await;
    let hosts = [
        FakeHost::add(&app.site, "one").await,
        FakeHost::add(&app.site, "two").await,
    ];
    let _repositories = hosts.each_ref().map(Repositories::on);
    let (by_itself, by_hand, bot) = (
        app.sign_up().await,
        app.sign_up().await,
        app.sign_up().await,
    );
    assert!(app.site.cli("reconcile").await.ok().contains("All agree"));
    let backup = app.site.directory.path().join("backup");
    app.site
        .cli(&format!("backup {}", backup.display()))
        .await
        .ok();
    confirm(&app, &by_hand).await;
    confirm(&app, &by_itself).await;
    assert_eq!(
        hosts
            .each_ref()
            .map(|host| host.calls("createAccount").len()),
        [1, 1]
    );
    let (site, clock) = (app.site.clone(), app.clock.clone());
    app.stop().await;
    site.cli(&format!("restore {} --yes", backup.display()))
        .await
        .ok();

    let app = TestApp::on_clock(site, clock).await;
    let set_host = |user: &User| format!("account set-host {} {} --yes", user.did, hosts[0].did);
    app.site
        .cli(&set_host(&bot))
        .await
        .fails_saying("gets a host by itself");
    app.site.cli(&set_host(&by_hand)).await.ok();
    eventually("the launch", async || {
        app.pass(DAY).await;
        (app.count("launches").await == 0).then_some(())
    })
    .await;
    for (user, host) in [&by_hand, &by_itself].into_iter().zip(&hosts) {
        let session = app.login(&user.did, PASSWORD).await.session();
        assert_eq!(tokens::claims(&session.access)["aud"], host.did);
        assert!(host.calls("createAccount").is_empty());
    }
    assert_eq!(app.count("accounts WHERE status = 'deleted'").await, 1);
}
