use altcha::{Challenge, SolveChallengeOptions};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::Method;
use url::Url;

use crate::support::browser::Browser;
use crate::support::mock_http::{Answer, MockHttp};
use crate::support::*;

const GATE: &str = "/gate/signup?handle=new.test&state=a%26b&colorScheme=dark";
pub const ALTCHA: [(&str, &str); 2] = [
    ("PDS_SIGNUP_CHALLENGE", "altcha"),
    ("PDS_ALTCHA_MAX_TRIES", "20"),
];

pub fn solve(page: &Reply) -> Value {
    let (_, rest) = page.html().split_once("data-challenge=\"").unwrap();
    let json = rest.split('"').next().unwrap().replace("&#34;", "\"");
    let challenge: Challenge = serde_json::from_str(&json).unwrap();
    let solution = altcha::solve_challenge(SolveChallengeOptions::new(&challenge));
    json!({ "challenge": challenge, "solution": solution.unwrap() })
}

/// As a frame on another site does, without cookies.
async fn answer_gate(api: &Api, field: &str, answer: &str) -> Reply {
    Reply::of(api.request(Method::POST, GATE, "").form(&[(field, answer)])).await
}

fn code_in(redirect: &Reply) -> String {
    let url = Url::parse(redirect.header("location")).unwrap();
    let parameter = |wanted| {
        url.query_pairs()
            .find(|(name, _)| name == wanted)
            .unwrap()
            .1
            .into_owned()
    };
    assert_eq!(
        (url.host_str(), &*parameter("state")),
        (Some("bsky.app"), "a&b")
    );
    parameter("code")
}

async fn code_for(api: &Api, solved: &Value) -> String {
    code_in(&answer_gate(api, "altcha", &STANDARD.encode(solved.to_string())).await)
}

async fn sign_up_with(api: &Api, code: &str) -> Reply {
    api.try_sign_up(json!({ "verificationCode": code })).await
}

#[tokio::test]
async fn one_solved_challenge_makes_one_account() {
    let app = TestApp::with(&ALTCHA).await;
    assert_eq!(
        app.get("describeServer", "").await.ok()["phoneVerificationRequired"],
        true
    );
    for code in ["", "made up"] {
        sign_up_with(&app, code).await.fails(400, "InvalidRequest");
    }
    let solved = solve(&app.get(GATE, "").await);
    let codes = [code_for(&app, &solved).await, code_for(&app, &solved).await];
    let slip = json!({ "verificationCode": codes[0], "handle": "a.test" });
    app.try_sign_up(slip).await.fails(400, "InvalidHandle");
    join_all(
        codes
            .iter()
            .chain(&codes)
            .map(|code| sign_up_with(&app, code)),
    )
    .await;
    assert_eq!(app.count("accounts").await, 1);

    let on_a_phone = app
        .get("/gate/signup/attempt-attest?platform=android&token=x", "")
        .await;
    let late = code_for(&app, &solve(&on_a_phone)).await;
    app.pass(30 * MINUTE).await;
    sign_up_with(&app, &late).await.fails(400, "InvalidRequest");
}

#[tokio::test]
async fn a_wrong_or_easier_solution_earns_nothing() {
    let app = TestApp::with(&ALTCHA).await;
    let solved = solve(&app.get(GATE, "").await);
    for (pointer, value) in [
        ("/solution/derivedKey", json!("00")),
        ("/challenge/parameters/cost", json!(1)),
        ("/challenge/parameters/nonce", json!("00")),
        ("/challenge/parameters/keySignature", Value::Null),
        ("/challenge/signature", Value::Null),
    ] {
        let mut altered = solved.clone();
        *altered.pointer_mut(pointer).unwrap() = value;
        let reply = answer_gate(&app, "altcha", &STANDARD.encode(altered.to_string())).await;
        assert_eq!(reply.status, 400, "{pointer}");
    }
}

#[tokio::test]
async fn only_the_listed_apps_may_frame_the_gate_or_get_its_code() {
    let apps = (
        "PDS_SIGNUP_APP_URLS",
        "https://bsky.app, https://app.example.com",
    );
    let app = TestApp::with(&[&ALTCHA[..], &[apps]].concat()).await;
    let page = app
        .get(&format!("{GATE}&redirect_url=https://app.example.com"), "")
        .await;
    assert!(
        page.header("content-security-policy")
            .contains("frame-ancestors https://bsky.app https://app.example.com;")
    );
    assert_eq!(
        [page.header("x-frame-options"), page.header("set-cookie")],
        ["", ""]
    );
    assert_eq!(
        app.get(
            &format!("{GATE}&redirect_url=https://other.example.com"),
            ""
        )
        .await
        .status,
        400
    );
}

#[tokio::test]
async fn no_way_to_sign_up_skips_it_but_the_operators_and_an_app_with_an_invite() {
    let app = TestApp::with(&ALTCHA).await;
    app.site
        .cli("database create acme/open --accounts")
        .await
        .ok();
    let input = json!({ "namespaceSlug": "acme", "databaseSlug": "open", "email": "new@example.com", "password": PASSWORD });
    assert_eq!(app.post("/v1/signup", "", input).await.status, 400);
    app.site
        .cli_with_input("account create made.test made@example.com", PASSWORD)
        .await
        .ok();

    let invited = app.second_node(&[("PDS_INVITE_REQUIRED", "true")]).await;
    let invite = invited
        .post("createInviteCode", ADMIN, json!({ "useCount": 2 }))
        .await
        .ok()
        .text("code");
    invited
        .try_sign_up(json!({ "inviteCode": invite }))
        .await
        .ok();
    let browser = Browser::new(&invited);
    let page = "/account/sign-up";
    let mut fields = vec![
        ("handle", "newcomer"),
        ("email", "new@example.com"),
        ("new_password", PASSWORD),
        ("invite", &invite),
    ];
    let refused = browser.submit(page, &fields).await;
    assert_eq!(refused.status, 400);
    let answer = STANDARD.encode(solve(&refused).to_string());
    fields.push(("altcha", &answer));
    assert_eq!(browser.submit(page, &fields).await.status, 303);
}

#[tokio::test]
async fn the_references_hcaptcha_keys_turn_that_on_and_its_outage_lets_no_one_in() {
    let service = MockHttp::listen(true, |request| {
        let sent = String::from_utf8_lossy(&request.body);
        let is_good =
            sent.starts_with("secret=the-secret&sitekey=the-site&response=good&remoteip=");
        Answer::json(
            200,
            json!({ "success": is_good && request.path == "/siteverify" }),
        )
    })
    .await;
    let app = TestApp::with(&[
        ("PDS_HCAPTCHA_SITE_KEY", "the-site"),
        ("PDS_HCAPTCHA_SECRET_KEY", "the-secret"),
        (
            "PDS_FETCH_HOSTS",
            &format!("api.hcaptcha.com={}", service.address()),
        ),
    ])
    .await;
    for path in [GATE, "/account/sign-up", "/account/sign-in"] {
        let page = app.get(path, "").await;
        let has_widget = !path.ends_with("sign-in");
        assert_eq!(page.shows("data-sitekey=\"the-site\""), has_widget);
        assert_eq!(
            page.header("content-security-policy").contains("hcaptcha"),
            has_widget
        );
    }
    let answer = async |text| answer_gate(&app, "h-captcha-response", text).await;
    assert_eq!(answer("bad").await.status, 400);
    sign_up_with(&app, &code_in(&answer("good").await))
        .await
        .ok();
    service.answer_with(Answer::text(500, ""));
    assert_eq!(answer("good").await.status, 502);
}
