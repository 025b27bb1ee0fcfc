//! Another program has the PDS's port, or another proxy our routes.

use crate::support::mock_http::{Answer, MockHttp};
use crate::support::stock_pds::StockPds;
use crate::support::*;

#[tokio::test]
async fn a_program_that_takes_the_pdss_port_is_sent_nothing() {
    for answer in [
        Answer::text(200, "<html>"),
        Answer::json(200, json!({ "did": "did:web:other.test" })),
    ] {
        let pds = StockPds::new().await;
        let (access, _) = pds.log_in("one", None);
        let app = pds.door().await;
        pds.host.http.answer_with(answer);
        let is_refused = async || {
            app.post("repo.createRecord", &access, json!({}))
                .await
                .status
                == 502
        };
        eventually("the last check to lapse", async || {
            is_refused().await.then_some(())
        })
        .await;
        while pds.host.http.take(|_| true).is_some() {}

        assert!(is_refused().await);
        pds.site
            .cli("doctor")
            .await
            .fails_saying(&format!("at {} is", pds.host.http.url));
        pds.adopt("--dry-run")
            .await
            .fails_saying("another program has the port");
        let has_credential =
            |request: &mock_http::Request| request.headers.contains_key("authorization");
        assert!(pds.host.http.take(has_credential).is_none());
    }
}

#[tokio::test]
async fn adopt_only_warns_of_a_proxy_whose_pds_is_stopped() {
    let pds = StockPds::new().await;
    pds.host.http.answer_with(Answer::HangUp);
    pds.adopt("--yes").await.ok();
}

#[tokio::test]
async fn doctor_walks_the_public_path_for_a_login_and_a_data_call() {
    let pds = StockPds::new().await;
    pds.adopt("--yes").await.ok();
    let proxy = MockHttp::start(|_| Answer::HangUp).await;
    for (method, answer, words) in [
        (
            "none",
            Answer::HangUp,
            "leads to pds-auth, and on to the PDS",
        ),
        (
            "createSession",
            Answer::text(422, ""),
            "routes of pds-gatekeeper",
        ),
        ("getRepoStatus", Answer::text(400, ""), "a data call at"),
        (
            "getRepoStatus",
            Answer::text(502, "").header("x-request-id", "1"),
            "is the PDS running?",
        ),
        ("", Answer::text(502, ""), "needs PDS_LISTEN_ADDRESS"),
    ] {
        proxy.answer_by(move |request| match request.path.contains(method) {
            true => answer.clone(),
            false => Answer::text(
                if request.path.ends_with("getSession") {
                    401
                } else {
                    400
                },
                "",
            )
            .header("x-request-id", "1"),
        });
        let said = Output::of(
            pds.site
                .command()
                .env("PDS_PUBLIC_URL", &proxy.url)
                .arg("doctor"),
            "",
        )
        .await
        .stdout;
        assert!(said.contains(words), "{said}");
    }
}

#[tokio::test]
async fn a_dollar_sign_that_compose_would_expand_is_named_and_its_value_is_not() {
    let pds = StockPds::new().await;
    let file = pds.database().with_file_name("pds.env");
    let adopt = async |line: &str| {
        std::fs::write(&file, line).unwrap();
        pds.adopt(&format!("--dry-run --env-file {}", file.display()))
            .await
    };
    assert!(
        adopt("PDS_SERVICE_NAME=hush$$")
            .await
            .stderr
            .contains("has a $ in PDS_SERVICE_NAME")
    );
    std::fs::write(file.with_file_name("compose.yaml"), "").unwrap();
    assert!(
        !adopt("PDS_SERVICE_NAME=hush$$")
            .await
            .fails_saying("single quotes")
            .stderr
            .contains("hush")
    );
    adopt("PDS_SERVICE_NAME=a$$\nPDS_SERVICE_NAME='hush$'\nOTHER=$HOME")
        .await
        .ok();
}
