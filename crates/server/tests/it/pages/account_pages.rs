use pds_types::paths;

use crate::support::browser::{Browser, all_pages, users_pages};
use crate::support::*;

#[tokio::test]
async fn the_cookie_is_opaque_locked_down_and_stored_only_as_its_hash() {
    let app = TestApp::with(&[("PDS_PUBLIC_URL", "https://pds.example.com")]).await;
    let user = app.sign_up().await;
    let browser = Browser::new(&app);
    let sign_in = async |password: &str| {
        browser
            .submit(
                "/account/sign-in",
                &[("identifier", &user.handle), ("password", password)],
            )
            .await
    };
    assert_eq!(
        sign_in(&app.app_password(&user, "a tool", true).await)
            .await
            .status,
        401
    );
    let reply = sign_in(PASSWORD).await;
    let token = browser.cookie("pds_session");
    let expected = format!(
        "__Host-pds_session={token}; Path=/; Max-Age=2592000; HttpOnly; SameSite=Lax; Secure"
    );
    assert!(
        reply
            .headers
            .get_all("set-cookie")
            .iter()
            .any(|line| *line == *expected)
    );
    assert!(
        token.len() == 32
            && token
                .bytes()
                .all(|byte| matches!(byte, b'a'..=b'z' | b'2'..=b'7'))
    );

    let id: String = pds_crypto::sha256(&token)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    assert!(
        app.count(&format!("sessions WHERE id = '{id}'")).await == 1
            && !app.site.database.dump().await.contains(&token)
    );
    app.get("getSession", &token)
        .await
        .fails(401, "InvalidToken");
    app.get(
        "getSession",
        &tokens::altered(&user.access, json!({ "sid": id })),
    )
    .await
    .fails(400, "ExpiredToken");
    browser.submit("/account", &[]).await;
    assert_eq!(app.count("sessions WHERE kind = 'browser'").await, 0);
}

#[tokio::test]
async fn a_browser_session_is_renewed_in_its_second_half_and_deleted_when_seen_expired() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    for (wait, status, cookies_set) in [
        (15 * DAY, 200, 1),
        (SECOND, 200, 2),
        (30 * DAY - SECOND, 200, 2),
        (30 * DAY, 303, 2),
    ] {
        app.clock.advance(wait);
        let reply = browser.open("/account").await;
        assert_eq!(
            (
                reply.status,
                reply.headers.get_all("set-cookie").iter().count()
            ),
            (status, cookies_set)
        );
    }
    assert_eq!(app.count("sessions WHERE kind = 'browser'").await, 0);
}

#[tokio::test]
async fn signing_in_leads_only_to_our_own_pages() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::new(&app);
    for (next, expected) in [
        ("/account/sessions", "/account/sessions"),
        ("//evil.example.com", "/account"),
        ("https://evil.example.com", "/account"),
        ("/account\r\nx: y", "/account"),
    ] {
        let url = pds_web::page::link("/account/sign-in", &[("next", next)]);
        let reply = browser
            .submit(
                &url,
                &[("identifier", &user.handle), ("password", PASSWORD)],
            )
            .await;
        assert_eq!(reply.header("location"), expected);
    }
    assert_eq!(app.count("sessions WHERE kind = 'browser'").await, 1);
}

#[tokio::test]
async fn a_sensitive_change_asks_for_the_password_again_after_fifteen_minutes() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let create = async |name, more: &[(&str, &str)]| {
        browser
            .submit(
                "/account/app-passwords",
                &[&[("do", "create"), ("name", name)], more].concat(),
            )
            .await
    };
    assert_eq!(create("first", &[]).await.status, 200);
    app.pass(15 * MINUTE).await;
    let asked = create("second", &[]).await;
    assert!(
        asked.status == 403
            && asked.html().contains("name=\"password_again\"")
            && asked.html().contains("value=\"second\"")
    );
    assert_eq!(
        create("second", &[("password_again", "wrong")])
            .await
            .status,
        401
    );
    assert_eq!(
        (
            create("second", &[("password_again", PASSWORD)])
                .await
                .status,
            create("third", &[]).await.status
        ),
        (200, 200)
    );
    assert_eq!(app.count("app_passwords").await, 3);
}

#[tokio::test]
async fn every_form_that_proves_the_password_renews_the_cookie_and_signs_a_copy_out() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    // The last three are refused after the password has matched.
    for (page, fields) in [
        (
            "password",
            &[("password", PASSWORD), ("new_password", PASSWORD)][..],
        ),
        (
            "app-passwords",
            &[
                ("do", "create"),
                ("name", "a tool"),
                ("password_again", PASSWORD),
            ],
        ),
        ("two-factor", &[("do", "begin"), ("password", PASSWORD)]),
        ("two-factor", &[("do", "disable"), ("password", PASSWORD)]),
        (
            "password",
            &[("password", PASSWORD), ("new_password", "short")],
        ),
        (
            "delete-account",
            &[("password", PASSWORD), ("token", "AAAAA-AAAAA")],
        ),
    ] {
        app.pass(15 * MINUTE).await;
        let copy = browser.copy();
        browser.submit(&format!("/account/{page}"), fields).await;
        assert_eq!(copy.open("/account").await.status, 303, "{page}");
        let owners = browser.open("/account/app-passwords").await;
        assert!(
            owners.status == 200 && !owners.html().contains("password_again"),
            "{page}"
        );
    }
    assert_eq!(app.count("sessions WHERE kind = 'browser'").await, 1);
}

