//! The door passes on whatever is not ours, and withholds a short list.

use reqwest::Method;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use crate::support::mock_http::{Answer, Request};
use crate::support::stock_pds::{ALICE, OLD_PASSWORD, SERVICE, StockPds};
use crate::support::*;

const SPACE_METHOD: &str = "/xrpc/com.atproto.space.listWriters";
const STRANGER: &str = "did:web:syncer.example.com";

/// Sends exactly these bytes, and returns all that comes back.
async fn exchange(app: &TestApp, first_line: &str, headers: &str) -> String {
    let address = app.url.trim_start_matches("http://");
    let mut socket = TcpStream::connect(address).await.unwrap();
    let head = format!("{first_line}\r\nhost: pds.test\r\nconnection: close\r\n{headers}\r\n");
    socket.write_all(head.as_bytes()).await.unwrap();
    let mut answer = String::new();
    socket.read_to_string(&mut answer).await.unwrap();
    answer
}

/// What the PDS gets of a call with these header lines.
async fn arrival(pds: &StockPds, app: &TestApp, headers: &str) -> Option<Request> {
    exchange(app, &format!("GET {SPACE_METHOD} HTTP/1.1"), headers).await;
    pds.host.http.take(|request| request.path == SPACE_METHOD)
}

fn token(typ: &str, claims: Value) -> String {
    tokens::sign(&tokens::key("any key of sixteen letters"), typ, &claims)
}

#[tokio::test]
async fn unknown_headers_pass_both_ways_but_no_cookie_or_claim_about_the_address() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let answer = Answer::text(200, "")
        .header("signature", "mac=:AAEC:")
        .header("set-cookie", "planted=1")
        .header("clear-site-data", "\"*\"")
        .header("access-control-allow-credentials", "true");
    pds.host.behave(move |_| Some(answer.clone()));
    let mut request = app.request(Method::GET, SPACE_METHOD, "");
    for name in [
        "cookie",
        "dpop",
        "forwarded",
        "proxy-authorization",
        "x-entryway-relay",
        "x-forwarded-proto",
        "x-real-ip",
        "for-this-hop",
    ] {
        request = request.header(name, "private");
    }
    let request = request.header("connection", "For-This-Hop");
    let reply = Reply::of(request.header("accept-signature", "Kept As Is")).await;

    let seen = pds.host.seen(SPACE_METHOD).headers;
    assert_eq!(seen["accept-signature"], "Kept As Is");
    assert!(seen.values().all(|value| value != "private"), "{seen:?}");
    assert_eq!(reply.header("signature"), "mac=:AAEC:");
    for name in [
        "set-cookie",
        "clear-site-data",
        "access-control-allow-credentials",
    ] {
        assert_eq!(reply.header(name), "", "{name}");
    }
}

#[tokio::test]
async fn another_partys_credential_passes_unchanged_with_its_proof() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let of_a_space = token("atproto-space-credential+jwt", json!({ "iss": STRANGER }));
    let of_a_service = token("JWT", json!({ "iss": STRANGER, "lxm": "a.b.c" }));
    for value in [
        format!("atproto-SPACE-Credential  {of_a_space}"),
        format!("DPoP {of_a_space}"),
        format!("bearer {of_a_service}"),
        "Novel a=b, c=d".to_owned(),
    ] {
        let headers = format!("authorization: {value}\r\ndpop: proof\r\n");
        let seen = arrival(&pds, &app, &headers).await.unwrap().headers;
        assert_eq!(
            (&*seen["authorization"], &*seen["dpop"]),
            (&*value, "proof")
        );
    }
}

#[tokio::test]
async fn nothing_passes_that_the_pds_could_take_for_a_user_its_entryway_or_its_admin() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let alice = app.login(ALICE, OLD_PASSWORD).await.session();
    let headers = format!("authorization: Bearer {}\r\n", alice.access);
    let seen = arrival(&pds, &app, &headers).await.unwrap();
    let inner = seen.credential().unwrap();
    let ours = token("JWT", json!({ "iss": SERVICE, "lxm": "a.b.c" }));
    let with_fragment = token(
        "JWT",
        json!({ "iss": format!("{SERVICE}#a"), "lxm": "a.b.c" }),
    );
    let a_users = token(
        "application/AT+JWT",
        json!({ "iss": STRANGER, "lxm": "a.b.c" }),
    );
    for value in [
        format!("bEARER {inner}"),
        format!("dpop {inner}"),
        format!("Bearer\t{inner}"),
        format!("Bearer {ours}"),
        format!("Novel {ours}"),
        format!("Bearer {with_fragment}"),
        format!("Bearer {a_users}"),
        "basic YWRtaW46Z3Vlc3M=".to_owned(),
    ] {
        let headers = format!("authorization: {value}\r\n");
        assert!(arrival(&pds, &app, &headers).await.is_none(), "{value}");
    }
    let repeated = format!("authorization: Novel x\r\nauthorization: Bearer {inner}\r\n");
    let seen = arrival(&pds, &app, &repeated).await.unwrap();
    assert_eq!(seen.headers["authorization"], "Novel x");
}

#[tokio::test]
async fn the_admin_may_read_a_space() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    Reply::of(app.request(Method::GET, SPACE_METHOD, ADMIN))
        .await
        .ok();
    assert_eq!(pds.host.seen(SPACE_METHOD).headers["authorization"], ADMIN);
}

