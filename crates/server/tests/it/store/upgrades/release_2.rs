use pds_store::Store;

use super::written_by_release;
use crate::account::recovery::undo::{RECOVERED, undo, undo_with_code};
use crate::credentials::second_factors::{authenticator, login_with};
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::*;

async fn upgraded() -> (TestApp, Value) {
    let (site, held) = written_by_release("2").await;
    let app = TestApp::at_time(site, held.text("writtenAt").parse().unwrap()).await;
    app.pass(MINUTE).await;
    (app, held)
}

fn nth(list: &Value, index: usize) -> &str {
    list[index].as_str().unwrap()
}

#[tokio::test]
async fn every_value_that_release_2_stored_is_still_there() {
    // The tests of its links show that what these flags said has been carried over.
    const REPLACED: [&str; 3] = [
        "removes_authenticator",
        "needs_recovery_code",
        "left_by_app",
    ];
    for version in ["2", "2/adopted"] {
        let (site, _) = written_by_release(version).await;
        let mut columns = site.database.columns().await;
        columns.remove("__diesel_schema_migrations");
        for names in columns.values_mut() {
            names.retain(|name| !REPLACED.contains(&name.as_str()));
        }
        let before = site.database.dump_of(&columns).await;
        assert!(before.contains("@example.com"));

        Store::open(&site.settings(&[]).unwrap().database).unwrap();
        assert_eq!(site.database.dump_of(&columns).await, before);
    }
}

#[tokio::test]
async fn every_credential_from_release_2_still_works() {
    let (app, held) = upgraded().await;
    app.whoami(&held.text("accessJwt")).await;
    let user = app
        .call("refreshSession", &held.text("refreshJwt"))
        .await
        .session()
        .into();
    app.login("regular.test", &held.text("appPassword"))
        .await
        .ok();
    let from_app = authenticator(&held.text("totpSecret")).code_at(app.accounts.now());
    for code in [nth(&held["recoveryCodes"], 0), &from_app] {
        login_with(&app, &user, code).await.ok();
    }
    app.reset_password(&held.text("resetCode"), PASSWORD)
        .await
        .ok();
    login_with(&app, &user, nth(&held["recoveryCodes"], 1))
        .await
        .ok();

    let passkey = Authenticator::recorded(&app, &held["passwordless"]["passkey"]);
    assert_eq!(passkey.log_in(&app).await.ok()["handle"], "keyed.test");
    let mut login = held["member"]["openId"].clone();
    login["grant_type"] = "refresh_token".into();
    let refresh = app
        .request(reqwest::Method::POST, "/oidc/token", "")
        .form(&login);
    Reply::of(refresh).await.ok();
}

#[tokio::test]
async fn either_link_from_release_2_undoes_all_that_the_intruder_did() {
    for index in 0..2 {
        let (app, held) = upgraded().await;
        let link = nth(&held["victim"]["undoLinks"], index);
        assert_eq!(undo(&app, link, RECOVERED).await.status, 303);
        let back = app.login("victim.test", RECOVERED).await.ok();
        assert_eq!(back["email"], "victim@example.com");
    }
}

#[tokio::test]
async fn a_passwordless_accounts_link_from_release_2_still_takes_a_recovery_code() {
    let (app, held) = upgraded().await;
    let held = &held["passwordless"];
    let link = nth(&held["undoLinks"], 0);
    assert_eq!(undo(&app, link, RECOVERED).await.status, 400);
    let code = nth(&held["recoveryCodes"], 0);
    assert_eq!(
        undo_with_code(&app, link, RECOVERED, code).await.status,
        303
    );
    app.login("keyed.test", RECOVERED).await.ok();
}

#[tokio::test]
async fn a_session_from_release_2_ends_with_the_passkey_that_opened_it() {
    let (app, held) = upgraded().await;
    let browser = Browser::new(&app);
    let cookie = held["passwordless"].text("cookie");
    browser
        .cookies
        .lock()
        .unwrap()
        .insert("pds_session".into(), cookie);
    assert_eq!(browser.open("/account").await.status, 200);

    let passkey = Authenticator::recorded(&app, &held["passwordless"]["passkey"]);
    let access = passkey.log_in(&app).await.session().access;
    let id = json!({ "id": passkey.id() });
    app.post("local.pdsauth.passkey.remove", &access, id)
        .await
        .ok();
    assert_eq!(browser.open("/account").await.status, 303);
}

#[tokio::test]
async fn a_sign_up_under_release_2_can_still_correct_its_address() {
    let (app, held) = upgraded().await;
    let access = held.text("mistyped");
    let stranger = app.whoami(&access).await.text("email");
    app.post(
        "updateEmail",
        &access,
        json!({ "email": "right@example.com" }),
    )
    .await
    .ok();
    assert!(
        !app.site
            .mail(&stranger, "was changed")
            .await
            .has_undo_link()
    );
}

#[tokio::test]
async fn a_database_token_from_release_2_works_until_its_account_revokes_something() {
    let (app, held) = upgraded().await;
    let token = held["member"].text("databaseToken");
    let did = app.get("/v1/sessions/current", &token).await.ok()["data"].text("sub");
    let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": did });
    for applied in [true, false] {
        let input = json!({ "subject": subject, "takedown": { "applied": applied } });
        app.post("admin.updateSubjectStatus", ADMIN, input)
            .await
            .ok();
    }
    app.get("/v1/sessions/current", &token)
        .await
        .fails(401, "ExpiredToken");
}

#[tokio::test]
async fn a_server_that_release_2_adopted_keeps_its_logins_and_its_pds() {
    let (mut site, held) = written_by_release("2/adopted").await;
    site.vars
        .insert("PDS_HOSTNAME".into(), "pds.example.com".into());
    let pds = FakeHost::start("did:web:pds.example.com".into()).await;
    let repoint = format!("UPDATE hosts SET upstream = '{}'", pds.http.url);
    site.database.execute(&repoint).await;
    let app = TestApp::at_time(site, held.text("writtenAt").parse().unwrap()).await;

    for name in ["early", "bot", "late"] {
        app.whoami(&held[name].text("accessJwt")).await;
        let session = app
            .call("refreshSession", &held[name].text("refreshJwt"))
            .await
            .session();
        app.call("repo.uploadBlob", &session.access).await.ok();
        pds.seen("uploadBlob");
    }
    let bot = app.whoami(&held["bot"].text("accessJwt")).await.text("did");
    app.login(&bot, &held.text("appPassword")).await.ok();
    app.login("blocked.pds.example.com", PASSWORD)
        .await
        .fails(403, "AccountTakedown");
}
