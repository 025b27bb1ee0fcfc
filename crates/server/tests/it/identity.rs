use std::sync::Arc;

use pds_crypto::jwt::Jwt;
use pds_crypto::{PublicKey, SigningKey};

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::{directory, start_directory};
use crate::support::*;

fn published(plc: &MockHttp) -> Vec<Value> {
    plc.requests()
        .iter()
        .filter(|request| request.verb == "POST")
        .map(|request| request.json())
        .collect()
}

#[tokio::test]
async fn a_failing_directory_leaves_no_account_and_no_used_invite() {
    let plc = start_directory().await;
    let app = TestApp::with(&[
        ("PDS_DID_PLC_URL", &plc.url),
        ("PDS_INVITE_REQUIRED", "true"),
    ])
    .await;
    let code = app
        .post("createInviteCode", ADMIN, json!({ "useCount": 1 }))
        .await
        .ok()
        .text("code");
    let recovery_key = SigningKey::generate().public_key().to_string();
    let input = json!({
        "handle": "patient.test",
        "email": "p@example.com",
        "inviteCode": code,
        "recoveryKey": recovery_key,
    });
    let before = app.site.database.dump().await;
    for answer in [
        Answer::text(500, ""),
        Answer::json(400, json!({ "message": "no" })),
        Answer::HangUp,
    ] {
        plc.answer_with(answer);
        app.try_sign_up(input.clone())
            .await
            .fails(502, "UpstreamFailure");
        assert_eq!(app.site.database.dump().await, before);
    }
    plc.answer_by(directory());
    app.try_sign_up(input).await.ok();
    assert_eq!(
        published(&plc).last().unwrap()["rotationKeys"][0],
        recovery_key
    );
}

