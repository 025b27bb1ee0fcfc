//! What is streamed to a host, and under which credential.

use pds_crypto::jwk::{Jwk, s256};
use reqwest::Method;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::oauth::OAuthClient;
use crate::support::*;

const TIMELINE: &str = "app.bsky.feed.getTimeline";

async fn hosted_user() -> (TestApp, FakeHost, User) {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    (app, host, user)
}

#[tokio::test]
async fn a_body_streams_through_and_what_comes_back_cannot_run_as_our_origin() {
    let (app, host, user) = hosted_user().await;
    let page = Answer::text(418, "<script>")
        .header("content-type", "text/html")
        .header("set-cookie", "a=b")
        .header("content-security-policy", "default-src *")
        .header("atproto-repo-rev", "7");
    host.behave(move |_| Some(page.clone()));
    let upload = app
        .at("198.51.100.7, 192.0.2.1")
        .request(Method::POST, "repo.uploadBlob?x=1", &user.access)
        .header("cookie", "pds_session=x")
        .header("atproto-proxy", "did:web:a#b");
    let reply = Reply::of(upload.body(vec![7; 3 << 20])).await;
    assert_eq!((reply.status, reply.html()), (418, "<script>"));
    assert_eq!(reply.header("atproto-repo-rev"), "7");
    assert_eq!(reply.header("content-length"), "8");
    assert_eq!(reply.header("set-cookie"), "");
    assert_eq!(
        reply.header("content-security-policy"),
        "default-src 'none'; sandbox"
    );

    let seen = host.seen("/xrpc/com.atproto.repo.uploadBlob?x=1");
    assert_eq!(seen.body.len(), 3 << 20);
    assert_eq!(seen.headers["atproto-proxy"], "did:web:a#b");
    assert_eq!(seen.headers["x-forwarded-for"], "192.0.2.1");
    assert!(!seen.headers.contains_key("cookie"));
}

#[tokio::test]
async fn a_token_that_was_good_a_moment_ago_is_checked_again() {
    let (app, host, user) = hosted_user().await;
    let session = app.call("refreshSession", &user.refresh).await.session();
    let inner = async || {
        app.get(TIMELINE, &session.access).await.ok();
        host.seen(TIMELINE).credential().unwrap().to_owned()
    };
    let first = inner().await;
    app.clock.advance(19 * SECOND);
    assert_eq!(inner().await, first);
    app.clock.advance(SECOND);
    assert_ne!(inner().await, first);

    app.get(TIMELINE, &session.refresh)
        .await
        .fails(401, "InvalidToken");
    app.call("refreshSession", &session.access)
        .await
        .fails(401, "InvalidToken");
    app.call("local.pdsauth.session.revokeAll", &session.access)
        .await
        .ok();
    app.get(TIMELINE, &session.access)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &session.refresh)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn the_inner_token_is_short_lived_no_wider_than_the_callers_and_no_good_here() {
    let (app, host, user) = hosted_user().await;
    for (access, scope) in [
        (user.access.clone(), "com.atproto.access"),
        (
            app.app_session(&user, true).await.access,
            "com.atproto.appPassPrivileged",
        ),
        (
            app.app_session(&user, false).await.access,
            "com.atproto.appPass",
        ),
    ] {
        app.get(TIMELINE, &access).await.ok();
        let seen = host.seen(TIMELINE);
        let inner = seen.credential().unwrap();
        let now = app.accounts.now().seconds();
        assert_eq!(
            tokens::claims(inner),
            json!({ "scope": scope, "aud": host.did, "sub": user.did, "iat": now, "exp": now + 60 })
        );
        for method in ["getSession", TIMELINE] {
            app.get(method, inner).await.fails(401, "InvalidToken");
        }
    }
    host.behave(|_| Some(Answer::HangUp));
    app.get(TIMELINE, &user.access)
        .await
        .fails(502, "UpstreamFailure");
    app.call("deleteSession", &user.refresh).await.ok();
    app.get(TIMELINE, &user.access)
        .await
        .fails(400, "ExpiredToken");
}

