//! Steps that span several pages and a mail, and must not lose their way.

use pds_types::paths;
use pds_web::page::link;
use reqwest::Method;

use crate::apps::oauth::clients::{app_and_site, web_client};
use crate::credentials::second_factors::enrol;
use crate::support::browser::Browser;
use crate::support::forms::Filled;
use crate::support::host::FakeHost;
use crate::support::oauth::OAuthClient;
use crate::support::openid::RelyingParty;
use crate::support::*;

const NEW_PASSWORD: &str = "seven quiet lanterns";

#[tokio::test]
async fn each_step_names_the_waiting_app_and_an_untrusted_one_only_by_its_host() {
    let (app, _site) = app_and_site().await;
    let browser = Browser::new(&app);
    let oauth = web_client(&app).begin(json!({})).await.0;
    let wiki = RelyingParty::create(&app, "Wiki").await;
    let openid = wiki.authorize(&browser, json!({})).await.url;
    let oauth = browser.visit(&oauth).await.url;
    for (sign_in, name) in [(oauth, "app.example.com"), (openid, "Wiki")] {
        for path in [
            paths::SIGN_IN,
            paths::SIGN_UP,
            paths::FORGOT_PASSWORD,
            paths::RESET_PASSWORD,
        ] {
            let page = browser
                .open(&sign_in.replacen(paths::SIGN_IN, path, 1))
                .await;
            assert!(page.shows(&format!("To continue to {name}<")), "{path}");
        }
    }
}

#[tokio::test]
async fn the_link_that_confirms_a_new_account_leads_back_to_the_app() {
    let app = TestApp::with(&[("PDS_EMAIL_CONFIRMATION_REQUIRED", "true")]).await;
    let browser = Browser::new(&app);
    let (consent, _) = OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    let sign_up = browser
        .visit(&link(paths::SIGN_UP, &[("next", &consent)]))
        .await;
    let typed = [
        ("handle", "newcomer"),
        ("email", "new@example.com"),
        ("new_password", NEW_PASSWORD),
    ];
    assert!(
        sign_up
            .submit(&browser, &typed)
            .await
            .url
            .starts_with(paths::CONFIRM_EMAIL)
    );
    let mail = app.site.mail("new@example.com", "Confirm your").await;
    let confirmed = browser.press(&mail.path(), "confirm", &[]).await;
    assert!(
        browser
            .open(confirmed.header("location"))
            .await
            .shows("Allow this app?")
    );
}

#[tokio::test]
async fn a_reset_after_cancel_ends_on_the_account() {
    let app = TestApp::start().await;
    let wiki = RelyingParty::create(&app, "Wiki").await;
    let (consent, _) = OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    let openid = wiki.authorize(&Browser::new(&app), json!({})).await.url;
    for sign_in in [link(paths::SIGN_IN, &[("next", &consent)]), openid] {
        let (user, browser) = (app.sign_up().await, Browser::new(&app));
        let forgot = sign_in.replacen(paths::SIGN_IN, paths::FORGOT_PASSWORD, 1);
        let asked = browser
            .press(&forgot, "request", &[("email", &user.email)])
            .await;
        let cancelled = browser.press(asked.header("location"), "deny", &[]).await;
        assert_eq!(cancelled.redirected_with("error"), "access_denied");

        let mail = app.site.mail(&user.email, "Reset your").await;
        let reset = browser
            .press(&mail.path(), "reset", &[("new_password", NEW_PASSWORD)])
            .await;
        let typed = [("password", NEW_PASSWORD)];
        let signed_in = browser
            .press(reset.header("location"), "password", &typed)
            .await;
        assert_eq!(signed_in.header("location"), paths::ACCOUNT);
    }
}

#[tokio::test]
async fn a_sign_in_that_outlasts_the_apps_request_ends_on_the_account_and_says_so() {
    let app = TestApp::start().await;
    let (user, browser) = (app.sign_up().await, Browser::new(&app));
    let (consent, _) = OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    let sign_in = browser.visit(&consent).await;
    app.pass(2 * HOUR).await;
    assert!(
        sign_in
            .sign_in(&browser, &user)
            .await
            .reply
            .shows("The app is no longer waiting")
    );
}