#[tokio::test]
async fn a_sign_up_cut_off_by_a_crash_is_unseen_and_then_undone() {
    let plc = MockHttp::start(|_| Answer::Hang).await;
    let site = Arc::new(Site::new(&[("PDS_DID_PLC_URL", &plc.url)]).await);
    let mut server = site.serve().await;
    let input = json!({ "handle": "cut-off.test", "email": "c@example.com", "password": PASSWORD });
    let request = server
        .request(reqwest::Method::POST, "createAccount", "")
        .json(&input)
        .send();
    let crash = async {
        eventually("the operation", async || plc.take(|_| true)).await;
        server.kill().await;
    };
    assert!(tokio::join!(request, crash).0.is_err());

    plc.answer_by(directory());
    let app = TestApp::on(site, |_| {}).await;
    app.login("cut-off.test", PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.pass(MINUTE).await;
    app.try_sign_up(input).await.ok();
    assert_eq!(
        (app.count("accounts").await, app.count("events").await),
        (1, 2)
    );
}

#[tokio::test]
async fn identities_made_without_a_directory_are_published_once_there_is_one() {
    let app = TestApp::start().await;
    let plc = start_directory().await;
    let user = app.sign_up().await;
    app.post(
        "identity.updateHandle",
        &user.access,
        json!({ "handle": "renamed.test" }),
    )
    .await
    .ok();
    let _publishing = app.second_node(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    eventually("publication", async || {
        (app.count("plc_operations WHERE publish_at IS NULL").await == 2).then_some(())
    })
    .await;
    let handles: Vec<_> = published(&plc)
        .iter()
        .map(|operation| operation["alsoKnownAs"][0].clone())
        .collect();
    assert_eq!(
        handles,
        [format!("at://{}", user.handle), "at://renamed.test".into()]
    );
}

#[tokio::test]
async fn a_handle_changes_everywhere_or_nowhere() {
    let plc = start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    let rival = app.sign_up().await;
    let rename = async |user: &User, handle: &str| {
        app.post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": handle }),
        )
        .await
    };
    rename(&user, &rival.handle)
        .await
        .fails(400, "HandleNotAvailable");
    rename(&user, "admin.test")
        .await
        .fails(400, "HandleNotAvailable");

    let (first, second) = tokio::join!(rename(&user, "wanted.test"), rename(&rival, "wanted.test"));
    assert_eq!(
        [first.error(), second.error()].concat(),
        "HandleNotAvailable"
    );
    for user in [&user, &rival] {
        let stated = plc
            .requests()
            .into_iter()
            .rfind(|request| request.verb == "POST" && request.path.ends_with(&user.did))
            .unwrap();
        assert_eq!(
            stated.json()["alsoKnownAs"],
            app.whoami(&user.access).await["didDoc"]["alsoKnownAs"]
        );
    }
    assert_eq!(
        stream::Reader::open(&app, "?cursor=4")
            .await
            .next()
            .await
            .unwrap()
            .1["handle"],
        "wanted.test"
    );
    app.get("/tls-check?domain=wanted.test", "").await.ok();
    app.get("/tls-check?domain=localhost", "").await.ok();
    app.get("/tls-check?domain=unknown.test", "")
        .await
        .fails(404, "NotFound");

    plc.answer_with(Answer::text(503, ""));
    rename(&user, "another.test")
        .await
        .fails(502, "UpstreamFailure");
    app.get("identity.resolveHandle?handle=another.test", "")
        .await
        .fails(400, "HandleNotFound");
}

#[tokio::test]
async fn an_own_domain_is_proved_by_dns_or_by_https_and_only_with_a_directory() {
    let plc = start_directory().await;
    let web = MockHttp::listen(true, |_| Answer::text(404, "")).await;
    let pin = format!("web.example.com={}", web.address());
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url), ("PDS_FETCH_HOSTS", &pin)]).await;
    let offline = app.second_node(&[("PDS_DID_PLC_URL", "")]).await;
    let user = app.sign_up().await;
    let claim = async |app: &TestApp, handle| {
        app.post(
            "identity.updateHandle",
            &user.access,
            json!({ "handle": handle }),
        )
        .await
    };
    let record = format!("did={}", user.did);
    for records in [
        &[][..],
        &["did=did:plc:another"],
        &[&record, "did=did:plc:another"],
    ] {
        app.site.dns.set("_atproto.dns.example.com", records);
        claim(&app, "dns.example.com")
            .await
            .fails(400, "InvalidRequest");
    }
    app.site
        .dns
        .set("_atproto.dns.example.com", &["v=spf1", &record]);
    assert_eq!(
        app.get("identity.resolveHandle?handle=dns.example.com", "")
            .await
            .ok()["did"],
        user.did
    );
    offline
        .get("identity.resolveHandle?handle=dns.example.com", "")
        .await
        .fails(400, "HandleNotFound");
    claim(&offline, "dns.example.com")
        .await
        .fails(400, "UnsupportedDomain");
    claim(&app, "dns.example.com").await.ok();

    claim(&app, "web.example.com")
        .await
        .fails(400, "InvalidRequest");
    web.answer_with(Answer::text(200, format!("{}\r\n", user.did)));
    claim(&app, "web.example.com").await.ok();
    assert_eq!(web.requests()[0].path, "/.well-known/atproto-did");
    app.login("web.example.com", PASSWORD).await.ok();
}

#[tokio::test]
async fn an_operation_is_signed_against_a_code_and_taken_only_if_it_keeps_the_account_working() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let ours = app
        .get("identity.getRecommendedDidCredentials", &user.access)
        .await
        .ok()["rotationKeys"][0]
        .clone();
    let theirs = SigningKey::generate().public_key().to_string();
    let sign = async |keys: Value| {
        let token = app
            .ask("identity.requestPlcOperationSignature", &user)
            .await
            .code();
        let attempt = async |keys| {
            app.post(
                "identity.signPlcOperation",
                &user.access,
                json!({ "token": token, "rotationKeys": keys }),
            )
            .await
        };
        attempt(json!(["not a key"]))
            .await
            .fails(400, "InvalidRequest");
        let operation = attempt(keys.clone()).await.ok()["operation"].take();
        attempt(keys).await.fails(400, "InvalidToken");
        operation
    };
    let submit = async |operation: &Value| {
        app.post(
            "identity.submitPlcOperation",
            &user.access,
            json!({ "operation": operation }),
        )
        .await
    };
    assert!(
        submit(&sign(json!([theirs])).await)
            .await
            .fails(400, "InvalidRequest")
            .contains("rotation key")
    );
    let good = sign(json!([theirs, ours])).await;
    let mut tampered = good.clone();
    tampered["rotationKeys"] = json!([ours]);
    submit(&tampered).await.fails(400, "InvalidRequest");
    submit(&good).await.ok();
    submit(&good).await.fails(400, "InvalidRequest");
}

