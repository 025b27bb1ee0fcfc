use crate::support::*;

#[tokio::test]
async fn the_lists_hold_in_any_spelling_at_sign_up_and_after_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        "\u{feff}# Throwaway\r\n\r\nBÜCHER.example.com # again\r\n",
    )
    .unwrap();
    let app = TestApp::with(&[
        ("PDS_EMAIL_DOMAINS_ALLOWED", "example.com, example.org"),
        ("PDS_EMAIL_DOMAINS_REFUSED", "spam.example.com"),
        (
            "PDS_EMAIL_DOMAINS_REFUSED_FILE",
            file.path().to_str().unwrap(),
        ),
    ])
    .await;
    app.try_sign_up(json!({ "email": "a@staff.example.org" }))
        .await
        .ok();
    let user = app.sign_up().await;
    for domain in [
        "example.net",
        "notexample.com",
        "example.com.example.net",
        "SPAM.example.com",
        "a.spam.example.com",
        "ｓpam.example.com",
        "bücher.example.com",
        "xn--bcher-kva.example.com",
    ] {
        let input = json!({ "email": format!("a@{domain}") });
        for reply in [
            app.try_sign_up(input.clone()).await,
            app.post("updateEmail", &user.access, input).await,
        ] {
            assert!(
                reply.fails(400, "InvalidRequest").contains("domain"),
                "{domain}"
            );
        }
    }
    let by_admin = json!({ "account": user.did, "email": "a@example.net" });
    app.post("admin.updateAccountEmail", ADMIN, by_admin)
        .await
        .ok();
    app.login("a@example.net", PASSWORD).await.ok();
    assert!(
        app.site
            .settings(&[("PDS_EMAIL_DOMAINS_REFUSED", "*.example.com")])
            .is_err()
    );
}

#[tokio::test]
async fn an_empty_file_of_allowed_domains_stops_start_up() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let setting = (
        "PDS_EMAIL_DOMAINS_ALLOWED_FILE",
        file.path().to_str().unwrap(),
    );
    let error = Site::new(&[]).await.settings(&[setting]).err().unwrap();
    assert_eq!(
        error.to_string(),
        "PDS_EMAIL_DOMAINS_ALLOWED_FILE lists no domain"
    );
}
