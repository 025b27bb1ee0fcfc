//! A row that has come back with a backup destroys nothing at a host by itself.

use std::sync::Arc;

use reqwest::Method;

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::repositories::{Repositories, new_key};
use crate::support::*;

async fn with_a_host(settings: &[(&str, &str)]) -> (TestApp, FakeHost, Repositories) {
    let site = Site::new(settings).await;
    let host = FakeHost::add(&site, "one").await;
    let repositories = Repositories::on(&host);
    (TestApp::on(site.into(), |_| {}).await, host, repositories)
}

async fn status(app: &TestApp, user: &User) -> String {
    let did: pds_types::Did = user.did.parse().unwrap();
    app.accounts.get(did).await.unwrap().status.to_string()
}

async fn schedule_deletion(app: &TestApp) -> User {
    let user = app.sign_up().await;
    let input = json!({ "deleteAfter": app.time_in(30 * DAY) });
    app.post("deactivateAccount", &user.access, input)
        .await
        .ok();
    app.pass(23 * DAY).await;
    app.site.take_all_mail(&user.email).await;
    user
}

#[tokio::test]
async fn an_unfinished_sign_up_is_finished_if_its_host_has_the_repository() {
    let site = Arc::new(Site::new(&[]).await);
    let host = FakeHost::add(&site, "one").await;
    let repositories = Repositories::default();
    repositories.serve(&host, |request| {
        request
            .path
            .ends_with("createAccount")
            .then_some(Answer::Hang)
    });
    let mut server = site.serve().await;
    let input = json!({ "handle": "cut-off.test", "email": "c@example.com", "password": PASSWORD });
    let request = server
        .request(Method::POST, "createAccount", "")
        .json(&input)
        .send();
    let crash = async {
        eventually("the call", async || host.calls("createAccount").pop()).await;
        server.kill().await;
    };
    drop(tokio::join!(request, crash));

    host.behave(|_| Some(Answer::HangUp));
    let app = TestApp::on(site, |_| {}).await;
    app.pass(MINUTE).await;
    assert_eq!(
        app.count("accounts WHERE pending_until IS NOT NULL").await,
        1
    );
    repositories.serve(&host, |_| None);
    app.pass(MINUTE).await;
    eventually("the login", async || {
        (app.login("cut-off.test", PASSWORD).await.status == 200).then_some(())
    })
    .await;
    assert!(host.calls("admin.deleteAccount").is_empty());
    assert_eq!(app.count("plc_operations").await, 1);
}

#[tokio::test]
async fn a_queued_deletion_spares_a_later_repository_of_the_same_did() {
    let (app, host, repositories) = with_a_host(&[]).await;
    let (gone, back) = (app.sign_up().await, app.sign_up().await);
    host.behave(|_| Some(Answer::HangUp));
    for user in [&gone, &back] {
        let input = json!({ "did": user.did });
        app.post("admin.deleteAccount", ADMIN, input).await.ok();
    }

    repositories.change(&back.did, |repository| repository.key = new_key());
    repositories.serve(&host, |_| None);
    app.pass(MINUTE).await;
    eventually("both tasks", async || {
        (app.count("host_tasks WHERE kind = 'deletion'").await == 0).then_some(())
    })
    .await;
    assert_eq!(Vec::from_iter(repositories.all().keys()), [&back.did]);
}

#[tokio::test]
async fn a_scheduled_deletion_asks_the_host_first_and_waits_for_its_answer() {
    let (app, host, repositories) = with_a_host(&[]).await;
    let reactivated = schedule_deletion(&app).await;
    repositories.change(&reactivated.did, |repository| {
        repository.is_deactivated = false
    });
    let leaving = schedule_deletion(&app).await;
    assert_eq!(
        app.count("accounts WHERE delete_after IS NOT NULL").await,
        1
    );

    host.behave(|_| Some(Answer::HangUp));
    app.pass(7 * DAY).await;
    assert_eq!(status(&app, &leaving).await, "deactivated");
    repositories.serve(&host, |_| None);
    app.pass(HOUR).await;
    assert_eq!(status(&app, &leaving).await, "deleted");
    assert!(repositories.get(&reactivated.did).is_some());
}

#[tokio::test]
async fn after_a_restore_a_scheduled_deletion_takes_a_new_warning_and_another_week() {
    let (app, _host, repositories) = with_a_host(&[]).await;
    let user = schedule_deletion(&app).await;
    app.pass(6 * DAY).await;
    app.site.cli("backup copy").await.ok();
    app.login(&user.did, PASSWORD).await.ok();
    app.site.cli("restore copy --yes").await.ok();

    app.pass(2 * DAY).await;
    app.site.mail(&user.email, "will be deleted").await;
    app.pass(7 * DAY - SECOND).await;
    assert!(repositories.get(&user.did).is_some());
    app.pass(SECOND).await;
    assert_eq!(status(&app, &user).await, "deleted");
}

#[tokio::test]
async fn so_it_does_when_an_older_copy_of_the_file_is_put_back() {
    let app = TestApp::start().await;
    let user = schedule_deletion(&app).await;
    let (site, clock) = (Arc::clone(&app.site), Arc::clone(&app.clock));
    app.stop().await;
    clock.advance(8 * DAY);

    let app = TestApp::on_clock(site, clock).await;
    app.pass(DAY).await;
    app.site.mail(&user.email, "will be deleted").await;
    assert_eq!(status(&app, &user).await, "deactivated");
}

#[tokio::test]
async fn an_account_that_has_posted_is_not_deleted_as_unconfirmed() {
    let (app, _host, repositories) =
        with_a_host(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")]).await;
    let (busy, idle) = (app.sign_up().await, app.sign_up().await);
    repositories.change(&busy.did, |repository| repository.records = 1);
    app.pass(7 * DAY).await;
    assert_eq!(status(&app, &idle).await, "deleted");
    assert_eq!(status(&app, &busy).await, "active");
    assert_eq!(app.count("accounts WHERE confirm_by IS NOT NULL").await, 0);
}

#[tokio::test]
async fn nobody_who_is_active_at_their_host_is_warned_of_a_deletion() {
    let (app, _host, repositories) = with_a_host(&[]).await;
    let user = app.sign_up().await;
    let input = json!({ "deleteAfter": app.time_in(30 * DAY) });
    app.post("deactivateAccount", &user.access, input)
        .await
        .ok();
    repositories.change(&user.did, |repository| repository.is_deactivated = false);
    app.pass(23 * DAY).await;
    assert_eq!(
        app.count("accounts WHERE delete_after IS NOT NULL").await,
        0
    );
}
