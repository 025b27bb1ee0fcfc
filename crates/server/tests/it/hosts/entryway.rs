use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::Method;

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::*;

async fn tasks_done(app: &TestApp) {
    eventually("the host to be told", async || {
        (app.count("host_tasks").await == 0).then_some(())
    })
    .await;
}

#[tokio::test]
async fn new_accounts_go_to_the_emptiest_open_host_and_older_ones_stay_as_they_are() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let one = FakeHost::add(&app.site, "one").await;
    let two = FakeHost::add(&app.site, "two").await;
    let home = async || {
        app.try_sign_up(json!({})).await.ok()["didDoc"]["service"][0].text("serviceEndpoint")
    };
    assert_eq!(
        [home().await, home().await],
        [&*one.http.url, &two.http.url]
    );
    let on_one = one.calls("createAccount")[0].text("did");
    let elsewhere = format!("account set-host {on_one} {} --yes", two.did);
    app.site
        .cli(&elsewhere)
        .await
        .fails_saying("has a host already");
    one.behave(|_| Some(Answer::HangUp));
    assert_eq!(home().await, two.http.url);
    app.site.cli(&format!("host close {}", two.did)).await.ok();
    app.try_sign_up(json!({}))
        .await
        .fails(502, "UpstreamFailure");
    app.site
        .cli(&format!("host close {}", one.http.url))
        .await
        .ok();
    assert_eq!(home().await, app.accounts.config().public_url);
    assert!(
        app.site
            .cli("doctor")
            .await
            .stdout
            .contains("no host is open")
    );

    app.site
        .cli(&format!("host remove {} --yes", one.did))
        .await
        .fails_saying("still has accounts");
    assert_eq!(
        tokens::header(
            &app.call("refreshSession", &local.refresh)
                .await
                .session()
                .access
        )["alg"],
        "HS256"
    );
    assert_eq!(app.count("events").await, 4);
}

#[tokio::test]
async fn a_hosted_account_has_short_es256k_tokens_and_neither_key_stands_in_for_the_other() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let host = FakeHost::add(&app.site, "one").await;
    let hosted = app.sign_up().await;
    let claims = tokens::claims(&hosted.access);
    assert_eq!(
        (
            tokens::header(&hosted.access).text("alg"),
            claims.text("aud")
        ),
        ("ES256K".into(), host.did.clone())
    );
    assert_eq!(
        (
            claims["exp"].as_i64().unwrap() - claims["iat"].as_i64().unwrap(),
            tokens::claims(&hosted.refresh).text("aud")
        ),
        (1800, "did:web:localhost".into())
    );

    let addressed = |jwt: &str, audience: &str| {
        (
            tokens::header(jwt).text("typ"),
            tokens::claims(&tokens::altered(jwt, json!({ "aud": audience }))),
        )
    };
    let with_entryway_key = |jwt, audience| {
        let (typ, claims) = addressed(jwt, audience);
        tokens::sign(&tokens::entryway_key(), &typ, &claims)
    };
    let with_shared_key = |jwt, audience| {
        let (typ, claims) = addressed(jwt, audience);
        tokens::sign(&tokens::key(tokens::SECRET), &typ, &claims)
    };
    for audience in ["did:web:localhost", &host.did, "did:web:two.example.com"] {
        app.get("getSession", &with_shared_key(&hosted.access, audience))
            .await
            .fails(401, "InvalidToken");
        app.call(
            "refreshSession",
            &with_shared_key(&hosted.refresh, audience),
        )
        .await
        .fails(401, "InvalidToken");
        app.get("getSession", &with_entryway_key(&local.access, audience))
            .await
            .fails(401, "InvalidToken");
        app.call(
            "refreshSession",
            &with_entryway_key(&local.refresh, audience),
        )
        .await
        .fails(401, "InvalidToken");
        assert_eq!(
            app.get("getSession", &with_entryway_key(&hosted.access, audience))
                .await
                .status
                == 200,
            audience == host.did
        );
    }
    for (wait, error) in [
        (Duration::ZERO, ""),
        (2 * HOUR - SECOND, ""),
        (SECOND, "ExpiredToken"),
    ] {
        app.pass(wait).await;
        assert_eq!(
            app.call("refreshSession", &hosted.refresh).await.error(),
            error
        );
    }
}

#[tokio::test]
async fn a_failure_at_any_step_of_sign_up_leaves_no_orphan_and_no_stuck_handle() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let input = json!({ "handle": "patient.test" });
    for step in ["reserveSigningKey", "createAccount"] {
        for answer in [Answer::text(400, ""), Answer::text(500, ""), Answer::HangUp] {
            host.behave(move |request| request.path.ends_with(step).then(|| answer.clone()));
            app.try_sign_up(input.clone())
                .await
                .fails(502, "UpstreamFailure");
            let attempted: Vec<_> = host
                .calls("createAccount")
                .iter()
                .map(|call| json!({ "did": call["did"] }))
                .collect();
            assert_eq!(host.calls("admin.deleteAccount"), attempted);
            app.pass(MINUTE).await;
            tasks_done(&app).await;
            assert_eq!(
                (
                    host.calls("admin.deleteAccount"),
                    app.count("accounts").await
                ),
                (attempted, 0)
            );
        }
    }
    host.behave(|_| None);
    app.try_sign_up(input).await.ok();
    assert_eq!(app.site.database.select("accounts", "hosts").await, ["1"]);
}

