use crate::support::*;

async fn confirm(app: &TestApp, user: &User, token: &str) -> Reply {
    app.post("confirmEmail", &user.access, json!({ "token": token }))
        .await
}

#[tokio::test]
async fn only_the_newest_code_confirms_once_however_it_is_pasted() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let stranger = app.sign_up().await;
    let older = app.ask("requestEmailConfirmation", &user).await;
    let newer = app.ask("requestEmailConfirmation", &user).await;
    assert_eq!(
        confirm(&app, &user, &older.token())
            .await
            .fails(401, "InvalidToken"),
        "Token is invalid"
    );
    confirm(&app, &stranger, &newer.code())
        .await
        .fails(400, "InvalidToken");
    app.reset_password(&newer.code(), "another purpose")
        .await
        .fails(400, "InvalidToken");
    app.post(
        "confirmEmail",
        &user.access,
        json!({ "token": newer.code(), "email": stranger.email }),
    )
    .await
    .fails(400, "InvalidEmail");
    confirm(
        &app,
        &user,
        &format!(" {}\n", newer.code().replace('-', "").to_lowercase()),
    )
    .await
    .ok();
    confirm(&app, &user, &newer.token())
        .await
        .fails(401, "InvalidToken");
    assert_eq!(app.whoami(&user.access).await["emailConfirmed"], true);
    app.call("requestEmailConfirmation", &user.access)
        .await
        .ok();
    assert_eq!(
        (
            app.count("email_tokens").await,
            app.site.provider.requests().len()
        ),
        (0, 0)
    );
}

#[tokio::test]
async fn five_wrong_guesses_void_the_short_code_but_not_the_long_token() {
    let app = TestApp::start().await;
    for (guesses, code_works) in [(4, true), (5, false)] {
        let user = app.sign_up().await;
        let mail = app.ask("requestEmailConfirmation", &user).await;
        join_all((0..guesses).map(|_| confirm(&app, &user, "AAAAA-AAAAA"))).await;
        assert_eq!(
            confirm(&app, &user, &mail.code()).await.status == 200,
            code_works
        );
        assert_eq!(
            confirm(&app, &user, &mail.token()).await.status == 200,
            !code_works
        );
    }
}

#[tokio::test]
async fn each_purpose_expires_when_its_mail_says() {
    let app = TestApp::with(&[("PDS_ACCESS_TTL_SECONDS", "999999")]).await;
    for (ask, redeem, life, in_words) in [
        ("requestEmailConfirmation", "confirmEmail", DAY, "24 hours"),
        ("requestEmailUpdate", "updateEmail", DAY, "24 hours"),
        ("requestPasswordReset", "resetPassword", HOUR, "1 hour"),
        ("requestAccountDelete", "deleteAccount", HOUR, "1 hour"),
        (
            "identity.requestPlcOperationSignature",
            "identity.signPlcOperation",
            15 * MINUTE,
            "15 minutes",
        ),
    ] {
        for (use_code, life) in [(true, 15 * MINUTE), (false, life)] {
            let user = if redeem == "updateEmail" {
                app.confirmed_user().await
            } else {
                app.sign_up().await
            };
            for (wait, works) in [(life, false), (life - SECOND, true)] {
                let mail = app.ask(ask, &user).await;
                assert!(
                    mail.text.contains(in_words)
                        && mail.text.contains(&user.handle)
                        && mail.subject.starts_with("localhost: ")
                );
                app.clock.advance(wait);
                let token = if use_code { mail.code() } else { mail.token() };
                let input = json!({
                    "token": token,
                    "email": user.email,
                    "did": user.did,
                    "password": PASSWORD,
                });
                assert_eq!(
                    app.post(redeem, &user.access, input).await.error(),
                    if works { "" } else { "InvalidToken" },
                    "{redeem}"
                );
            }
        }
    }
    app.ask("requestEmailConfirmation", &app.sign_up().await)
        .await;
    app.pass(DAY).await;
    assert_eq!(app.count("email_tokens").await, 0);
}