#[tokio::test]
async fn a_mailed_link_never_acts_on_another_account_that_is_signed_in() {
    let app = TestApp::start().await;
    let (owner, other) = (app.sign_up().await, app.sign_up().await);
    let deletion = app.ask("requestAccountDelete", &owner).await.path();
    let confirmation = app.ask("requestEmailConfirmation", &owner).await.path();
    let renamed = json!({ "handle": "renamed.test" });
    app.post("com.atproto.identity.updateHandle", &owner.access, renamed)
        .await
        .ok();
    let browser = Browser::signed_in(&app, &other).await;
    for path in [&confirmation, &deletion] {
        let visit = browser.visit(path).await;
        assert!(visit.asks_to_sign_in() && visit.reply.shows("for another account"));
    }
    let sign_in = browser.visit(&deletion).await.url;
    let signed_in = browser
        .press(&sign_in, "password", &[("password", PASSWORD)])
        .await;
    assert!(
        browser
            .open(signed_in.header("location"))
            .await
            .shows("This deletes @renamed.test")
    );

    app.pass(2 * HOUR).await;
    let expired = Browser::signed_in(&app, &other).await.open(&deletion).await;
    assert!(expired.shows("has expired") && !expired.shows("This deletes"));
}

#[tokio::test]
async fn a_change_of_address_says_which_inbox_has_the_code_and_the_new_one_is_confirmed_by_its_own()
{
    let app = TestApp::start().await;
    for is_old_one_lost in [false, true] {
        let user = app.confirmed_user().await;
        let browser = Browser::signed_in(&app, &user).await;
        let new = format!("new.{}", user.email);
        let typed = [
            ("email", &*new),
            ("lost", if is_old_one_lost { "on" } else { "" }),
        ];
        let asked = browser.press(paths::EMAIL, "change", &typed).await;
        let (inbox, said) = match is_old_one_lost {
            true => (&new, "to the new address".to_owned()),
            false => (
                &user.email,
                format!("to your current address, {}", user.email),
            ),
        };
        assert!(browser.open(asked.header("location")).await.shows(&said));
        let code = app.site.mail(inbox, "Change your").await.code();
        browser
            .press(asked.header("location"), "update", &[("token", &code)])
            .await;
        let session = app.whoami(&user.access).await;
        assert_eq!(
            (session.text("email"), &session["emailConfirmed"]),
            (new, &json!(is_old_one_lost))
        );
    }
}

#[tokio::test]
async fn a_code_step_that_has_expired_shows_the_password_field_that_it_asks_for() {
    let app = TestApp::start().await;
    let (user, browser) = (app.sign_up().await, Browser::new(&app));
    let (_, codes) = enrol(&app, &user).await;
    let asked = browser.sign_in(&user, &[]).await;
    app.pass(15 * MINUTE).await;
    let late = Filled::on(&asked, paths::SIGN_IN, "code", &[("token", &codes[0])])
        .send(&browser)
        .await;
    assert!(late.shows("Enter your password again") && late.shows("type=\"password\""));
}

fn in_full_width(text: &str) -> String {
    let widen = |c| char::from_u32(u32::from(c) + 0xfee0).unwrap();
    text.chars()
        .map(widen)
        .collect::<String>()
        .replace('－', "ー")
}

#[tokio::test]
async fn a_japanese_keyboard_can_type_handles_codes_and_numbers() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let (totp, codes) = enrol(&app, &user).await;
    for code in [&totp.code_at(app.accounts.now()), &codes[0]] {
        let browser = Browser::new(&app);
        let handle = in_full_width(&user.handle);
        let asked = browser
            .press(
                paths::SIGN_IN,
                "password",
                &[("identifier", &handle), ("password", PASSWORD)],
            )
            .await;
        let typed = [("token", &*in_full_width(code))];
        Filled::on(&asked, paths::SIGN_IN, "code", &typed)
            .send(&browser)
            .await;
        let typed = [("name", &**code), ("days", "３０")];
        assert_eq!(
            browser
                .press(paths::APP_PASSWORDS, "create", &typed)
                .await
                .status,
            200
        );
    }
}

#[tokio::test]
async fn a_typed_scope_beside_read_only_is_refused() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let typed = [("name", "a bot"), ("preset", "read"), ("scope", "repo:*")];
    let refused = browser.press(paths::APP_PASSWORDS, "create", &typed).await;
    assert!(refused.shows("but not both") && refused.shows("class=\"more\" open"));
    assert_eq!(app.count("app_passwords").await, 0);
}

