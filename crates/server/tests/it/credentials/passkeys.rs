use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};

use crate::support::authenticator::{Authenticator, USER_PRESENT};
use crate::support::browser::Browser;
use crate::support::*;

const FINISH_LOGIN: &str = "local.pdsauth.passkey.finishLogin";
const FINISH_REGISTRATION: &str = "local.pdsauth.passkey.finishRegistration";
const REMOVE: &str = "local.pdsauth.passkey.remove";
const NEW_PASSWORD: &str = "seven quiet lanterns";

async fn user_with_passkey() -> (TestApp, User, Authenticator) {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let passkey = Authenticator::registered(&app, &user).await;
    (app, user, passkey)
}

async fn assert_refused(app: &TestApp, passkey: &Authenticator) {
    passkey
        .log_in(app)
        .await
        .fails(401, "AuthenticationRequired");
}

#[tokio::test]
async fn a_passkey_is_both_factors_until_it_is_removed() {
    let (app, user, passkey) = user_with_passkey().await;
    assert!(
        app.site
            .mail(&user.email, "passkey was added")
            .await
            .has_undo_link()
    );
    let factor = json!({ "email": user.email, "emailAuthFactor": true });
    app.post("updateEmail", &user.access, factor).await.ok();

    let session = passkey.log_in(&app).await.session();
    assert_eq!(session.body["did"], user.did);
    let listed = app
        .get("local.pdsauth.passkey.list", &session.access)
        .await
        .ok();
    assert_eq!(listed["passkeys"][0]["id"], passkey.id());
    assert_eq!(
        listed["passkeys"][0]["lastUsedAt"],
        app.time_in(Duration::ZERO)
    );

    let id = json!({ "id": passkey.id() });
    app.post(REMOVE, &app.sign_up().await.access, id.clone())
        .await
        .ok();
    let begun_earlier = passkey.assertion(&app).await;
    passkey.log_in(&app).await.ok();
    assert_eq!(
        app.post(REMOVE, &user.access, id).await.ok()["passkeys"],
        json!([])
    );
    app.site.mail(&user.email, "passkey was removed").await;
    app.post(FINISH_LOGIN, "", begun_earlier)
        .await
        .fails(401, "AuthenticationRequired");
}

#[tokio::test]
async fn a_login_ticket_works_once_on_any_node_and_not_for_long() {
    let (app, _, passkey) = user_with_passkey().await;
    let other_node = app
        .second_node(&[("PDS_PUBLIC_URL", &passkey.origin)])
        .await;
    let input = passkey.assertion(&app).await;
    let nodes = [&other_node, &app, &other_node, &app];
    let replies = join_all(nodes.map(|node| node.post(FINISH_LOGIN, "", input.clone()))).await;
    let mut statuses: Vec<_> = replies.iter().map(|reply| reply.status).collect();
    statuses.sort();
    assert_eq!(statuses, [200, 401, 401, 401]);

    let mut under_new_ticket = passkey.assertion(&app).await;
    under_new_ticket["credential"] = input["credential"].clone();
    app.post(FINISH_LOGIN, "", under_new_ticket)
        .await
        .fails(401, "AuthenticationRequired");
    let late = passkey.assertion(&app).await;
    app.pass(15 * MINUTE).await;
    app.post(FINISH_LOGIN, "", late)
        .await
        .fails(401, "AuthenticationRequired");
}

#[tokio::test]
async fn another_origin_key_or_user_and_an_unverified_user_are_refused() {
    let (app, user, passkey) = user_with_passkey().await;
    let spoilers: [fn(&mut Authenticator); 4] = [
        |it| it.origin = "https://elsewhere.example.com".into(),
        |it| it.origin = it.origin.replace("localhost", "handle.localhost"),
        |it| it.origin = "http://localhost:1".into(),
        |it| it.flags = USER_PRESENT,
    ];
    for spoil in spoilers {
        let mut known = passkey.clone();
        spoil(&mut known);
        assert_refused(&app, &known).await;
        let mut new = Authenticator::new(&app);
        spoil(&mut new);
        new.register(&app, &user.access)
            .await
            .fails(400, "InvalidRequest");
    }

    let stranger = app.sign_up().await;
    let mut same_id = Authenticator::new(&app);
    same_id.raw_id = passkey.raw_id.clone();
    same_id
        .register(&app, &stranger.access)
        .await
        .fails(400, "InvalidRequest");
    let mut other_user = passkey.clone();
    other_user.user_handle =
        std::mem::replace(&mut same_id.user_handle, passkey.user_handle.clone());
    assert_refused(&app, &same_id).await;
    assert_refused(&app, &other_user).await;

    for credential in [
        json!({}),
        json!("text"),
        json!({ "id": "a", "rawId": "AA", "type": "public-key", "response": {} }),
    ] {
        let mut input = passkey.assertion(&app).await;
        input["credential"] = credential;
        app.post(FINISH_LOGIN, "", input)
            .await
            .fails(401, "AuthenticationRequired");
    }
    passkey.log_in(&app).await.ok();
}

