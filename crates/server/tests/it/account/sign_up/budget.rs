//! `PDS_SIGN_UP_BUDGET`.

use crate::pages::operator_page::operator;
use crate::support::browser::Browser;
use crate::support::*;

async fn needs_invite(app: &TestApp) -> bool {
    app.get("describeServer", "").await.ok()["inviteCodeRequired"] == true
}

#[tokio::test]
async fn beyond_the_budget_an_invite_is_needed_for_the_rest_of_the_hour() {
    let app = TestApp::with(&[("PDS_SIGN_UP_BUDGET", "4")]).await;
    let (operator, ..) = operator(&app).await;
    assert!(!needs_invite(&app).await);
    let wave = join_all((0..10).map(|_| app.try_sign_up(json!({})))).await;
    let (admitted, refused): (Vec<_>, Vec<_>) = wave.iter().partition(|reply| reply.status == 200);
    assert_eq!(admitted.len(), 3);
    assert!(
        refused[0]
            .fails(400, "InvalidInviteCode")
            .contains("for now")
    );
    assert!(needs_invite(&app).await);
    assert!(
        Browser::new(&app)
            .open("/account/sign-up")
            .await
            .shows("needed for now")
    );

    let code = app.site.cli("invite create").await.ok();
    let with_code = json!({ "inviteCode": code.trim() });
    app.try_sign_up(with_code.clone()).await.ok();
    let again = app.try_sign_up(with_code).await;
    assert!(again.fails(400, "InvalidInviteCode").contains("used up"));

    app.pass(HOUR).await;
    assert!(!needs_invite(&app).await);
    for _ in 0..4 {
        app.sign_up().await;
    }
    let mail = app.site.take_all_mail(&operator.email).await;
    let alerts = mail
        .iter()
        .filter(|mail| mail.subject.contains("wave of sign-ups"));
    assert_eq!(alerts.count(), 1);
}

#[tokio::test]
async fn a_sign_up_that_fails_uses_none_of_it() {
    let app = TestApp::with(&[("PDS_SIGN_UP_BUDGET", "2")]).await;
    let user = app.sign_up().await;
    assert_eq!(
        app.try_sign_up(json!({ "handle": user.handle }))
            .await
            .status,
        400
    );
    let host = host::FakeHost::add(&app.site, "one").await;
    host.behave(|call| {
        call.path
            .ends_with("createAccount")
            .then(|| mock_http::Answer::text(400, ""))
    });
    assert_ne!(app.try_sign_up(json!({})).await.status, 200);
    host.behave(|_| None);
    app.sign_up().await;
    assert!(needs_invite(&app).await);
}

#[tokio::test]
async fn doctor_warns_of_open_sign_up_without_one() {
    for (budget, is_warned) in [("", true), ("20", false)] {
        let settings = [
            ("PDS_INVITE_REQUIRED", "false"),
            ("PDS_SIGN_UP_BUDGET", budget),
        ];
        let report = Site::new(&settings).await.cli("doctor").await.stdout;
        assert_eq!(report.contains("PDS_SIGN_UP_BUDGET"), is_warned, "{report}");
    }
}