#[tokio::test]
async fn opening_a_mailed_link_redeems_nothing_and_its_form_does() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    for (method, field) in [
        ("requestEmailConfirmation", ("do", "confirm")),
        ("requestEmailUpdate", ("email", &*user.email)),
        ("requestAccountDelete", ("password", PASSWORD)),
    ] {
        let mail = app.ask(method, &user).await;
        let path = mail
            .text
            .split_whitespace()
            .find_map(|word| word.strip_prefix(&app.accounts.config().public_url))
            .unwrap();
        assert!(browser.open(path).await.html().contains(&mail.token()));
        assert_eq!(app.count("email_tokens").await, 1);
        assert_eq!(
            browser.submit(path, &[field]).await.status / 100,
            4,
            "the link's token was taken"
        );
        assert_eq!(
            (
                browser
                    .submit(path, &[field, ("token", &mail.token())])
                    .await
                    .status,
                app.count("email_tokens").await
            ),
            (303, 0),
            "{method}"
        );
    }
    app.get("getSession", &user.access)
        .await
        .fails(403, "AccountDeleted");
}

#[tokio::test]
async fn a_link_neither_ticks_a_box_nor_chooses_a_form() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    let url = "/account/app-passwords?privileged=on&name=planted";
    let page = browser.open(url).await;
    assert!(!page.html().contains("checked") && !page.html().contains("planted"));
    browser
        .submit(url, &[("do", "create"), ("name", "a tool")])
        .await
        .ok();
    assert_eq!(
        app.get("listAppPasswords", &user.access).await.ok()["passwords"][0]["privileged"],
        false
    );

    assert_eq!(
        browser
            .submit("/account/status?do=deactivate", &[])
            .await
            .status,
        400
    );
    let linked = browser
        .open("/account/sign-in?do=code&ticket=planted")
        .await;
    assert!(!linked.html().contains("name=\"ticket\""));
}

#[tokio::test]
async fn a_deactivated_account_can_revoke_its_credentials_and_be_deleted() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.app_password(&user, "a tool", false).await;
    app.call("deactivateAccount", &user.access).await.ok();
    let browser = Browser::signed_in(&app, &user).await;
    let listed = browser.open("/account/app-passwords").await;
    assert!(listed.html().contains("a tool") && !listed.html().contains("Create app password"));
    browser
        .submit(
            "/account/app-passwords",
            &[("do", "revoke"), ("name", "a tool")],
        )
        .await;
    browser
        .submit("/account/sessions", &[("do", "revoke-others")])
        .await;
    assert_eq!(
        (
            app.count("app_passwords").await,
            app.count("sessions").await
        ),
        (0, 1)
    );

    assert!(
        browser
            .open("/account/status")
            .await
            .html()
            .contains("deletion code")
    );
    browser.submit("/account/status", &[("do", "ask")]).await;
    let code = app.site.mail(&user.email, "Delete your").await.code();
    browser
        .submit(
            "/account/delete-account",
            &[("token", &code), ("password", PASSWORD)],
        )
        .await;
    assert_eq!(app.count("accounts WHERE status = 'deleted'").await, 1);
}

#[tokio::test]
async fn strangers_text_stays_text() {
    const MARKUP: &str = "\"><script>alert(1)</script>";
    let app = TestApp::with(&[("PDS_SERVICE_NAME", MARKUP)]).await;
    let browser =
        Browser::signed_in(&app.with_header("user-agent", MARKUP), &app.sign_up().await).await;
    let typed = browser
        .submit("/account/handle", &[("do", "change"), ("handle", MARKUP)])
        .await;
    let linked = browser
        .open("/account/reset-password?token=%22%3E%3Cscript%3E&done=%3Cscript%3E")
        .await;
    for page in [
        typed,
        linked,
        browser.open("/account/sessions").await,
        browser.open("/account/activity").await,
    ] {
        assert!(
            page.html().matches("script").count() > 4
                && page.html().matches("<script").count() == 1,
            "{}",
            page.html()
        );
    }
}

#[tokio::test]
async fn every_private_page_and_the_consent_page_offer_to_sign_out() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let (consent, _) = oauth::OAuthClient::development(&app, "atproto")
        .begin(json!({}))
        .await;
    for path in users_pages().map(str::to_owned).chain([consent]) {
        assert!(
            browser
                .open(&path)
                .await
                .html()
                .contains(">Sign out</button>"),
            "{path}"
        );
    }
    let copy = browser.copy();
    browser.submit("/account", &[]).await;
    assert_eq!(copy.open("/account").await.status, 303);
}

#[tokio::test]
async fn password_fields_are_masked_and_open_to_password_managers() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    // The sensitive forms then ask for the password too.
    app.pass(15 * MINUTE).await;
    let mut fields = 0;
    for page in all_pages()
        .map(|page| page.path)
        .filter(|path| path.starts_with(paths::ACCOUNT))
    {
        let reply = browser.open(page).await;
        assert!(!reply.shows("onpaste"), "{page}");
        let has_password = reply.shows("type=\"password\"");
        assert!(
            !has_password || reply.shows("autocomplete=\"username"),
            "{page}"
        );
        for input in reply.html().split("<input id=").skip(1) {
            let input = input.split('>').next().unwrap();
            let name = input
                .split("name=\"")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap();
            if name.contains("password") && !input.contains("checkbox") {
                let is_labelled = ["current-password", "new-password"]
                    .iter()
                    .any(|kind| input.contains(kind));
                assert!(
                    input.contains("type=\"password\"") && is_labelled,
                    "{input}"
                );
                fields += 1;
            }
        }
    }
    assert!(fields >= 10, "{fields}");
}