#[tokio::test]
async fn service_tokens_are_signed_by_the_account_and_never_manage_it() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let plain = app.app_session(&user, false).await.access;
    let privileged = app.app_session(&user, true).await.access;
    let ask = async |access: &str, rest: &str| {
        app.get(
            &format!("getServiceAuth?aud=did:web:feeds.example.com%23feed&{rest}"),
            access,
        )
        .await
    };
    let token = ask(&plain, "lxm=app.bsky.feed.getFeedSkeleton")
        .await
        .ok()
        .text("token");
    let key =
        app.whoami(&plain).await["didDoc"]["verificationMethod"][0].text("publicKeyMultibase");
    assert!(
        Jwt::parse(&token)
            .unwrap()
            .is_signed_by(&format!("did:key:{key}").parse::<PublicKey>().unwrap())
    );
    assert_eq!(
        tokens::claims(&token)["aud"],
        "did:web:feeds.example.com#feed"
    );

    ask(&plain, "lxm=Chat.bsky.convo.listConvos")
        .await
        .fails(403, "InvalidToken");
    ask(&privileged, "lxm=chat.bsky.convo.listConvos")
        .await
        .ok();
    ask(&privileged, "lxm=com.atproto.server.createAccount")
        .await
        .fails(403, "InvalidToken");
    for method in [
        "com.atproto.server.createAppPassword",
        "COM.atproto.identity.updateHandle",
        "local.pdsauth.totp.disable",
    ] {
        ask(&user.access, &format!("lxm={method}"))
            .await
            .fails(400, "InvalidRequest");
    }
    let now = app.accounts.now().seconds();
    for rest in [
        format!("exp={}", now + 61),
        format!("lxm=a.b.c&exp={}", now + 3601),
        format!("lxm=a.b.c&exp={now}"),
    ] {
        ask(&plain, &rest).await.fails(400, "BadExpiration");
    }
}

#[tokio::test]
async fn a_did_web_moves_in_with_a_service_token_and_activates_once_it_points_here() {
    const DID: &str = "did:web:mover.example.com";
    let plc = start_directory().await;
    let web = MockHttp::listen(true, |_| Answer::Hang).await;
    let key = SigningKey::generate();
    let publish = |key: &str, endpoint: &Value| {
        let method =
            json!({ "id": "#atproto", "publicKeyMultibase": key.trim_start_matches("did:key:") });
        let service = json!({ "id": "#atproto_pds", "serviceEndpoint": endpoint });
        web.answer_with(Answer::json(
            200,
            json!({ "id": DID, "verificationMethod": [method], "service": [service] }),
        ));
    };
    publish(
        &key.public_key().to_string(),
        &"https://old.example.com".into(),
    );
    let pin = format!("mover.example.com={}", web.address());
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url), ("PDS_FETCH_HOSTS", &pin)]).await;
    let proof = |key: &SigningKey, changes: Value| {
        let mut claims = json!({
            "iss": DID,
            "aud": "did:web:localhost",
            "lxm": "com.atproto.server.createAccount",
            "exp": app.accounts.now().seconds() + 60,
        });
        claims
            .as_object_mut()
            .unwrap()
            .extend(changes.as_object().unwrap().clone());
        tokens::sign(key, "JWT", &claims)
    };
    let input = json!({
        "did": DID,
        "handle": "mover.test",
        "email": "m@example.com",
        "password": PASSWORD,
    });
    let create = async |proof: &str| app.post("createAccount", proof, input.clone()).await;
    create("").await.fails(401, "AuthMissing");
    create(&proof(&SigningKey::generate(), json!({})))
        .await
        .fails(401, "InvalidToken");
    for changes in [
        json!({ "lxm": null }),
        json!({ "aud": "did:web:other.example.com" }),
        json!({ "iss": "did:web:other.example.com" }),
    ] {
        create(&proof(&key, changes))
            .await
            .fails(401, "InvalidToken");
    }
    create(&proof(&key, json!({ "exp": 1 })))
        .await
        .fails(400, "ExpiredToken");
    let session = create(&proof(&key, json!({}))).await.session();
    assert_eq!(session.body["status"], "deactivated");

    app.call("activateAccount", &session.access)
        .await
        .fails(400, "InvalidRequest");
    let wanted = app
        .get("identity.getRecommendedDidCredentials", &session.access)
        .await
        .ok();
    publish(
        &wanted["verificationMethods"].text("atproto"),
        &wanted["services"]["atproto_pds"]["endpoint"],
    );
    assert_eq!(
        app.get("checkAccountStatus", &session.access).await.ok()["validDid"],
        true
    );
    app.call("activateAccount", &session.access).await.ok();
}

