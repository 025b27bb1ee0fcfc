use pds_crypto::Totp;

use crate::credentials::second_factors::enrol;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::forms::Filled;
use crate::support::*;

async fn signed_in_with_code(app: &TestApp, user: &User, totp: &Totp) -> Browser {
    let browser = Browser::new(app);
    let asked = browser.sign_in(user, &[]).await;
    let code = totp.code_at(app.accounts.now());
    let fields = [
        ("do", "code"),
        ("ticket", asked.hidden("ticket")),
        ("token", &code),
    ];
    assert_eq!(
        browser.submit("/account/sign-in", &fields).await.status,
        303
    );
    browser
}

pub async fn operator(app: &TestApp) -> (User, Totp, Browser) {
    let user = app.sign_up().await;
    let (totp, _) = enrol(app, &user).await;
    app.site
        .cli(&format!("operator add {}", user.handle))
        .await
        .ok();
    let browser = signed_in_with_code(app, &user, &totp).await;
    (user, totp, browser)
}

#[tokio::test]
async fn only_an_operator_who_gave_a_code_within_the_hour_gets_in() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let target = format!("/admin/account?did={}", user.did);
    let take_down = [("do", "take-down"), ("reason", "spam")];
    app.site
        .cli(&format!("operator add {}", user.did))
        .await
        .fails_saying("needs an authenticator app");
    let stranger = Browser::signed_in(&app, &user).await;
    for path in ["/admin", &target] {
        assert_eq!(stranger.open(path).await.status, 403);
        assert_eq!(stranger.submit(path, &take_down).await.status, 403);
        assert!(
            Browser::new(&app)
                .open(path)
                .await
                .header("location")
                .starts_with("/account/sign-in")
        );
    }

    let (operator, totp, browser) = operator(&app).await;
    assert_eq!(browser.open("/admin").await.status, 200);
    app.clock.advance(HOUR);
    let asked = browser.submit(&target, &take_down).await;
    assert!(asked.shows("Your last code has lapsed"));
    assert!(
        browser
            .open("/admin")
            .await
            .header("location")
            .starts_with("/admin/code")
    );
    app.login(&user.did, PASSWORD).await.ok();
    assert!(
        browser
            .submit("/admin/code", &[("token", "000000")])
            .await
            .shows("That code is wrong")
    );
    assert_eq!(browser.open("/admin").await.status, 303);
    browser
        .submit(
            "/admin/code",
            &[("token", &totp.code_at(app.accounts.now()))],
        )
        .await;
    assert_eq!(browser.open("/admin").await.status, 200);

    app.site
        .cli(&format!("operator remove {}", operator.did))
        .await
        .ok();
    assert_eq!(browser.open("/admin").await.status, 403);
}

#[tokio::test]
async fn an_operator_who_loses_the_authenticator_is_one_no_more() {
    let app = TestApp::start().await;
    let (operator, _, _) = operator(&app).await;
    assert!(
        app.site
            .cli("operator list")
            .await
            .ok()
            .contains(&operator.did)
    );
    app.site
        .cli(&format!(
            "account remove-second-factors {} --yes",
            operator.did
        ))
        .await
        .ok();
    assert_eq!(
        Browser::signed_in(&app, &operator)
            .await
            .open("/admin")
            .await
            .status,
        403
    );
}

