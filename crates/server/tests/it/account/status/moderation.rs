use pds_crypto::SigningKey;
use pds_crypto::jwt::Signer;
use pds_xrpc::Kind;
use secrecy::ExposeSecret;

use crate::support::host::{FakeHost, service_token};
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::*;
use crate::xrpc::guards::needs_admin;

#[tokio::test]
async fn a_record_or_a_blob_is_taken_down_at_its_host_and_the_account_is_untouched() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let record = |did: &str| json!({ "$type": "com.atproto.repo.strongRef", "uri": format!("at://{did}/a.b.c/1"), "cid": "c" });
    let blob =
        json!({ "$type": "com.atproto.admin.defs#repoBlobRef", "did": user.did, "cid": "c" });
    let change =
        |subject| json!({ "subject": subject, "takedown": { "applied": true, "ref": "7" } });
    let update = async |input| app.post("admin.updateSubjectStatus", ADMIN, input).await;

    host.behave(|request| Some(Answer::json(200, request.json())));
    for input in [change(record(&user.did)), change(blob)] {
        assert_eq!(update(input.clone()).await.ok(), input);
        assert_eq!(
            host.seen("updateSubjectStatus").credential(),
            Some("YWRtaW46b25l")
        );
    }
    app.whoami(&user.access).await;
    assert_eq!(
        app.count("audit_log WHERE action = 'content-taken-down'")
            .await,
        2
    );
    update(change(record(&local.did)))
        .await
        .fails(400, "InvalidRequest");

    let status = format!("admin.getSubjectStatus?did={}&blob=c", user.did);
    for (from_host, ours, name) in [(400, 400, "NotFound"), (500, 502, "UpstreamFailure")] {
        host.behave(move |_| Some(Answer::json(from_host, json!({ "error": "NotFound" }))));
        app.get(&status, ADMIN).await.fails(ours, name);
    }
}

#[tokio::test]
async fn the_moderation_service_may_do_what_a_pds_lets_it_and_no_more() {
    const SERVICE: &str = "did:plc:moderation";
    const ALLOWED: &str = "updateSubjectStatus getSubjectStatus getAccountInfo getAccountInfos sendEmail \
        getInviteCodes disableInviteCodes enableAccountInvites disableAccountInvites";
    let own_key = SigningKey::generate();
    let label_key = SigningKey::generate();
    let entry = |id, key: &SigningKey| {
        let multibase = key.public_key().to_string().replace("did:key:", "");
        json!({ "id": format!("{SERVICE}{id}"), "publicKeyMultibase": multibase })
    };
    let keys = [
        entry("#atproto", &own_key),
        entry("#atproto_label", &label_key),
        entry("#other", &label_key),
    ];
    let document = json!({ "id": SERVICE, "verificationMethod": keys });
    let plc = MockHttp::start(move |_| Answer::json(200, document.clone())).await;
    let app = TestApp::with(&[
        ("PDS_DID_PLC_URL", &plc.url),
        ("PDS_MOD_SERVICE_DID", SERVICE),
    ])
    .await;
    let now = app.accounts.now();
    let labeler = format!("{SERVICE}#atproto_labeler");

    for method in pds_xrpc::methods()
        .into_iter()
        .filter(|method| needs_admin(method.nsid))
    {
        let name = method.nsid.rsplit('.').next().unwrap();
        for (key, issuer, is_genuine) in [
            (&own_key, SERVICE, true),
            (&label_key, &labeler, true),
            (&label_key, SERVICE, false),
            (&own_key, "did:plc:moderation2", false),
        ] {
            // The guard comes first, so bad input shows that it has passed.
            let token = service_token(key, issuer, method.nsid, now);
            let reply = match method.kind {
                Kind::Procedure => app.post(method.nsid, &token, json!([])).await,
                _ => app.get(&format!("{}?%00", method.nsid), &token).await,
            };
            let passes = is_genuine && ALLOWED.split_whitespace().any(|allowed| allowed == name);
            assert_eq!(
                reply.status,
                if passes { 400 } else { 401 },
                "{name} as {issuer}"
            );
        }
    }

    for (key, kid, status) in [
        (&label_key, "#atproto_label", 400),
        (&label_key, &format!("{SERVICE}#atproto_label"), 400),
        (&own_key, "#atproto", 400),
        (&own_key, "#atproto_label", 401),
        (&label_key, "#other", 401),
    ] {
        let method = "com.atproto.admin.updateSubjectStatus";
        let claims = tokens::claims(&service_token(key, SERVICE, method, now));
        let header = json!({ "typ": "JWT", "alg": "ES256K", "kid": kid });
        let token = key.sign_under(&header.to_string(), &claims).unwrap();
        let reply = app.post(method, token.expose_secret(), json!([])).await;
        assert_eq!(reply.status, status, "{kid}");
    }

    let user = app.sign_up().await;
    let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": user.did });
    let input = json!({ "subject": subject, "takedown": { "applied": true } });
    for (made_for, status) in [("getSubjectStatus", 401), ("updateSubjectStatus", 200)] {
        let token = service_token(
            &own_key,
            SERVICE,
            &format!("com.atproto.admin.{made_for}"),
            now,
        );
        let reply = app
            .post("admin.updateSubjectStatus", &token, input.clone())
            .await;
        assert_eq!(reply.status, status);
    }
    app.login(&user.did, PASSWORD)
        .await
        .fails(403, "AccountTakedown");
    assert_eq!(app.count("audit_log WHERE actor = 'moderator'").await, 1);
}