#[tokio::test]
async fn a_deactivated_account_moves_away_and_is_activated_only_once_it_is_back() {
    let plc = network::start_directory().await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    app.call("deactivateAccount", &user.access).await.ok();
    let service_token = async |method| {
        app.get(
            &format!("getServiceAuth?aud=did:web:new.example.com&lxm={method}"),
            &user.access,
        )
        .await
    };
    service_token("com.atproto.server.createAccount").await.ok();
    service_token("app.bsky.feed.getTimeline")
        .await
        .fails(403, "AccountDeactivated");

    let move_to = async |endpoint: &str| {
        let token = app
            .ask("identity.requestPlcOperationSignature", &user)
            .await
            .code();
        let services =
            json!({ "atproto_pds": { "type": "AtprotoPersonalDataServer", "endpoint": endpoint } });
        let input = json!({ "token": token, "services": services });
        let signed = app
            .post("identity.signPlcOperation", &user.access, input)
            .await
            .ok();
        Reply::of(
            app.http
                .post(format!("{}/{}", plc.url, user.did))
                .json(&signed["operation"]),
        )
        .await
        .ok();
    };
    move_to("https://new.example.com").await;
    app.call("activateAccount", &user.access)
        .await
        .fails(400, "InvalidRequest");
    let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": user.did });
    app.post(
        "admin.updateSubjectStatus",
        ADMIN,
        json!({ "subject": subject, "deactivated": { "applied": false } }),
    )
    .await
    .fails(400, "InvalidRequest");
    move_to(&app.accounts.config().public_url).await;
    app.call("activateAccount", &user.access).await.ok();
}

#[tokio::test]
async fn an_operation_that_the_directory_took_counts_although_its_answer_was_lost() {
    let mut honest = directory();
    let plc = MockHttp::start(move |request| match (honest(request), &*request.verb) {
        (_, "POST") => Answer::HangUp,
        (answer, _) => answer,
    })
    .await;
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &plc.url)]).await;
    let user = app.sign_up().await;
    app.post(
        "com.atproto.identity.updateHandle",
        &user.access,
        json!({ "handle": "second.test" }),
    )
    .await
    .ok();
    assert_eq!(app.whoami(&user.access).await["handle"], "second.test");
}

#[tokio::test]
async fn an_identity_on_localhost_is_not_sent_to_a_directory_elsewhere() {
    let plc = start_directory().await;
    // This reaches the same listener without being a loopback address.
    let elsewhere = plc.url.replace("127.0.0.1", "0.0.0.0");
    let app = TestApp::with(&[("PDS_DID_PLC_URL", &elsewhere)]).await;
    assert!(
        app.try_sign_up(json!({}))
            .await
            .fails(400, "InvalidRequest")
            .contains("PDS_HOSTNAME")
    );
    assert!(plc.requests().is_empty());
}