#[tokio::test]
async fn a_copy_whose_counter_is_behind_is_refused() {
    let (app, _, mut passkey) = user_with_passkey().await;
    passkey.counter = 5;
    passkey.log_in(&app).await.ok();
    assert_refused(&app, &passkey).await;
    passkey.counter = 6;
    passkey.log_in(&app).await.ok();
}

#[tokio::test]
async fn a_passkey_may_begin_and_cease_to_be_synced_and_its_counter_then_proves_nothing() {
    const SYNCED: u8 = 0x18;
    let (app, _, mut passkey) = user_with_passkey().await;
    let on_one_device = passkey.flags;
    for (more_flags, counter) in [
        (0, 9),
        (SYNCED, 3),
        (SYNCED, 0),
        (0, 1),
        (0, 1),
        (SYNCED, 2),
    ] {
        passkey.flags = on_one_device | more_flags;
        passkey.counter = counter;
        passkey.log_in(&app).await.ok();
    }
    let mut forged = Authenticator::new(&app);
    (forged.raw_id, forged.user_handle) = (passkey.raw_id, passkey.user_handle);
    forged.flags = passkey.flags;
    assert_refused(&app, &forged).await;
}

#[tokio::test]
async fn an_answer_may_be_in_plain_base64() {
    fn in_plain_base64(mut input: Value) -> Value {
        let credential = input["credential"].as_object_mut().unwrap();
        let mut response = credential.remove("response").unwrap();
        let ids = credential
            .iter_mut()
            .filter(|(name, _)| name.to_lowercase().ends_with("id"));
        for (_, value) in ids.chain(response.as_object_mut().unwrap()) {
            let bytes = URL_SAFE_NO_PAD.decode(value.as_str().unwrap()).unwrap();
            *value = STANDARD.encode(bytes).into();
        }
        input["credential"]["response"] = response;
        input
    }
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let mut passkey = Authenticator::new(&app);
    passkey.raw_id = [0xfb, 0xff].repeat(8);
    let made = in_plain_base64(passkey.registration(&app, &user.access).await);
    app.post(FINISH_REGISTRATION, &user.access, made).await.ok();
    app.post(
        FINISH_LOGIN,
        "",
        in_plain_base64(passkey.assertion(&app).await),
    )
    .await
    .ok();
}

#[tokio::test]
async fn a_bad_name_or_a_full_account_is_refused_before_the_device_makes_a_key() {
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "false")]).await;
    let user = app.sign_up().await;
    let begin = async |name: &str| {
        let input = json!({ "password": PASSWORD, "name": name });
        app.post(
            "local.pdsauth.passkey.beginRegistration",
            &user.access,
            input,
        )
        .await
    };
    assert!(
        begin(" ")
            .await
            .fails(400, "InvalidRequest")
            .contains("name")
    );
    for _ in 0..20 {
        Authenticator::registered(&app, &user).await;
    }
    assert!(
        begin("Phone")
            .await
            .fails(400, "InvalidRequest")
            .contains("remove one")
    );
    let page = Browser::signed_in(&app, &user)
        .await
        .open("/account/passkeys")
        .await;
    assert!(page.shows("remove one") && !page.shows("data-passkey"));
}

#[tokio::test]
async fn an_android_app_may_use_passkeys_once_the_operator_lists_it() {
    let origin = "android:apk-key-hash:c2lnbmluZyBjZXJ0aWZpY2F0ZQ";
    let app = TestApp::with(&[("PDS_PASSKEY_APP_ORIGINS", origin)]).await;
    let mut passkey = Authenticator::registered(&app, &app.sign_up().await).await;
    passkey.origin = origin.into();
    passkey.log_in(&app).await.ok();
    passkey.origin = "android:apk-key-hash:YW5vdGhlcg".into();
    assert_refused(&app, &passkey).await;
}