#[tokio::test]
async fn a_public_read_goes_to_the_host_of_its_subject_without_a_strangers_token() {
    let app = TestApp::start().await;
    let local = app.sign_up().await;
    let host = FakeHost::add(&app.site, "one").await;
    let user = app.sign_up().await;
    let records = format!("repo.listRecords?repo={}", user.handle);
    for auth in ["", &local.access, "another.servers.token", ADMIN] {
        app.get(&records, auth).await.ok();
        assert_eq!(host.seen("listRecords").credential(), None);
    }
    app.get(&format!("sync.getRepo?did={}", local.did), "")
        .await
        .fails(400, "RepoNotFound");
    for (method, auth) in [
        (TIMELINE, &local.access),
        ("admin.updateAccountSigningKey", &user.access),
    ] {
        app.get(method, auth)
            .await
            .fails(501, "MethodNotImplemented");
    }
}

#[tokio::test]
async fn the_admin_reads_under_the_hosts_password_and_a_service_token_goes_in_unchanged() {
    let (app, host, user) = hosted_user().await;
    let export = format!("sync.getRepo?did={}", user.did);
    app.get(&export, ADMIN).await.ok();
    assert_eq!(host.seen("getRepo").credential(), Some("YWRtaW46b25l"));
    app.get(&export, "Basic YWRtaW46Z3Vlc3M=")
        .await
        .fails(401, "AuthenticationRequired");

    let token = host.service_token(&user.did, "com.atproto.repo.uploadBlob", app.accounts.now());
    app.call("repo.uploadBlob", &token).await.ok();
    assert_eq!(host.seen("uploadBlob").credential(), Some(&*token));
    app.call("reserveSigningKey", "").await.ok();
}

