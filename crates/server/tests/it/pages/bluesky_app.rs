//! What the Bluesky app counts on. The interop tests replay its sequences with a real PDS.

use std::sync::{Arc, Mutex};

use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::*;

const BIRTH_DATE: &str = "/account/birth-date";
const DETAILS: &str = "app.bsky.actor.defs#personalDetailsPref";

fn keep_preferences(host: &FakeHost, first: Value) -> Arc<Mutex<Value>> {
    let kept = Arc::new(Mutex::new(json!({ "preferences": first })));
    let at_host = Arc::clone(&kept);
    host.behave(move |request| {
        let mut kept = at_host.lock().unwrap();
        if request.path.ends_with("putPreferences") {
            *kept = request.json();
        }
        let is_asked = request.path.contains("getPreferences");
        is_asked.then(|| Answer::json(200, kept.clone()))
    });
    kept
}

#[tokio::test]
async fn a_waiting_account_keeps_its_preferences_at_the_host_and_may_erase_its_chats_but_not_post()
{
    let app = TestApp::with(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")]).await;
    let host = FakeHost::add(&app.site, "one").await;
    keep_preferences(&host, json!([]));
    let user = app.sign_up().await;
    let input =
        json!({ "preferences": [{ "$type": DETAILS, "birthDate": "1990-01-01T00:00:00Z" }] });
    app.post("app.bsky.actor.putPreferences", &user.access, input.clone())
        .await
        .ok();
    assert_eq!(
        app.get("app.bsky.actor.getPreferences", &user.access)
            .await
            .ok(),
        input
    );
    app.call("chat.bsky.actor.deleteAccount", &user.access)
        .await
        .ok();
    app.post("repo.createRecord", &user.access, json!({}))
        .await
        .fails(403, "EmailNotConfirmed");
}

#[tokio::test]
async fn the_page_sets_the_birth_date_and_keeps_the_other_preferences() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let adult = json!({ "$type": "app.bsky.actor.defs#adultContentPref", "enabled": true });
    let kept = keep_preferences(&host, json!([adult]));
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    assert!(browser.open("/account").await.shows(BIRTH_DATE));
    for day in ["1990-02-03", "1960-02-29"] {
        assert_eq!(
            browser.submit(BIRTH_DATE, &[("bday", day)]).await.status,
            303
        );
        assert!(browser.open(BIRTH_DATE).await.shows(day));
    }
    for day in ["", "1961-02-29", "2999-01-01", "0090-01-01", "soon"] {
        assert_eq!(
            browser.submit(BIRTH_DATE, &[("bday", day)]).await.status,
            400,
            "{day}"
        );
    }
    let details = json!({ "$type": DETAILS, "birthDate": "1960-02-29T00:00:00.000Z" });
    assert_eq!(kept.lock().unwrap()["preferences"], json!([adult, details]));

    *kept.lock().unwrap() = json!({});
    assert_eq!(
        browser
            .submit(BIRTH_DATE, &[("bday", "1990-02-03")])
            .await
            .status,
        502
    );
    assert_eq!(*kept.lock().unwrap(), json!({}));
}

#[tokio::test]
async fn signing_up_with_a_passkey_takes_a_birth_date_and_only_the_pages_delete_that_account() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let kept = keep_preferences(&host, json!([]));
    let (browser, mut passkey) = (Browser::new(&app), Authenticator::new(&app));
    let fields = [
        ("handle", "keyed"),
        ("email", "keyed@example.com"),
        ("bday", "1990-02-03"),
    ];
    passkey.submit(&browser, "/account/sign-up", &fields).await;
    assert_eq!(
        kept.lock().unwrap()["preferences"][0]["birthDate"],
        "1990-02-03T00:00:00.000Z"
    );

    let user = passkey.log_in(&app).await.session().into();
    let in_the_app = app.app_session(&user, true).await.access;
    let refusal = app.call("requestAccountDelete", &in_the_app).await;
    assert!(
        refusal
            .fails(400, "InvalidRequest")
            .contains("/account/status")
    );
    app.pass(HOUR).await;
    assert_eq!(
        browser
            .submit("/account/status", &[("do", "ask")])
            .await
            .status,
        303
    );
}

#[tokio::test]
async fn a_privileged_app_password_deletes_with_the_code_and_the_main_password() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let access = app.app_session(&user, true).await.access;
    let delete = async |password: &str, code: &str| {
        let input = json!({ "did": user.did, "password": password, "token": code });
        app.post("deleteAccount", &access, input).await
    };
    // Without the code, the answer does not tell whether the password was right.
    for password in [PASSWORD, "not the password"] {
        delete(password, "AAAAA-AAAAA")
            .await
            .fails(400, "InvalidToken");
    }
    app.call("requestAccountDelete", &access).await.ok();
    let code = app.site.mail(&user.email, "Delete").await.code();
    delete("not the password", &code)
        .await
        .fails(401, "AuthenticationRequired");
    delete(PASSWORD, &code).await.ok();
}

#[tokio::test]
async fn a_reset_mail_warns_those_who_have_passkeys() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let warns = async || {
        app.post(
            "requestPasswordReset",
            &user.access,
            json!({ "email": user.email }),
        )
        .await
        .ok();
        app.site
            .mail(&user.email, "Reset")
            .await
            .text
            .contains("Keep my passkeys")
    };
    assert!(!warns().await);
    Authenticator::registered(&app, &user).await;
    assert!(warns().await);
}

#[tokio::test]
async fn a_suspension_and_an_unknown_handle_are_told_in_the_words_that_it_knows() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.set_takedown(&user, json!({ "applied": true, "until": app.time_in(DAY) }))
        .await
        .ok();
    let input = json!({ "identifier": user.did, "password": PASSWORD, "allowTakendown": true });
    assert_eq!(
        app.post("createSession", "", input).await.ok()["status"],
        "takendown"
    );

    let unknown = app
        .get("identity.resolveHandle?handle=nobody.test", "")
        .await;
    assert_eq!(
        unknown.fails(400, "HandleNotFound"),
        "Unable to resolve handle"
    );
}

#[tokio::test]
async fn the_directorys_reason_for_refusing_a_handle_reaches_the_user() {
    const REASON: &str = "Too many operations within last hour (max 10)";
    let directory = network::start_directory().await;
    let mut usual = network::directory();
    let mut taken = 0;
    directory.answer_by(move |request| {
        taken += usize::from(request.verb == "POST");
        match request.verb == "POST" && taken > 1 {
            true => Answer::json(400, json!({ "message": REASON })),
            false => usual(request),
        }
    });
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &directory.url)]).await;
    let user = app.sign_up().await;
    let refusal = app
        .post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": "other.test" }),
        )
        .await;
    assert!(refusal.fails(400, "InvalidRequest").contains(REASON));
    let browser = Browser::signed_in(&app, &user).await;
    assert!(
        browser
            .submit("/account/handle", &[("handle", "other")])
            .await
            .shows(REASON)
    );
}