#[tokio::test]
async fn what_an_operator_does_takes_effect_and_is_audited_under_their_name() {
    let app = TestApp::start().await;
    let (operator, _, browser) = operator(&app).await;
    let user = app.sign_up().await;
    enrol(&app, &user).await;
    for name in [&user.handle, &user.did, &user.email[..8]] {
        assert!(
            browser
                .open(&format!("/admin?find={name}"))
                .await
                .shows(&user.email),
            "{name}"
        );
    }

    let page = format!("/admin/account?did={}", user.did);
    browser
        .submit(&page, &[("do", "take-down"), ("reason", "<i>spam")])
        .await;
    assert_eq!(
        app.login(&user.did, PASSWORD).await.error(),
        "AccountTakedown"
    );
    let shown = browser.open(&page).await;
    assert!(shown.shows("spam") && !shown.shows("<i>"));
    browser.submit(&page, &[("do", "restore")]).await;
    assert_eq!(
        browser
            .submit(&page, &[("do", "remove-factors")])
            .await
            .status,
        400
    );
    browser
        .submit(&page, &[("do", "remove-factors"), ("sure", "on")])
        .await;
    let reset = browser
        .submit(&page, &[("do", "reset-password"), ("sure", "on")])
        .await;
    let password = reset
        .html()
        .split_once("<code>")
        .unwrap()
        .1
        .split_once('<')
        .unwrap()
        .0;
    let session = app.login(&user.did, password).await.session();

    let audit = app.site.cli(&format!("audit {}", user.did)).await.ok();
    for action in ["status-changed", "second-factor-off", "password-changed"] {
        assert!(
            audit
                .lines()
                .any(|line| line.contains(action) && line.contains(&operator.did)),
            "{audit}"
        );
    }
    let own_view = app
        .get("local.pdsauth.account.listEvents", &session.access)
        .await
        .ok();
    assert!(!own_view.to_string().contains(&operator.did));

    let invites = async |count| {
        browser
            .submit(
                "/admin",
                &[("do", "invite"), ("count", count), ("uses", "2")],
            )
            .await
    };
    assert_eq!(invites("3").await.html().matches("<code>").count(), 3);
    assert_eq!(invites("0").await.status, 400);
}

#[tokio::test]
async fn a_form_that_meets_a_lapsed_code_goes_through_with_the_next() {
    let app = TestApp::start().await;
    let (_, totp, browser) = operator(&app).await;
    let user = app.sign_up().await;
    let page = format!("/admin/account?did={}", user.did);
    let form = browser
        .fill(&page, "take-down", &[("reason", "\"spam\" & more")])
        .await;
    app.clock.advance(HOUR);
    let mut asked = form.send(&browser).await;
    for code in ["000000", &totp.code_at(app.accounts.now())] {
        app.login(&user.did, PASSWORD).await.ok();
        let again = Filled::on(&asked, &page, "take-down", &[("operator_code", code)]);
        asked = again.send(&browser).await;
    }
    assert_eq!(asked.status, 303);
    assert!(
        app.site
            .cli(&format!("account show {}", user.did))
            .await
            .ok()
            .contains("\"spam\" & more")
    );
}

#[tokio::test]
async fn a_passkey_opens_the_console_once_a_code_has_vouched_for_it() {
    let app = TestApp::start().await;
    let (user, totp, browser) = operator(&app).await;
    let mut vouched = Authenticator::new(&app);
    vouched
        .submit(
            &browser,
            "/account/passkeys",
            &[("do", "add"), ("name", "Phone")],
        )
        .await;
    let mut unvouched = Authenticator::registered(&app, &user).await;
    let signed_in_with = async |passkey: &mut Authenticator| {
        let browser = Browser::new(&app);
        assert_eq!(
            passkey
                .submit(&browser, "/account/sign-in", &[])
                .await
                .status,
            303
        );
        browser
    };
    assert_eq!(
        signed_in_with(&mut vouched)
            .await
            .open("/admin")
            .await
            .status,
        200
    );

    app.clock.advance(HOUR);
    let refused = unvouched.submit(&browser, "/admin/code", &[]).await;
    assert!(refused.shows("does not open the console yet"));
    assert_eq!(browser.open("/admin").await.status, 303);
    vouched.submit(&browser, "/admin/code", &[]).await;
    assert_eq!(browser.open("/admin").await.status, 200);

    let other = signed_in_with(&mut unvouched).await;
    assert_eq!(other.open("/admin").await.status, 303);
    other
        .submit(
            "/admin/code",
            &[("token", &totp.code_at(app.accounts.now()))],
        )
        .await;
    assert_eq!(
        signed_in_with(&mut unvouched)
            .await
            .open("/admin")
            .await
            .status,
        200
    );
}