#[tokio::test]
async fn a_crash_at_any_step_of_sign_up_is_cleaned_up_on_both_sides() {
    for step in ["reserveSigningKey", "createAccount"] {
        let site = Arc::new(Site::new(&[]).await);
        let host = FakeHost::add(&site, "one").await;
        let mut server = site.serve().await;
        host.behave(move |request| request.path.ends_with(step).then_some(Answer::Hang));
        let input =
            json!({ "handle": "cut-off.test", "email": "c@example.com", "password": PASSWORD });
        let request = server
            .request(Method::POST, "createAccount", "")
            .json(&input)
            .send();
        let crash = async {
            let call = eventually(step, async || host.calls(step).pop()).await;
            server.kill().await;
            call
        };
        let (_, call) = tokio::join!(request, crash);

        host.behave(|_| None);
        let app = TestApp::on(site, |_| {}).await;
        app.pass(MINUTE).await;
        app.pass(MINUTE).await;
        tasks_done(&app).await;
        assert_eq!(
            host.calls("admin.deleteAccount").pop().unwrap_or_default()["did"],
            call["did"]
        );
        app.try_sign_up(input).await.ok();
    }
}

#[tokio::test]
async fn changes_reach_the_host_before_the_answer_or_else_later() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    app.call("deactivateAccount", &user.access).await.ok();
    let told = host.calls("admin.updateSubjectStatus");
    assert!(
        told.len() == 1
            && told[0]["deactivated"]["applied"] == true
            && told[0]["takedown"].is_null()
    );

    host.behave(|_| Some(Answer::text(503, "")));
    app.call("activateAccount", &user.access).await.ok();
    for handle in ["first-try.test", "second-try.test"] {
        app.post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": handle }),
        )
        .await
        .ok();
    }
    app.set_takedown(&user, json!({ "applied": true, "ref": "case 7" }))
        .await
        .ok();
    while host.http.take(|_| true).is_some() {}
    host.behave(|_| None);
    app.pass(MINUTE).await;
    tasks_done(&app).await;
    assert_eq!(
        host.calls("admin.updateAccountHandle"),
        [json!({ "did": user.did, "handle": "second-try.test" })]
    );
    let told = host.calls("admin.updateSubjectStatus");
    assert!(
        told.iter().any(|call| call["takedown"]["ref"] == "case 7")
            && told
                .iter()
                .any(|call| call["deactivated"]["applied"] == false)
    );

    app.post("admin.deleteAccount", ADMIN, json!({ "did": user.did }))
        .await
        .ok();
    assert_eq!(
        (
            host.calls("admin.deleteAccount").len(),
            app.count("events").await
        ),
        (1, 0)
    );
    app.site
        .cli(&format!("host remove {} --yes", host.did))
        .await
        .ok();
}

#[tokio::test]
async fn a_host_speaks_only_for_its_own_accounts_and_never_for_a_recent_login() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let (one, on_one) = (FakeHost::add(&app.site, "one").await, app.sign_up().await);
    let _two = FakeHost::add(&app.site, "two").await;
    let on_two = app.sign_up().await;
    let as_one = format!("Basic {}", BASE64_STANDARD.encode("admin:one"));
    let token = |method| one.service_token(&on_one.did, method, app.accounts.now());
    let lost_inbox = app
        .post(
            "requestEmailUpdate",
            &token("com.atproto.server.requestEmailUpdate"),
            json!({ "email": "new@example.com" }),
        )
        .await;
    lost_inbox.fails(403, "ReauthenticationRequired");
    for (user, status) in [(&on_one, 200), (&on_two, 403), (&local, 403)] {
        let input = json!({
            "did": user.did,
            "account": user.did,
            "recipientDid": user.did,
            "email": user.email,
            "password": PASSWORD,
            "content": "Hello",
        });
        for (method, auth) in [
            ("admin.updateAccountEmail", &as_one),
            ("admin.updateAccountPassword", &as_one),
            ("admin.sendEmail", &token("com.atproto.admin.sendEmail")),
        ] {
            assert_eq!(
                app.post(method, auth, input.clone()).await.status,
                status,
                "{method}"
            );
        }
    }
}

#[tokio::test]
async fn a_host_can_be_added_without_setting_a_signing_key() {
    let app = TestApp::with(&[("PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX", "")]).await;
    let _host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    assert_eq!(tokens::header(&user.access)["alg"], "ES256K");
    app.second_node(&[]).await.whoami(&user.access).await;
}

#[tokio::test]
async fn repositories_are_listed_host_after_host_at_any_page_size() {
    let app = TestApp::start().await;
    let mut hosts = Vec::new();
    for (name, count) in [("a", 3), ("b", 0), ("c", 2)] {
        let host = FakeHost::add(&app.site, name).await;
        host.behave(move |request| {
            let number = |parameter| {
                request
                    .parameter(parameter)
                    .map_or(0, |text| text.parse().unwrap())
            };
            let numbers = (1..=count).skip(number("cursor")).take(number("limit"));
            let cursor = numbers.clone().last().map(|last: usize| last.to_string());
            let repo = |n| json!({ "did": format!("did:plc:{name}{n}"), "head": "x", "rev": "x" });
            let repos: Vec<_> = numbers.map(repo).collect();
            Some(Answer::json(
                200,
                json!({ "repos": repos, "cursor": cursor }),
            ))
        });
        hosts.push(host);
    }
    for limit in 1..=6 {
        let mut listed = Vec::new();
        let mut cursor = Some(String::new());
        while let Some(after) = cursor {
            let target = format!("/xrpc/com.atproto.sync.listRepos?limit={limit}&cursor={after}");
            let page = app.get(&target, "").await.ok();
            let repos = page["repos"].as_array().unwrap();
            assert!(repos.len() <= limit);
            listed.extend(
                repos
                    .iter()
                    .map(|repo| repo.text("did").replace("did:plc:", "")),
            );
            cursor = page["cursor"].as_str().map(str::to_owned);
        }
        assert_eq!(listed, ["a1", "a2", "a3", "c1", "c2"]);
    }
}
