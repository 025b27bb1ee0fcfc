use futures_util::{StreamExt, stream};

use crate::support::*;

/// Too long to be anyone's password, so it fails without the cost of a hash.
pub fn impossible() -> String {
    "x".repeat(513)
}

pub async fn limited() -> TestApp {
    TestApp::with(&[
        ("PDS_RATE_LIMITS_ENABLED", "true"),
        ("PDS_RATE_LIMIT_BYPASS_KEY", "let me by"),
        ("PDS_RATE_LIMIT_BYPASS_IPS", "192.0.2.0/24"),
    ])
    .await
}

/// Sends `tries` requests, many at once, and counts those that were let through.
pub async fn admitted(tries: usize, send: impl AsyncFn(usize) -> Reply) -> usize {
    let replies: Vec<_> = stream::iter(0..tries)
        .map(|n| send(n))
        .buffer_unordered(20)
        .collect()
        .await;
    assert!(replies.iter().all(|reply| reply.status < 500));
    replies.iter().filter(|reply| reply.status != 429).count()
}

#[tokio::test]
async fn guesses_at_one_name_are_limited_across_nodes_and_spellings_without_locking_out_its_owner()
{
    let app = limited().await;
    let other_node = app.second_node(&[]).await;
    let user = app.sign_up().await;
    let strangers = [app.at("2001:db8::1"), other_node.at("2001:db8::ffff")];
    for name in [&user.handle, "nobody.test"] {
        let spellings = [name.to_owned(), format!(" @{name}"), name.to_uppercase()];
        assert_eq!(
            admitted(35, async |n| strangers[n % 2]
                .login(&spellings[n % 3], &impossible())
                .await)
            .await,
            30
        );
    }
    let refusal = strangers[0].login(&user.handle, PASSWORD).await;
    refusal.fails(429, "RateLimitExceeded");
    let headers = [
        "retry-after",
        "ratelimit-limit",
        "ratelimit-remaining",
        "ratelimit-policy",
    ]
    .map(|name| refusal.header(name));
    assert_eq!(headers, ["300", "30", "0", "30;w=300"]);
    assert!((300..=301).contains(
        &(refusal.header("ratelimit-reset").parse::<i64>().unwrap() - app.accounts.now().seconds())
    ));

    app.at("2001:db8:0:1::1")
        .login(&user.handle, PASSWORD)
        .await
        .ok();
    strangers[0]
        .call("refreshSession", &user.refresh)
        .await
        .ok();
    strangers[0]
        .with_header("x-ratelimit-bypass", "a guess")
        .login(&user.handle, PASSWORD)
        .await
        .fails(429, "RateLimitExceeded");
    strangers[0]
        .with_header("x-ratelimit-bypass", "let me by")
        .login(&user.handle, PASSWORD)
        .await
        .ok();
    app.pass(5 * MINUTE).await;
    strangers[0].login(&user.handle, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_name_gets_three_hundred_tries_a_day() {
    let app = limited().await;
    for round in 0..11 {
        assert_eq!(
            admitted(30, async |_| app.login("nobody.test", &impossible()).await).await,
            if round < 10 { 30 } else { 0 }
        );
        app.pass(5 * MINUTE).await;
    }
    app.pass(DAY).await;
    assert_eq!(app.count("counters").await, 0);
}

#[tokio::test]
async fn an_address_gets_a_hundred_failures_and_its_successes_do_not_count() {
    let app = limited().await;
    let user = app.sign_up().await;
    app.login(&user.did, PASSWORD).await.ok();
    let spray = async |api: &Api| {
        admitted(110, async |n| {
            api.login(&format!("name{n}.test"), &impossible()).await
        })
        .await
    };
    assert_eq!(
        (spray(&app).await, spray(&app.at("192.0.2.9")).await),
        (100, 110)
    );
}

#[tokio::test]
async fn each_public_or_password_checking_method_has_its_limit() {
    let app = limited().await;
    let user = app.at("198.51.100.1").sign_up().await;
    let input = json!({
        "handle": "ab.test",
        "email": "nobody@example.com",
        "password": impossible(),
        "token": "x",
        "did": user.did,
    });
    for (method, limit) in [
        ("createAccount", 100),
        ("resetPassword", 50),
        ("deleteAccount", 50),
        ("requestPasswordReset", 15),
    ] {
        assert_eq!(
            admitted(limit + 3, async |_| app
                .post(method, &user.access, input.clone())
                .await)
            .await,
            limit,
            "{method}"
        );
    }
}

#[tokio::test]
async fn mail_is_limited_for_an_account_and_silently_for_a_recipient() {
    let app = TestApp::with(&[
        ("PDS_RATE_LIMITS_ENABLED", "true"),
        ("PDS_ACCESS_TTL_SECONDS", "99999"),
    ])
    .await;
    let nodes = [&app, &app.second_node(&[]).await];
    let user = app.sign_up().await;
    let methods = ["requestEmailConfirmation", "requestAccountDelete"];
    for allowed in [5, 5, 5, 0] {
        assert_eq!(
            admitted(7, async |n| nodes[n % 2]
                .call(methods[n % 2], &user.access)
                .await)
            .await,
            allowed
        );
        app.pass(HOUR).await;
    }
    let request = async |n: usize| {
        nodes[n % 2]
            .at(&format!("198.51.100.{n}"))
            .post("requestPasswordReset", "", json!({ "email": user.email }))
            .await
    };
    assert_eq!(admitted(8, request).await, 8);
    assert_eq!(
        app.count("audit_log WHERE action = 'password-reset-requested'")
            .await,
        5
    );
}

#[tokio::test]
async fn the_general_limit_is_per_address_until_a_caller_is_signed_in() {
    let app = limited().await;
    let user = app.at("198.51.100.1").sign_up().await;
    let targets = ["describeServer", "getSession", "com.example.unknown.method"];

    let replies: Vec<_> = stream::iter(0..3010)
        .map(|n| app.get(targets[n % 3], "junk"))
        .buffer_unordered(20)
        .collect()
        .await;
    assert_eq!(
        replies.iter().filter(|reply| reply.status == 429).count(),
        10
    );
    let addresses = [app.at("127.0.0.1"), app.at("198.51.100.2")];
    assert_eq!(
        admitted(3010, async |n| addresses[n % 2]
            .get("getSession", &user.access)
            .await)
        .await,
        3000
    );
}

#[tokio::test]
async fn an_operator_can_set_the_general_limit() {
    let app = TestApp::with(&[
        ("PDS_RATE_LIMITS_ENABLED", "true"),
        ("PDS_RATE_LIMIT_REQUESTS", "7"),
    ])
    .await;
    assert_eq!(
        admitted(10, async |_| app.get("describeServer", "").await).await,
        7
    );
    assert_eq!(
        app.get("describeServer", "")
            .await
            .header("ratelimit-policy"),
        "7;w=300"
    );
}

#[tokio::test]
async fn forwarded_addresses_count_only_from_a_trusted_proxy() {
    let app = TestApp::with(&[
        ("PDS_RATE_LIMITS_ENABLED", "true"),
        ("PDS_TRUSTED_PROXIES", "none"),
    ])
    .await;
    assert_eq!(
        admitted(35, async |n| app
            .at(&format!("198.51.100.{n}"))
            .login("nobody.test", &impossible())
            .await)
        .await,
        30
    );
}

#[tokio::test]
async fn guessing_the_admin_password_shuts_that_address_out() {
    let app = limited().await;
    let ask = async |api: &Api, auth| api.get("admin.getSubjectStatus", auth).await;
    assert_eq!(admitted(20, async |_| ask(&app, ADMIN).await).await, 20);
    assert_eq!(
        admitted(20, async |_| ask(&app, "Basic YWRtaW46Z3Vlc3M=").await).await,
        10
    );
    ask(&app, ADMIN).await.fails(429, "RateLimitExceeded");
    ask(&app.at("198.51.100.1"), ADMIN)
        .await
        .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn past_the_hash_queue_logins_get_503_and_sessions_still_work() {
    let site = std::sync::Arc::new(Site::new(&[]).await);
    let user = TestApp::on(site.clone(), |_| {}).await.sign_up().await;
    // With no hash ever running, the queue fills for certain.
    let app = TestApp::on(site, |settings| settings.accounts.hash_concurrency = 0).await;
    let mut logins = stream::iter(0..129)
        .map(|_| app.login(&user.did, PASSWORD))
        .buffer_unordered(129);
    let refusal = logins.next().await.unwrap();
    refusal.fails(503, "ServiceUnavailable");
    assert_ne!(refusal.header("retry-after"), "");
    app.call("refreshSession", &user.refresh).await.ok();
}

#[tokio::test]
async fn guesses_count_against_the_wider_network_too_but_not_for_an_owner_who_is_known_there() {
    let app = limited().await;
    let at_home = app.at("2001:db8:0:1::1");
    let owner = at_home.sign_up().await;
    let guess = async |address: String, n: usize| {
        app.at(&address)
            .login(&format!("n{n}.test"), &impossible())
            .await
    };
    assert_eq!(
        admitted(256, async |n| guess(format!("2001:db8:0:{n:x}::2"), n)
            .await)
        .await,
        200
    );
    assert_eq!(
        admitted(700, async |n| guess(
            format!("2001:db8:0:{:x}::2", 256 + 16 * n),
            n
        )
        .await)
        .await,
        600
    );
    assert_eq!(
        admitted(900, async |n| guess(format!("198.51.100.{}", n % 200), n)
            .await)
        .await,
        800
    );
    at_home.login(&owner.handle, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_full_hash_queue_has_room_for_a_known_address_and_charges_nobody() {
    let site = Site::new(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let working = TestApp::on(site.into(), |_| {}).await;
    let user = working.at("203.0.113.1").sign_up().await;
    // With no thread to take them, those that get a place wait for good.
    let app = TestApp::on(working.site.clone(), |settings| {
        settings.accounts.hash_concurrency = 0
    })
    .await;
    let waiting = async |count| {
        eventually("the queue", async || {
            (app.accounts.statistics().await.hash_backlog == count).then_some(())
        })
        .await;
    };
    let flood = (0..128).map(async |n| {
        app.at(&format!("198.51.{n}.1"))
            .login(&format!("n{n}.test"), PASSWORD)
            .await
    });
    let during_the_flood = async {
        waiting(128).await;
        let charged = async || app.site.database.select("sum(hits)", "counters").await;
        let before = charged().await;
        let elsewhere = app.at("203.0.113.2");
        for reply in [
            elsewhere.login(&user.handle, PASSWORD).await,
            elsewhere.try_sign_up(json!({})).await,
        ] {
            reply.fails(503, "ServiceUnavailable");
        }
        assert_eq!(charged().await, before);
        let at_home = app.at("203.0.113.1");
        tokio::select! {
            reply = at_home.login(&user.handle, PASSWORD) => panic!("the owner got {reply:?}"),
            () = waiting(129) => {}
        }
    };
    tokio::select! {
        _ = join_all(flood) => unreachable!(),
        () = during_the_flood => {}
    }
}
