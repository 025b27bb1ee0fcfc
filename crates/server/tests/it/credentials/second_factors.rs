use pds_crypto::Totp;

use crate::support::browser::Browser;
use crate::support::*;

pub async fn login_with(app: &TestApp, user: &User, code: &str) -> Reply {
    app.post(
        "createSession",
        "",
        json!({ "identifier": user.did, "password": PASSWORD, "authFactorToken": code }),
    )
    .await
}

pub fn authenticator(secret: &str) -> Totp {
    Totp(
        base32::decode(base32::Alphabet::Rfc4648 { padding: false }, secret)
            .unwrap()
            .into(),
    )
}

/// Turns TOTP on, and moves the clock past the step that this used up.
pub async fn enrol(app: &TestApp, user: &User) -> (Totp, Vec<String>) {
    let begun = app
        .post(
            "local.pdsauth.totp.begin",
            &user.access,
            json!({ "password": PASSWORD }),
        )
        .await
        .ok();
    assert!(
        begun.text("uri").starts_with("otpauth://totp/")
            && begun.text("uri").contains(&begun.text("secret"))
    );
    let totp = authenticator(&begun.text("secret"));
    app.login(&user.did, PASSWORD).await.ok();
    let mut confirmed = app
        .post(
            "local.pdsauth.totp.confirm",
            &user.access,
            json!({ "code": totp.code_at(app.accounts.now()) }),
        )
        .await
        .ok();
    assert!(
        !app.site
            .database
            .dump()
            .await
            .contains(&begun.text("secret"))
    );
    app.clock.advance(2 * MINUTE);
    (
        totp,
        serde_json::from_value(confirmed["recoveryCodes"].take()).unwrap(),
    )
}

#[tokio::test]
async fn a_totp_code_works_once_within_one_step_of_drift() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", true).await;
    let (totp, _) = enrol(&app, &user).await;
    let now = app.accounts.now();
    login_with(&app, &user, "")
        .await
        .fails(401, "AuthFactorTokenRequired");
    app.login(&user.did, "wrong")
        .await
        .fails(401, "AuthenticationRequired");
    app.login(&user.did, &app_password).await.ok();
    for time in [now - MINUTE, now + MINUTE] {
        assert_eq!(
            login_with(&app, &user, &totp.code_at(time))
                .await
                .fails(400, "InvalidToken"),
            "Token is invalid"
        );
    }
    for time in [now - 30 * SECOND, now, now + 30 * SECOND] {
        let code = totp.code_at(time);
        let replies = join_all([
            login_with(&app, &user, &code),
            login_with(&app, &user, &code),
        ])
        .await;
        assert_eq!(
            replies.iter().map(Reply::error).collect::<String>(),
            "InvalidToken"
        );
    }
}

#[tokio::test]
async fn recovery_codes_work_once_and_only_the_owner_or_the_operator_removes_the_factor() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (_, codes) = enrol(&app, &user).await;
    assert!(
        codes.len() == 10
            && codes
                .iter()
                .all(|code| code.len() == 11 && code.as_bytes()[5] == b'-')
    );
    assert_eq!(
        app.count("recovery_codes WHERE code_digest LIKE 'scrypt:v1:32768:8:1:%'")
            .await,
        10
    );
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthFactorTokenRequired");
    let user = User {
        access: login_with(&app, &user, &codes[0].to_lowercase())
            .await
            .session()
            .access,
        ..user
    };
    login_with(&app, &user, &codes[0])
        .await
        .fails(400, "InvalidToken");

    let disable = async |password: &str, code: &str| {
        app.post(
            "local.pdsauth.totp.disable",
            &user.access,
            json!({ "password": password, "code": code }),
        )
        .await
    };
    app.post(
        "local.pdsauth.totp.begin",
        &user.access,
        json!({ "password": PASSWORD }),
    )
    .await
    .fails(400, "InvalidRequest");
    disable("wrong", &codes[1])
        .await
        .fails(401, "AuthenticationRequired");
    disable(PASSWORD, "000000").await.fails(400, "InvalidToken");
    disable(PASSWORD, &codes[1]).await.ok();

    enrol(&app, &user).await;
    login_with(&app, &user, &codes[2])
        .await
        .fails(400, "InvalidToken");
    app.site
        .cli(&format!("account remove-second-factors {} --yes", user.did))
        .await
        .ok();
    app.login(&user.did, PASSWORD).await.ok();
    assert_eq!(
        app.count("audit_log WHERE action = 'second-factor-off' AND actor = 'operator'")
            .await,
        1
    );
}

#[tokio::test]
async fn guesses_at_the_second_factor_are_limited_for_the_account() {
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let user = app.sign_up().await;
    let (totp, _) = enrol(&app, &user).await;
    app.pass(15 * MINUTE).await;
    let guesses = join_all((0..12).map(|_| login_with(&app, &user, "AAAAA-AAAAA"))).await;
    assert_eq!(
        guesses.iter().filter(|reply| reply.status == 400).count(),
        10
    );
    login_with(&app, &user, &totp.code_at(app.accounts.now()))
        .await
        .fails(429, "RateLimitExceeded");
    app.pass(15 * MINUTE).await;
    login_with(&app, &user, &totp.code_at(app.accounts.now()))
        .await
        .ok();
}