#[tokio::test]
async fn a_confirmed_address_must_approve_its_replacement() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let other = app.sign_up().await;
    let tool = app.app_session(&user, true).await;
    let update = async |input| app.post("updateEmail", &tool.access, input).await;
    update(json!({ "email": "new@example.com" }))
        .await
        .fails(400, "TokenRequired");
    let reset = app.ask("requestPasswordReset", &user).await;
    let token = app.ask("requestEmailUpdate", &user).await.code();
    update(json!({ "email": other.email, "token": token }))
        .await
        .fails(409, "EmailNotAvailable");
    update(json!({ "token": token }))
        .await
        .fails(400, "InvalidRequest");
    update(json!({ "email": "New@example.com", "token": token }))
        .await
        .ok();

    let now = app.whoami(&user.access).await;
    assert_eq!(
        (&now["email"], &now["emailConfirmed"]),
        (&json!("new@example.com"), &json!(false))
    );
    assert!(
        app.site
            .mail(&user.email, "email address was changed")
            .await
            .text
            .contains("new@example.com")
    );
    app.reset_password(&reset.token(), "from the old inbox")
        .await
        .fails(400, "InvalidToken");
}

#[tokio::test]
async fn an_unconfirmed_address_is_changed_by_the_main_password_alone() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    assert_eq!(
        app.call("requestEmailUpdate", &user.access).await.ok()["tokenRequired"],
        false
    );
    let change = json!({ "email": "new@example.com", "token": "" });
    app.post(
        "updateEmail",
        &app.app_session(&user, true).await.access,
        change.clone(),
    )
    .await
    .fails(403, "InvalidToken");
    app.post("updateEmail", &user.access, change).await.ok();
    app.login("new@example.com", PASSWORD).await.ok();
}

#[tokio::test]
async fn a_lost_inbox_is_replaced_after_a_recent_main_login() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let tool = app.app_session(&user, true).await;
    let request = async |access: &str| {
        app.post(
            "requestEmailUpdate",
            access,
            json!({ "email": "new@example.com" }),
        )
        .await
    };
    request(&tool.access).await.fails(403, "InvalidToken");
    app.pass(15 * MINUTE).await;
    request(
        &app.call("refreshSession", &user.refresh)
            .await
            .session()
            .access,
    )
    .await
    .fails(403, "ReauthenticationRequired");
    let fresh = app.login(&user.did, PASSWORD).await.session();
    request(&fresh.access).await.ok();
    let token = app.site.mail("new@example.com", "Change your").await.code();
    app.post("updateEmail", &tool.access, json!({ "token": token }))
        .await
        .fails(403, "InvalidToken");
    app.post(
        "updateEmail",
        &fresh.access,
        json!({ "token": token, "email": "third@example.com" }),
    )
    .await
    .fails(400, "InvalidEmail");
    app.post("updateEmail", &fresh.access, json!({ "token": token }))
        .await
        .ok();
    assert_eq!(app.whoami(&fresh.access).await["email"], "new@example.com");
    app.site
        .mail(&user.email, "email address was changed")
        .await;
}

#[tokio::test]
async fn a_code_that_was_mailed_for_one_new_address_changes_to_no_other() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let browser = browser::Browser::signed_in(&app, &user).await;
    let fields = [("do", "change"), ("email", "wanted@example.com")];
    browser.submit("/account/email", &fields).await;
    let code = app.site.mail(&user.email, "Change your").await.code();

    let other = json!({ "email": "other@example.com", "token": code });
    app.post("updateEmail", &user.access, other)
        .await
        .fails(400, "InvalidEmail");
    let fields = [("email", "other@example.com"), ("token", &code)];
    let refused = browser.submit("/account/update-email", &fields).await;
    assert!(refused.shows("another address"));

    app.post("updateEmail", &user.access, json!({ "token": code }))
        .await
        .ok();
    assert_eq!(
        app.whoami(&user.access).await["email"],
        "wanted@example.com"
    );
}