#[tokio::test]
async fn registering_takes_the_password_and_stays_in_one_session() {
    let (app, user, first) = user_with_passkey().await;
    let begin = async |password| {
        app.post(
            "local.pdsauth.passkey.beginRegistration",
            &user.access,
            json!({ "password": password }),
        )
        .await
    };
    begin("not the password")
        .await
        .fails(401, "AuthenticationRequired");
    let options = &begin(PASSWORD).await.ok()["publicKey"];
    assert_eq!(options["authenticatorSelection"]["residentKey"], "required");
    assert_eq!(
        options["authenticatorSelection"]["userVerification"],
        "required"
    );
    assert_eq!(options["excludeCredentials"][0]["id"], first.id());
    assert_eq!(options["user"]["id"], first.user_handle);

    let input = Authenticator::new(&app)
        .registration(&app, &user.access)
        .await;
    let other_session = app.login(&user.did, PASSWORD).await.session();
    app.post(FINISH_REGISTRATION, &other_session.access, input.clone())
        .await
        .fails(400, "InvalidRequest");
    let id = app
        .post(FINISH_REGISTRATION, &user.access, input.clone())
        .await
        .ok();
    app.post(REMOVE, &user.access, id).await.ok();
    app.post(FINISH_REGISTRATION, &user.access, input)
        .await
        .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn a_passkey_goes_by_the_accounts_status() {
    let (app, user, passkey) = user_with_passkey().await;
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    passkey.log_in(&app).await.fails(403, "AccountTakedown");
    let mut input = passkey.assertion(&app).await;
    input["allowTakendown"] = true.into();
    let access = app.post(FINISH_LOGIN, "", input).await.session().access;
    assert_eq!(tokens::claims(&access)["scope"], "com.atproto.takendown");

    app.post("admin.deleteAccount", ADMIN, json!({ "did": user.did }))
        .await
        .ok();
    assert_refused(&app, &passkey).await;
    assert_eq!(app.count("passkeys").await, 0);
}

#[tokio::test]
async fn taking_an_account_back_removes_its_passkeys_unless_the_owner_keeps_them() {
    let app = TestApp::start().await;
    for way in ["link", "reset", "page", "admin", "revoke", "keep"] {
        let user = app.sign_up().await;
        let passkey = Authenticator::registered(&app, &user).await;
        let link = app
            .site
            .mail(&user.email, "passkey was added")
            .await
            .token();
        let token = app.ask("requestPasswordReset", &user).await.token();
        let on_the_page = async |keep| {
            let fields = [
                ("token", &*token),
                ("new_password", NEW_PASSWORD),
                ("keep_passkeys", keep),
            ];
            Browser::new(&app)
                .submit("/account/reset-password", &fields)
                .await
        };
        let by_admin = json!({ "did": user.did, "account": user.did, "password": NEW_PASSWORD });
        let reply = match way {
            "link" => crate::account::recovery::undo::undo(&app, &link, NEW_PASSWORD).await,
            "reset" => app.reset_password(&token, NEW_PASSWORD).await,
            "page" => on_the_page("").await,
            "keep" => on_the_page("on").await,
            "admin" => {
                app.post("admin.updateAccountPassword", ADMIN, by_admin)
                    .await
            }
            _ => {
                app.post("temp.revokeAccountCredentials", ADMIN, by_admin)
                    .await
            }
        };
        assert!(reply.status < 400, "{way}");
        assert_eq!(
            passkey.log_in(&app).await.status == 200,
            way == "keep",
            "{way}"
        );
    }
}

#[tokio::test]
async fn on_the_pages_only_the_owners_passkey_in_this_browser_is_a_recent_login() {
    let (app, _, mut passkey) = user_with_passkey().await;
    let browser = Browser::new(&app);
    let [ticket, credential] = passkey
        .answer_page(&Browser::new(&app).open("/account/sign-in").await)
        .unwrap();
    let relayed = [("passkey_ticket", &*ticket), ("passkey", &*credential)];
    assert_eq!(
        browser.submit("/account/sign-in", &relayed).await.status,
        401
    );
    assert_eq!(
        passkey
            .submit(&browser, "/account/sign-in", &[])
            .await
            .status,
        303
    );
    assert!(
        browser
            .open("/account/passkeys")
            .await
            .shows("Add a passkey")
    );

    app.pass(15 * MINUTE).await;
    assert!(
        !browser
            .open("/account/passkeys")
            .await
            .shows("Add a passkey")
    );
    let id = passkey.id();
    let page = format!("/account/passkeys?id={id}");
    let rename = [("do", "rename"), ("id", &*id), ("name", "<Laptop>")];
    assert_eq!(browser.submit(&page, &rename).await.status, 403);
    assert_eq!(
        browser
            .submit(&page, &[("do", "remove"), ("id", &id)])
            .await
            .status,
        403
    );
    let mut strangers = Authenticator::registered(&app, &app.sign_up().await).await;
    assert_eq!(strangers.submit(&browser, &page, &rename).await.status, 401);
    assert_eq!(passkey.submit(&browser, &page, &rename).await.status, 303);
    assert!(
        browser
            .open("/account/passkeys")
            .await
            .shows("&#60;Laptop&#62;")
    );
}

#[tokio::test]
async fn a_service_at_an_ip_address_offers_none() {
    let app = TestApp::with(&[("PDS_PUBLIC_URL", "http://127.0.0.1:3000")]).await;
    let page = Browser::new(&app).open("/account/sign-in").await;
    assert!(page.status == 200 && !page.shows("Use a passkey"));
    app.call("local.pdsauth.passkey.beginLogin", "")
        .await
        .fails(400, "InvalidRequest");
}