#[tokio::test]
async fn the_email_factor_turns_on_as_the_official_app_asks_and_off_only_with_a_code() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let unconfirmed = app.sign_up().await;
    let switch = async |access: &str, email: &str, on: bool, token: &str| {
        app.post(
            "updateEmail",
            access,
            json!({ "email": email, "emailAuthFactor": on, "token": token }),
        )
        .await
    };
    switch(&unconfirmed.access, &unconfirmed.email, true, "")
        .await
        .fails(400, "InvalidRequest");
    switch(
        &app.app_session(&user, true).await.access,
        &user.email,
        true,
        "",
    )
    .await
    .fails(403, "InvalidToken");
    switch(&user.access, &user.email, true, "").await.ok();
    let now = app.whoami(&user.access).await;
    assert!(now["emailAuthFactor"] == true && now["emailConfirmed"] == true);

    for (wait, error) in [(15 * MINUTE, "InvalidToken"), (15 * MINUTE - SECOND, "")] {
        app.login(&user.did, PASSWORD)
            .await
            .fails(401, "AuthFactorTokenRequired");
        let code = app.site.mail(&user.email, "sign-in code").await.code();
        app.clock.advance(wait);
        assert_eq!(login_with(&app, &user, &code).await.error(), error);
        login_with(&app, &user, &code)
            .await
            .fails(400, "InvalidToken");
    }
    switch(&user.access, &user.email, false, "")
        .await
        .fails(400, "TokenRequired");
    switch(
        &user.access,
        &user.email,
        false,
        &app.ask("requestEmailUpdate", &user).await.code(),
    )
    .await
    .ok();
    assert_eq!(
        app.login(&user.did, PASSWORD).await.ok()["emailConfirmed"],
        true
    );
}

#[tokio::test]
async fn a_change_of_email_turns_that_factor_off_and_says_so() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": user.email, "emailAuthFactor": true }),
    )
    .await
    .ok();
    let token = app.ask("requestEmailUpdate", &user).await.code();
    app.post(
        "updateEmail",
        &user.access,
        json!({ "email": "new@example.com", "token": token }),
    )
    .await
    .ok();
    assert_eq!(
        app.login(&user.did, PASSWORD).await.ok()["emailAuthFactor"],
        false
    );
    assert!(
        app.site
            .mail(&user.email, "email address was changed")
            .await
            .text
            .contains("codes by email are now off")
    );
}

#[tokio::test]
async fn the_pages_ticket_needs_the_code_and_dies_with_time_or_a_new_password() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (_, codes) = enrol(&app, &user).await;
    let browser = Browser::new(&app);
    let ticket = async || {
        let asked = browser
            .submit(
                "/account/sign-in",
                &[("identifier", &user.email), ("password", PASSWORD)],
            )
            .await;
        assert!(!asked.html().contains(PASSWORD) && browser.cookie("pds_session").is_empty());
        asked.hidden("ticket").to_owned()
    };
    let finish = async |ticket: &str, code: &str| {
        browser
            .submit(
                "/account/sign-in",
                &[("do", "code"), ("ticket", ticket), ("token", code)],
            )
            .await
            .status
    };
    let old = ticket().await;
    assert_eq!(
        (finish(&old, "").await, finish("forged", &codes[0]).await),
        (400, 403)
    );
    app.pass(15 * MINUTE).await;
    assert_eq!(finish(&old, &codes[0]).await, 403);
    let before_reset = ticket().await;
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    assert_eq!(
        (
            finish(&before_reset, &codes[0]).await,
            finish(&ticket().await, &codes[0]).await
        ),
        (401, 303)
    );
}

#[tokio::test]
async fn the_pages_ticket_works_once_and_only_in_the_browser_that_gave_the_password() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (_, codes) = enrol(&app, &user).await;
    let [first, second] = [Browser::new(&app), Browser::new(&app)];
    let asked = first
        .submit(
            "/account/sign-in",
            &[("identifier", &user.email), ("password", PASSWORD)],
        )
        .await;
    let finish = async |browser: &Browser, code: &str| {
        let fields = [
            ("do", "code"),
            ("ticket", asked.hidden("ticket")),
            ("token", code),
        ];
        browser.submit("/account/sign-in", &fields).await.status
    };
    assert_eq!(finish(&second, &codes[0]).await, 403);
    assert_eq!(finish(&first, &codes[0]).await, 303);
    assert_eq!(finish(&first, &codes[1]).await, 403);
    login_with(&app, &user, &codes[1]).await.ok();
}

#[tokio::test]
async fn a_code_given_on_the_pages_counts_among_the_logins() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (_, codes) = enrol(&app, &user).await;
    let browser = Browser::new(&app);
    let asked = browser
        .submit(
            "/account/sign-in",
            &[("identifier", &user.email), ("password", PASSWORD)],
        )
        .await;
    for code in ["wrong", &codes[0]] {
        browser
            .submit(
                "/account/sign-in",
                &[
                    ("do", "code"),
                    ("ticket", asked.hidden("ticket")),
                    ("token", code),
                ],
            )
            .await;
    }
    // The other success is the login in `enrol`.
    let counted = Vec::from_iter(app.accounts.statistics().await.logins);
    assert_eq!(
        counted,
        [("bad_code", 1), ("code_required", 1), ("success", 2)]
    );
}

#[tokio::test]
async fn a_set_up_is_shown_only_to_the_login_that_began_it() {
    const PAGE: &str = "/account/two-factor";
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let first = Browser::signed_in(&app, &user).await;
    let begin = [("do", "begin"), ("password", PASSWORD)];
    first.submit(PAGE, &begin).await;
    assert!(first.open(PAGE).await.shows("otpauth://"));

    let next = Browser::signed_in(&app, &user).await;
    assert!(!next.open(PAGE).await.shows("otpauth://"));
    next.submit(PAGE, &begin).await;
    assert!(next.open(PAGE).await.shows("otpauth://"));
    assert!(!first.open(PAGE).await.shows("otpauth://"));
}
