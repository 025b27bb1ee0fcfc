//! Moving in and away where there is no host.

use pds_crypto::SigningKey;

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::network::start_directory;
use crate::support::*;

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
