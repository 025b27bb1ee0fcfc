use crate::support::browser::Browser;
use crate::support::*;

#[tokio::test]
async fn a_page_and_its_refusals_are_in_the_best_language_that_we_have() {
    let app = TestApp::start().await;
    for (accepted, code, refusal) in [
        ("fi, pt-BR;q=0.8, de;q=0.9", "de", "passen nicht zusammen"),
        ("ja-JP", "ja", "パスワードが違います"),
        ("fi, *", "en", "do not match"),
        (";;;", "en", "do not match"),
    ] {
        let browser = Browser::new(&app.with_header("accept-language", accepted));
        let page = browser
            .submit(
                "/account/sign-in",
                &[("identifier", "nobody"), ("password", "x")],
            )
            .await;
        assert!(
            page.shows(&format!("<html lang=\"{code}\">")) && page.shows(refusal),
            "{accepted}"
        );
    }
}

#[tokio::test]
async fn mail_is_in_the_owners_last_language_and_never_in_a_strangers() {
    let app = TestApp::with(&[("PDS_CONTACT_EMAIL_ADDRESS", "help@example.com")]).await;
    let user = app.sign_up().await;
    Browser::signed_in(&app.with_header("accept-language", "sv"), &user).await;
    let stranger = app.with_header("accept-language", "ko");
    stranger.login(&user.did, "a wrong password").await;
    stranger
        .post("requestPasswordReset", "", json!({ "email": user.email }))
        .await
        .ok();
    let mail = app.site.mail(&user.email, "Återställ ditt lösenord").await;
    app.reset_password(&mail.code(), "seven quiet lanterns")
        .await
        .ok();
    let notice = app
        .site
        .mail(&user.email, "Ditt lösenord har ändrats")
        .await;
    assert!(
        notice.text.contains("/account/forgot-password")
            && notice.text.contains("help@example.com")
    );
}