#[tokio::test]
async fn an_unknown_path_is_a_page_for_a_browser_and_json_for_a_program() {
    let app = TestApp::start().await;
    let open = async |path, accepted| {
        Reply::of(
            app.request(Method::GET, path, "")
                .header("accept", accepted),
        )
        .await
    };
    for path in ["/nothing", "/account/nothing"] {
        let page = open(path, "text/html,*/*").await;
        assert!(page.status == 404 && page.shows("There is no such page"));
        open(path, "*/*").await.fails(404, "NotFound");
    }
}

#[tokio::test]
async fn revoked_says_when_a_host_may_honour_the_token_a_while_longer() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let _host = FakeHost::add(&app.site, "one").await;
    for (user, is_hosted) in [(local, false), (app.sign_up().await, true)] {
        let browser = Browser::signed_in(&app, &user).await;
        let ended = browser.press(paths::SESSIONS, "revoke", &[]).await;
        let page = browser.open(ended.header("location")).await;
        assert!(page.shows("Revoked."));
        assert_eq!(page.shows("for up to 30 minutes"), is_hosted);
    }
}

#[tokio::test]
async fn a_change_of_address_goes_on_to_confirm_it_and_says_that_codes_are_off() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let browser = Browser::signed_in(&app, &user).await;
    browser.press(paths::TWO_FACTOR, "email-on", &[]).await;
    let asked = browser
        .press(paths::EMAIL, "change", &[("email", "new@example.com")])
        .await;
    let step = asked.header("location");
    assert!(
        browser
            .open(step)
            .await
            .shows("This turns off sign-in codes")
    );
    let code = app.site.mail(&user.email, "Change your").await.code();
    let changed = browser.press(step, "update", &[("token", &code)]).await;
    let step = changed.header("location");
    assert!(browser.open(step).await.shows("codes by email are now off"));

    // By the link in another tab, and then by the code in this one.
    let mail = app.site.mail("new@example.com", "Confirm your").await;
    let typed = browser
        .fill(step, "confirm", &[("token", &mail.code())])
        .await;
    browser.press(&mail.path(), "confirm", &[]).await;
    assert!(
        typed
            .send(&browser)
            .await
            .header("location")
            .ends_with("done=confirmed")
    );
}

#[tokio::test]
async fn a_reset_link_names_its_account_and_says_so_once_it_is_used() {
    let app = TestApp::start().await;
    let (user, browser) = (app.sign_up().await, Browser::new(&app));
    let link = app.ask("requestPasswordReset", &user).await.path();
    assert!(
        browser
            .open(&link)
            .await
            .shows(&format!("password of @{}", user.handle))
    );
    browser
        .press(&link, "reset", &[("new_password", NEW_PASSWORD)])
        .await;
    let used = browser.open(&link).await;
    assert!(used.shows("has been used") && !used.shows("new_password"));
}

#[tokio::test]
async fn a_mailed_link_does_not_join_an_app_whose_consent_was_left_open() {
    let app = TestApp::start().await;
    let (alice, bob, browser) = (app.sign_up().await, app.sign_up().await, Browser::new(&app));
    let (consent, _) = OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    browser.visit(&consent).await;
    browser.sign_in(&alice, &[]).await;
    assert!(browser.open(&consent).await.shows("Allow"));
    browser.sign_in(&bob, &[]).await;
    let link = app.ask("requestEmailConfirmation", &bob).await.path();
    let confirmed = browser.press(&link, "confirm", &[]).await;
    assert!(confirmed.header("location").starts_with(paths::EMAIL));
}

#[tokio::test]
async fn the_code_step_names_the_account_and_only_the_factors_that_it_has() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    enrol(&app, &user).await;
    let asked = Browser::new(&app).sign_in(&user, &[]).await;
    assert!(asked.shows(&user.handle) && asked.shows("From your authenticator app. "));
}

#[tokio::test]
async fn a_refusal_stands_beside_its_form() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.app_password(&user, "a bot", false).await;
    let browser = Browser::signed_in(&app, &user).await;
    let page = browser
        .press(paths::APP_PASSWORDS, "create", &[("name", "a bot")])
        .await;
    let (above, _) = page.html().split_once("exists already").unwrap();
    assert!(above.contains("New app password"));
}