#[tokio::test]
async fn an_oauth_call_is_signed_again_under_the_hosts_own_nonce() {
    const SCOPE: &str = "atproto blob:*/*";
    const UPLOAD: &str = "com.atproto.repo.uploadBlob";
    let (app, host, user) = hosted_user().await;
    let client = OAuthClient::development(&app, SCOPE);
    let token = client.sign_in(&user, SCOPE).await.text("access_token");
    let upload = async |size| {
        Reply::of(
            client
                .xrpc(Method::POST, UPLOAD, &token)
                .body(vec![1; size]),
        )
        .await
    };

    // A PDS has a new nonce at each start. A small body is sent again, and a large one only once.
    for (nonce, size) in [("first", 10), ("second", 10), ("third", 1 << 20)] {
        host.behave(move |request| {
            let sent = request
                .headers
                .get("dpop")
                .map(|proof| tokens::claims(proof));
            let answer = match sent.is_some_and(|claims| claims["nonce"] == nonce) {
                true => Answer::json(200, json!({ "size": request.body.len() })),
                false => Answer::text(401, "")
                    .header("www-authenticate", r#"DPoP error="use_dpop_nonce""#),
            };
            Some(answer.header("dpop-nonce", nonce))
        });
        let reply = upload(size).await;
        assert_eq!(reply.header("dpop-nonce"), app.accounts.dpop().nonce());
        assert_eq!(reply.ok()["size"], size);
    }
    let seen = host.seen(UPLOAD);
    let inner = seen.credential().unwrap();
    let claims = tokens::claims(inner);
    assert_eq!(claims["scope"], SCOPE);
    let proof_key = Jwk::from_json(&tokens::header(&seen.headers["dpop"])["jwk"]).unwrap();
    assert_eq!(claims["cnf"]["jkt"], proof_key.thumbprint());
    assert_ne!(proof_key, client.dpop.as_ref().unwrap().jwk());
    assert!(
        pds_crypto::jwt::Jwt::parse(&seen.headers["dpop"])
            .unwrap()
            .is_signed_by(&proof_key)
    );
    let proof = tokens::claims(&seen.headers["dpop"]);
    assert_eq!(proof["htu"], format!("{}/xrpc/{UPLOAD}", host.http.url));
    assert_eq!(proof["ath"], s256(inner));

    // An app that heard this would sign its user out.
    host.behave(|_| {
        Some(Answer::text(401, "").header("www-authenticate", r#"DPoP error="invalid_token""#))
    });
    upload(10).await.fails(502, "UpstreamFailure");
    client.post("revoke", json!({ "token": token })).await.ok();
    upload(10).await.fails(401, "ExpiredToken");
}

/// Begins a chunked upload for a user whose host is a bare socket. Returns the app's end and the
/// host's.
async fn begin_upload(app: &TestApp, user: &User) -> (TcpStream, TcpStream) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let moved = format!(
        "UPDATE hosts SET url = 'http://{}'",
        listener.local_addr().unwrap()
    );
    app.site.database.execute(&moved).await;
    let mut client = TcpStream::connect(app.url.trim_start_matches("http://"))
        .await
        .unwrap();
    let head = format!(
        "POST /xrpc/com.atproto.repo.uploadBlob HTTP/1.1\r\nhost: localhost\r\n\
         authorization: Bearer {}\r\ntransfer-encoding: chunked\r\n\r\n4\r\nsome\r\n",
        user.access
    );
    client.write_all(head.as_bytes()).await.unwrap();
    loop {
        let (mut host, _) = listener.accept().await.unwrap();
        // We also call a host on our own account, and only ever with GET.
        if host.read_u8().await.unwrap() == b'P' {
            return (client, host);
        }
    }
}

#[tokio::test]
async fn an_upload_that_is_cut_short_does_not_arrive_as_if_whole() {
    let (app, _host, user) = hosted_user().await;
    let (client, mut host) = begin_upload(&app, &user).await;
    drop(client);
    let mut received = Vec::new();
    let _ = host.read_to_end(&mut received).await;
    assert!(!received.ends_with(b"\r\n0\r\n\r\n"));
}

/// Writes until the other side has taken nothing for a second. Returns how much that was.
async fn fill(socket: &mut TcpStream) -> usize {
    let chunk = format!("100000\r\n{}\r\n", "x".repeat(1 << 20));
    for mebibytes in 0..256 {
        match tokio::time::timeout(SECOND, socket.write_all(chunk.as_bytes())).await {
            Ok(written) => written.unwrap(),
            Err(_) => return mebibytes,
        }
    }
    256
}

#[tokio::test]
async fn a_side_that_does_not_read_holds_up_the_other_and_fills_no_memory() {
    let (app, _host, user) = hosted_user().await;
    let (mut client, _not_reading) = begin_upload(&app, &user).await;
    assert!(fill(&mut client).await < 64);

    let (mut not_reading, mut host) = begin_upload(&app, &user).await;
    not_reading.write_all(b"0\r\n\r\n").await.unwrap();
    host.write_all(b"HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n")
        .await
        .unwrap();
    assert!(fill(&mut host).await < 64);
}

#[tokio::test]
async fn no_chat_method_in_any_spelling_reaches_a_host_without_the_right_to_direct_messages() {
    const CHAT: &str = "did:web:chat.example.com#bsky_chat";
    const OTHER: &str = "did:web:chat.example.com#other";
    let (app, host, user) = hosted_user().await;
    let scoped = async |scope: &str| app.scoped_session(&user, scope).await.access;
    let one_method = "transition:generic rpc:Chat.bsky.convo.getLog?aud=*";
    let cases = [
        (app.app_session(&user, false).await.access, CHAT, 0),
        (scoped("transition:generic").await, CHAT, 0),
        (scoped(&format!("rpc:*?aud={OTHER}")).await, OTHER, 0),
        (scoped(one_method).await, CHAT, 2),
        (scoped(&format!("rpc:*?aud={CHAT}")).await, CHAT, 3),
        (scoped("transition:chat.bsky").await, CHAT, 3),
        (app.app_session(&user, true).await.access, CHAT, 3),
    ];
    for (access, audience, allowed) in cases {
        let proxying = app.with_header("atproto-proxy", audience);
        let methods = [
            "chat.bsky.convo.getLog",
            "CHAT.Bsky.convo.getLog",
            "chat.bsky.novel.method",
        ];
        for (index, method) in methods.into_iter().enumerate() {
            let status = proxying.get(method, &access).await.status;
            let arrived = host.http.take(|request| request.path.contains(method));
            let expected = if index < allowed { 200 } else { 403 };
            assert_eq!((status, arrived.is_some()), (expected, index < allowed));
        }
    }
    assert_eq!(app.count("app_passwords WHERE privileged").await, 4);
}
