use crate::support::*;

async fn rename(app: &TestApp, access: &str, handle: &str) -> Reply {
    app.clock.advance(SECOND);
    app.post("identity.updateHandle", access, json!({ "handle": handle }))
        .await
}

async fn named(app: &TestApp, handle: &str) -> User {
    app.try_sign_up(json!({ "handle": handle }))
        .await
        .session()
        .into()
}

async fn kept(app: &TestApp) -> Vec<String> {
    app.site
        .database
        .select("handle", "kept_handles ORDER BY handle")
        .await
}

#[tokio::test]
async fn the_handles_that_someone_left_are_theirs_for_thirty_days() {
    let app = TestApp::start().await;
    let user = named(&app, "one.test").await;
    let rival = app.sign_up().await;
    for handle in ["two.test", "three.test", "four.test"] {
        rename(&app, &user.access, handle).await.ok();
    }
    app.try_sign_up(json!({ "handle": "one.test" }))
        .await
        .fails(400, "HandleNotAvailable");
    rename(&app, &rival.access, "three.test")
        .await
        .fails(400, "HandleNotAvailable");
    app.get("identity.resolveHandle?handle=two.test", "")
        .await
        .fails(400, "HandleNotFound");
    app.login("two.test", PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");

    rename(&app, &user.access, "three.test").await.ok();
    assert_eq!(kept(&app).await, ["four.test", "one.test", "two.test"]);
    app.clock.advance(30 * DAY - SECOND);
    app.try_sign_up(json!({ "handle": "four.test" }))
        .await
        .fails(400, "HandleNotAvailable");
    app.pass(SECOND).await;
    assert_eq!(kept(&app).await, [""; 0]);
    named(&app, "four.test").await;
}

#[tokio::test]
async fn no_run_of_changes_frees_the_handle_that_the_owner_chose_or_hoards_many() {
    let app = TestApp::start().await;
    let user = named(&app, "older.test").await;
    for number in 0..30 {
        rename(&app, &user.access, &format!("own{number}.test"))
            .await
            .ok();
    }
    rename(&app, &user.access, "dear.test").await.ok();
    assert_eq!(kept(&app).await.len(), 20);

    let user = crate::account::recovery::undo::a_week_later(&app, user).await;
    let tool = app.app_session(&user, false).await;
    for handle in ["junk1.test", "dear.test", "junk2.test", "junk3.test"] {
        rename(&app, &tool.access, handle).await.ok();
        app.site.mail(&user.email, "handle was changed").await;
    }
    let kept = kept(&app).await;
    assert!(
        kept.len() == 21
            && kept.contains(&"dear.test".into())
            && kept.contains(&"older.test".into())
    );
}

#[tokio::test]
async fn a_handle_that_is_being_left_cannot_be_snatched() {
    let app = TestApp::start().await;
    let other_node = app.second_node(&[]).await;
    let [user, rival] = [named(&app, "wanted.test").await, app.sign_up().await];
    for _ in 0..20 {
        let (left, snatched) = tokio::join!(
            rename(&app, &user.access, "other.test"),
            rename(&other_node, &rival.access, "wanted.test")
        );
        left.ok();
        snatched.fails(400, "HandleNotAvailable");
        rename(&app, &user.access, "wanted.test").await.ok();
    }
}

#[tokio::test]
async fn the_operator_frees_a_kept_handle_and_an_admins_rename_keeps_none() {
    let app = TestApp::start().await;
    let user = named(&app, "one.test").await;
    for handle in ["two.test", "three.test"] {
        rename(&app, &user.access, handle).await.ok();
    }
    app.post(
        "admin.updateAccountHandle",
        ADMIN,
        json!({ "did": user.did, "handle": "given.test" }),
    )
    .await
    .ok();
    app.site
        .cli("account release-handle one.test --yes")
        .await
        .ok();
    assert_eq!(kept(&app).await, ["two.test"]);
    assert!(
        app.site
            .cli("account release-handle given.test --yes")
            .await
            .ok()
            .contains("two.test")
    );
    app.site
        .cli("account release-handle given.test --yes")
        .await
        .fails_saying("can be released");
    for handle in ["one.test", "two.test", "three.test"] {
        named(&app, handle).await;
    }
}

#[tokio::test]
async fn a_domain_of_the_users_own_is_neither_kept_nor_held_after_deletion() {
    const DOMAIN: &str = "own.example.com";
    let plc = network::start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let claim = async |user: &User| {
        app.site.dns.set(
            &format!("_atproto.{DOMAIN}"),
            &[&format!("did={}", user.did)],
        );
        rename(&app, &user.access, DOMAIN).await.ok();
    };
    let [first, second, third] = [
        app.sign_up().await,
        app.sign_up().await,
        app.sign_up().await,
    ];
    claim(&first).await;
    rename(&app, &first.access, &first.handle).await.ok();
    claim(&second).await;
    app.delete(&second).await;
    claim(&third).await;
}

#[tokio::test]
async fn a_refused_handle_has_the_exact_words_that_the_official_app_knows() {
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let [user, other] = [app.sign_up().await, app.sign_up().await];
    for (handle, error, message) in [
        (&*other.handle, "HandleNotAvailable", "Handle already taken"),
        ("admin.test", "HandleNotAvailable", "Reserved handle"),
        (
            "abcdefghijklmnopqrs.test",
            "InvalidHandle",
            "Handle too long",
        ),
        ("ab.test", "InvalidHandle", "Handle too short"),
        (
            "no_good.test",
            "InvalidHandle",
            "Input/handle must be a valid handle",
        ),
    ] {
        for _ in 0..2 {
            assert_eq!(
                rename(&app, &user.access, handle).await.fails(400, error),
                message
            );
        }
    }
    let limited = rename(&app, &user.access, "fine.test").await;
    assert_eq!(
        limited.fails(429, "RateLimitExceeded"),
        "Rate Limit Exceeded"
    );
}

#[tokio::test]
async fn a_handles_host_name_serves_its_proof_and_nothing_else() {
    let app = TestApp::start().await;
    let user = named(&app, "someone.test").await;
    let paths = [
        "/account/sign-in",
        "/.well-known/oauth-authorization-server",
        "describeServer",
    ];
    for host in ["someone.test", "SomeOne.test.:443"] {
        let at_handle = app.with_header("host", host);
        assert_eq!(
            at_handle.get("/.well-known/atproto-did", "").await.ok(),
            user.did
        );
        for path in paths {
            at_handle.get(path, "").await.fails(404, "NotFound");
        }
    }
    // An operator may have given the service another name under the handle domain.
    for path in paths {
        app.with_header("host", "login.test")
            .get(path, "")
            .await
            .ok();
    }
}

#[tokio::test]
async fn a_deeper_name_under_a_handle_domain_is_the_users_own_once_proved() {
    let plc = network::start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    let prove = |user: &User| {
        let record = format!("did={}", user.did);
        app.site.dns.set("_atproto.blog.team.test", &[&record]);
    };
    rename(&app, &user.access, "blog.team.test")
        .await
        .fails(400, "InvalidRequest");
    prove(&user);
    rename(&app, &user.access, "blog.team.test").await.ok();
    rename(&app, &user.access, &user.handle).await.ok();
    assert_eq!(kept(&app).await, [""; 0]);

    let _host = host::FakeHost::add(&app.site, "one").await;
    let hosted = app.sign_up().await;
    prove(&hosted);
    rename(&app, &hosted.access, "blog.team.test")
        .await
        .fails(400, "InvalidHandle");
}
