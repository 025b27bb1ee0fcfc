use reqwest::Method;

use crate::support::*;

async fn send(app: &TestApp, body: impl Into<reqwest::Body>) -> Reply {
    Reply::of(app.request(Method::POST, "createSession", "").body(body)).await
}

#[tokio::test]
async fn bad_input_is_named_without_being_repeated() {
    let app = TestApp::start().await;
    for (body, named) in [
        (r#"{"identifier":"#, "not valid JSON"),
        (r#"["a.test", "hush"]"#, "JSON object"),
        ("", "identifier"),
        (r#"{"identifier":"a.test"}"#, "password"),
        (
            r#"{"identifier":"a.test","password":31415926}"#,
            "password must be a string",
        ),
        (
            r#"{"identifier":"a.test","password":"x","allowTakendown":"hush"}"#,
            "allowTakendown must be a boolean",
        ),
        (r#"{"identifier":"a\u0000","password":"hush"}"#, "NUL"),
        (
            &format!(r#"{{"extra":{}"#, "[".repeat(100_000)),
            "recursion limit",
        ),
    ] {
        let message = send(&app, body.to_owned())
            .await
            .fails(400, "InvalidRequest");
        assert!(
            message.contains(named) && !message.contains("hush") && !message.contains("314"),
            "{message}"
        );
    }
    send(&app, b"{\"identifier\":\"\xff\"}".to_vec())
        .await
        .fails(400, "InvalidRequest");
    assert!(
        app.get("identity.resolveHandle", "")
            .await
            .fails(400, "InvalidRequest")
            .contains("handle")
    );
}

#[tokio::test]
async fn the_routers_own_errors_are_xrpc_errors() {
    let app = TestApp::start().await;
    app.get("com.example.nothing.here", "")
        .await
        .fails(501, "MethodNotImplemented");
    app.get("/elsewhere", "").await.fails(404, "NotFound");
    app.get("createSession", "")
        .await
        .fails(400, "InvalidRequest");
    app.call("getSession", "")
        .await
        .fails(400, "InvalidRequest");
    assert_eq!(
        app.get("/xrpc/_health", "").await.ok(),
        json!({ "version": env!("CARGO_PKG_VERSION") })
    );
}

#[tokio::test]
async fn bodies_may_be_untidy() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let untidy = json!({
        "identifier": user.did,
        "password": PASSWORD,
        "authFactorToken": null,
        "allowTakendown": null,
        "new": [1],
    });
    let mut refresh = send(&app, format!("\u{feff}{untidy}"))
        .await
        .session()
        .refresh;
    let empty_chunks =
        reqwest::Body::wrap_stream(futures_util::stream::empty::<std::io::Result<Vec<u8>>>());
    for (content_type, body) in [
        ("application/json; charset=utf-8", "".into()),
        ("text/plain", "{}".into()),
        ("*/*", empty_chunks),
    ] {
        let request = app
            .request(Method::POST, "refreshSession", &refresh)
            .header("content-type", content_type);
        refresh = Reply::of(request.body(body)).await.session().refresh;
    }
}

#[tokio::test]
async fn any_origin_may_call_without_cookies_and_nothing_is_cached() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = app.with_header("origin", "https://app.example.com");
    let asked = browser.request(Method::OPTIONS, "getSession", "").header(
        "access-control-request-headers",
        "authorization,atproto-proxy",
    );
    let preflight = Reply::of(asked).await;
    assert_eq!(
        (
            preflight.status,
            preflight.header("access-control-allow-headers")
        ),
        (204, "authorization,atproto-proxy")
    );
    for reply in [
        preflight,
        browser.get("getSession", &user.access).await,
        browser.get("getSession", "").await,
        browser.get("a.b.c", "").await,
    ] {
        assert_eq!(reply.header("access-control-allow-origin"), "*");
        assert_eq!(reply.header("access-control-allow-credentials"), "");
        assert_eq!(reply.header("cache-control"), "no-store");
        assert!(
            ["WWW-Authenticate", "RateLimit-Reset"]
                .iter()
                .all(|name| reply.header("access-control-expose-headers").contains(name))
        );
    }
}

#[tokio::test]
async fn a_compressed_body_is_read_within_the_same_limit() {
    use std::io::Write;

    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let log_in = async |body: Vec<u8>| {
        let request = app.request(reqwest::Method::POST, "createSession", "");
        Reply::of(request.header("content-encoding", "gzip").body(body)).await
    };
    let input = json!({ "identifier": user.did, "password": PASSWORD }).to_string();
    let with_padding = |length| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        write!(encoder, "{input}{}", " ".repeat(length)).unwrap();
        encoder.finish().unwrap()
    };
    log_in(with_padding(0)).await.ok();
    log_in(with_padding(1 << 20))
        .await
        .fails(413, "PayloadTooLarge");
    log_in(input.clone().into())
        .await
        .fails(400, "InvalidRequest");
}
