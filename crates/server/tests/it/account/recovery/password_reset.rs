use crate::support::browser::Browser;
use crate::support::mock_http::Answer;
use crate::support::*;

#[tokio::test]
async fn a_reset_ends_every_session_and_tells_the_owner() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let tool = app.app_session(&user, false).await;
    let code = app.ask("requestPasswordReset", &user).await.code();
    app.reset_password(&code, "short")
        .await
        .fails(400, "InvalidPassword");
    app.reset_password(&code, "a new password").await.ok();
    for access in [&user.access, &tool.access] {
        app.get("getSession", access)
            .await
            .fails(400, "ExpiredToken");
    }
    app.login(&user.did, PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.login(&user.did, "a new password").await.ok();
    app.site.mail(&user.email, "password was changed").await;
}

#[tokio::test]
async fn of_racing_redemptions_on_two_nodes_one_wins() {
    let app = TestApp::start().await;
    let other_node = app.second_node(&[]).await;
    let user = app.sign_up().await;
    let mail = app.ask("requestPasswordReset", &user).await;
    let racers = [
        (&app, mail.code()),
        (&app, mail.token()),
        (&other_node, mail.code()),
        (&other_node, mail.token()),
    ];
    let passwords = ["password 0", "password 1", "password 2", "password 3"];
    let replies = join_all(
        racers
            .iter()
            .zip(passwords)
            .map(|((node, token), password)| node.reset_password(token, password)),
    )
    .await;
    assert_eq!(
        replies
            .iter()
            .filter(|reply| reply.error() == "InvalidToken")
            .count(),
        3
    );
    app.login(
        &user.did,
        passwords[replies
            .iter()
            .position(|reply| reply.status == 200)
            .unwrap()],
    )
    .await
    .ok();
}

#[tokio::test]
async fn a_stranger_learns_nothing_even_when_mail_is_down() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    app.site.provider.answer_with(Answer::Hang);
    for email in [&user.email, "nobody@example.com"] {
        assert_eq!(
            app.post("requestPasswordReset", "", json!({ "email": email }))
                .await
                .ok(),
            ""
        );
    }
    assert_eq!(app.count("outbox").await, 1);
}

#[tokio::test]
async fn the_reset_page_revokes_app_passwords_unless_its_box_is_unticked() {
    const PAGE: &str = "/account/reset-password";
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let app_password = app.app_password(&user, "a tool", false).await;
    let browser = Browser::new(&app);
    let is_ticked = |page: Reply| {
        page.html()
            .contains(r#"type="checkbox" value="on" checked"#)
    };
    assert!(is_ticked(browser.open(PAGE).await));
    assert!(!is_ticked(
        browser
            .submit(PAGE, &[("do", "reset"), ("token", "a typing error")])
            .await
    ));

    for (choice, status) in [(None, 200), (Some(("revoke_app_passwords", "on")), 401)] {
        let token = app.ask("requestPasswordReset", &user).await.token();
        let fields: Vec<_> = [("token", &*token), ("new_password", PASSWORD)]
            .into_iter()
            .chain(choice)
            .collect();
        assert_eq!(browser.submit(PAGE, &fields).await.status, 303);
        assert_eq!(app.login(&user.did, &app_password).await.status, status);
    }
}