#[tokio::test]
async fn other_paths_pass_in_a_sandbox_but_not_the_pdss_own_sign_in() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let page = Answer::text(200, "<script>").header("content-security-policy", "default-src *");
    pds.host.behave(move |_| Some(page.clone()));
    for (verb, path) in [
        (Method::GET, "/robots.txt?a=b"),
        (Method::PUT, "/.well-known/novel"),
        (Method::DELETE, "/accounts"),
    ] {
        let preflight = Reply::of(app.request(Method::OPTIONS, path, "")).await;
        assert!(
            preflight
                .header("access-control-allow-methods")
                .contains(verb.as_str())
        );
        let reply = Reply::of(app.request(verb.clone(), path, "another.servers.token")).await;
        assert_eq!(
            reply.header("content-security-policy"),
            "default-src 'none'; sandbox"
        );
        let seen = pds.host.seen(path);
        assert_eq!((seen.credential(), &*seen.verb), (None, verb.as_str()));
    }
    for path in [
        "/OAuth/authorize",
        "/account/novel",
        "/%40atproto/oauth-provider/~api/sign-in",
        "/.well-known/OAUTH-protected-resource",
        "/a/../xrpc/com.atproto.server.createSession",
        "/a/%2E%2e/oauth/token",
        "/a\\..\\oauth/token",
        "/xrpc/INTERNAL.pds.prepareSpacesMigration",
    ] {
        let answer = exchange(&app, &format!("GET {path} HTTP/1.1"), "x-marked: 1\r\n").await;
        assert!(["404", "501"].contains(&&answer[9..12]), "{path}: {answer}");
    }
    let is_marked = |request: &Request| request.headers.contains_key("x-marked");
    assert!(pds.host.http.take(is_marked).is_none());
}

#[tokio::test]
async fn an_unknown_account_method_is_refused_logged_once_and_shown_by_doctor() {
    const NOVEL: &str = "com.atproto.server.addNovelFactor";
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    let server = pds.site.serve().await;
    let call = async |method: &str| {
        server
            .call(method, "")
            .await
            .fails(501, "MethodNotImplemented")
    };
    call(NOVEL).await;
    call(NOVEL).await;
    assert!(pds.site.cli("doctor").await.stdout.contains(NOVEL));
    for number in 0..150 {
        call(&format!("com.atproto.server.madeUp{number}")).await;
    }
    assert_eq!(server.log().matches(NOVEL).count(), 1);
    assert!(server.log().matches("madeUp").count() < 100);
    assert_eq!(
        pds.site
            .cli("doctor")
            .await
            .stdout
            .matches("madeUp")
            .count(),
        30
    );
}

#[tokio::test]
async fn caching_is_for_the_pds_to_say_except_of_what_is_private() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let alice = app.login(ALICE, OLD_PASSWORD).await.session();
    for (auth, given, expected) in [
        ("", None, ""),
        ("", Some("max-age=60"), "max-age=60"),
        (&alice.access, Some("private"), "private"),
        (&alice.access, None, "no-store"),
    ] {
        let answer = Answer::text(200, "").header("etag", "W/\"1\"");
        let answer = given.into_iter().fold(answer, |answer, value| {
            answer.header("cache-control", value)
        });
        pds.host.behave(move |_| Some(answer.clone()));
        let reply = Reply::of(app.request(Method::GET, SPACE_METHOD, auth)).await;
        assert_eq!(
            (reply.header("etag"), reply.header("cache-control")),
            ("W/\"1\"", expected)
        );
    }
}

#[tokio::test]
async fn no_body_follows_204_or_304_and_http_1_0_gets_no_chunks() {
    let pds = StockPds::new().await;
    let app = pds.door().await;
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    let moved = format!("UPDATE hosts SET upstream = 'http://{address}'");
    app.site.database.execute(&moved).await;
    tokio::spawn(async move {
        while let Ok((mut socket, _)) = listener.accept().await {
            // Each on its own: the door asks who listens while its first connection waits.
            tokio::spawn(async move {
                let mut head = [0; 4096];
                let _ = socket.read(&mut head).await;
                let answer = match &head[5..8] {
                    b"xrp" => &format!(
                        "HTTP/1.1 200 -\r\nconnection: close\r\n\r\n{}",
                        json!({ "did": SERVICE })
                    ),
                    b"204" => "HTTP/1.1 204 -\r\nconnection: close\r\n\r\n",
                    b"304" => "HTTP/1.1 304 -\r\nconnection: close\r\n\r\n",
                    _ => {
                        "HTTP/1.1 200 -\r\nconnection: close\r\ntransfer-encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n"
                    }
                };
                let _ = socket.write_all(answer.as_bytes()).await;
            });
        }
    });
    for (status, version, body) in [("204", "1.1", ""), ("304", "1.1", ""), ("200", "1.0", "hi")] {
        let answer = exchange(&app, &format!("GET /{status} HTTP/{version}"), "").await;
        let (head, rest) = answer.split_once("\r\n\r\n").unwrap();
        assert_eq!((&head[9..12], rest), (status, body));
        assert!(!head.contains("transfer-encoding"), "{head}");
    }
}

#[tokio::test]
async fn only_a_trusted_proxy_may_give_the_name_that_was_asked_for() {
    for (proxies, status) in [("127.0.0.1", 200), ("192.0.2.1", 404)] {
        let app = TestApp::with(&[("PDS_TRUSTED_PROXIES", proxies)]).await;
        let names = format!("{}:443, inner.example.com", app.sign_up().await.handle);
        let request = app.request(Method::GET, "/.well-known/atproto-did", "");
        let reply = Reply::of(request.header("x-forwarded-host", names)).await;
        assert_eq!(reply.status, status);
    }
}
