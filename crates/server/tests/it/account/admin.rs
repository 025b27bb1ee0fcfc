use crate::support::*;

/// Follows a listing's cursor to its end.
async fn all_pages(app: &TestApp, query: &str, list: &str, field: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut cursor = String::new();
    loop {
        let page = app
            .get(&format!("{query}&limit=2{cursor}"), ADMIN)
            .await
            .ok();
        found.extend(
            page[list]
                .as_array()
                .unwrap()
                .iter()
                .map(|item| item.text(field)),
        );
        match page["cursor"].as_str() {
            Some(next) => cursor = format!("&cursor={next}"),
            None => return found,
        }
    }
}

#[tokio::test]
async fn accounts_are_found_by_did_and_by_the_start_of_their_address() {
    let app = TestApp::start().await;
    let emails = [
        "team.c@example.com",
        "other@example.com",
        "team.a@example.com",
        "team_b@example.com",
    ];
    let mut dids = Vec::new();
    for email in emails {
        dids.push(
            app.try_sign_up(json!({ "email": email }))
                .await
                .ok()
                .text("did"),
        );
    }
    assert_eq!(
        all_pages(&app, "admin.searchAccounts?", "accounts", "email").await,
        emails
    );
    assert_eq!(
        all_pages(&app, "admin.searchAccounts?email=Team", "accounts", "email").await,
        [emails[2], emails[0], emails[3]]
    );
    assert_eq!(
        all_pages(&app, "admin.searchAccounts?email=%25", "accounts", "email").await,
        [""; 0]
    );
    app.get("admin.searchAccounts?limit=0", ADMIN)
        .await
        .fails(400, "InvalidRequest");
    let infos = app
        .get(
            &format!(
                "admin.getAccountInfos?dids={}&dids=did:plc:nobody&dids={}",
                dids[0], dids[1]
            ),
            ADMIN,
        )
        .await
        .ok();
    assert_eq!(infos["infos"].as_array().unwrap().len(), 2);
    app.get("admin.getAccountInfo?did=did:plc:nobody", ADMIN)
        .await
        .fails(400, "NotFound");
}

#[tokio::test]
async fn an_admin_changes_mails_locks_and_deletes_an_account() {
    let app = TestApp::start().await;
    let user = app.confirmed_user().await;
    let admin = async |method: &str, input| app.post(method, ADMIN, input).await.ok();
    let app_password = app.app_password(&user, "a tool", false).await;
    admin(
        "admin.updateAccountHandle",
        json!({ "did": user.did, "handle": "support.test" }),
    )
    .await;
    admin(
        "admin.updateAccountEmail",
        json!({ "account": "support.test", "email": "new@example.com" }),
    )
    .await;
    admin(
        "admin.updateAccountPassword",
        json!({ "did": user.did, "password": "set by the admin" }),
    )
    .await;
    app.get("getSession", &user.access)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(
        app.login("new@example.com", "set by the admin").await.ok()["emailConfirmed"],
        false
    );

    admin(
        "admin.sendEmail",
        json!({
            "recipientDid": user.did,
            "senderDid": user.did,
            "subject": "Hello\r\nBcc: x",
            "content": "A note.",
        }),
    )
    .await;
    assert!(
        app.site
            .mail("new@example.com", "Hello  Bcc: x")
            .await
            .text
            .starts_with("A note.")
    );

    admin(
        "temp.revokeAccountCredentials",
        json!({ "account": user.did }),
    )
    .await;
    for password in ["set by the admin", &app_password] {
        app.login(&user.did, password)
            .await
            .fails(401, "AuthenticationRequired");
    }
    let user = User {
        email: "new@example.com".into(),
        ..user
    };
    app.reset_password(
        &app.ask("requestPasswordReset", &user).await.code(),
        PASSWORD,
    )
    .await
    .ok();
    app.login(&user.did, PASSWORD).await.ok();

    admin("admin.deleteAccount", json!({ "did": user.did })).await;
    app.post(
        "admin.updateAccountPassword",
        ADMIN,
        json!({ "did": user.did, "password": PASSWORD }),
    )
    .await
    .fails(403, "AccountDeleted");
    assert_eq!(app.count("audit_log WHERE actor = 'admin'").await, 7);
}

#[tokio::test]
async fn an_invite_admits_as_many_as_it_says_until_it_is_disabled() {
    let app = TestApp::with(&[("PDS_INVITE_REQUIRED", "true")]).await;
    let made = app
        .post(
            "createInviteCodes",
            ADMIN,
            json!({ "codeCount": 3, "useCount": 2 }),
        )
        .await
        .ok();
    let codes: Vec<String> = serde_json::from_value(made["codes"][0]["codes"].clone()).unwrap();
    let join = async |code: &str| app.try_sign_up(json!({ "inviteCode": code })).await;
    let pasted = format!(" {}\n", codes[1].to_uppercase());
    let joined: Vec<_> = join_all([&pasted; 5].map(|code| join(code)))
        .await
        .into_iter()
        .filter(|reply| reply.status == 200)
        .collect();
    assert_eq!(joined.len(), 2);
    let info = app
        .get(
            &format!("admin.getAccountInfo?did={}", joined[0].body.text("did")),
            ADMIN,
        )
        .await
        .ok();
    assert_eq!(
        (
            &info["invitedBy"]["code"],
            info["invitedBy"]["uses"].as_array().unwrap().len()
        ),
        (&json!(codes[1]), 2)
    );

    let listed = async |sort| {
        all_pages(
            &app,
            &format!("admin.getInviteCodes?sort={sort}"),
            "codes",
            "code",
        )
        .await
    };
    assert_eq!(
        (listed("recent").await, listed("usage").await),
        (
            [2, 1, 0].map(|n| codes[n].clone()).into(),
            [1, 2, 0].map(|n| codes[n].clone()).into()
        )
    );
    app.post(
        "admin.disableInviteCodes",
        ADMIN,
        json!({ "codes": [codes[0]] }),
    )
    .await
    .ok();
    join(&codes[0]).await.fails(400, "InvalidInviteCode");
    assert!(!app.site.database.dump().await.contains(&codes[2]));
    app.post(
        "createInviteCodes",
        ADMIN,
        json!({ "codeCount": 1001, "useCount": 1 }),
    )
    .await
    .fails(400, "InvalidRequest");
}

#[tokio::test]
async fn accounts_earn_codes_that_stop_working_when_they_are_taken_down() {
    let app = TestApp::with(&[
        ("PDS_INVITE_REQUIRED", "true"),
        ("PDS_INVITE_INTERVAL", "60000"),
    ])
    .await;
    let code = app
        .post("createInviteCode", ADMIN, json!({ "useCount": 1 }))
        .await
        .ok()
        .text("code");
    let user: User = app
        .try_sign_up(json!({ "inviteCode": code }))
        .await
        .session()
        .into();
    let held = async || {
        app.get("getAccountInviteCodes", &user.access).await.ok()["codes"]
            .as_array()
            .unwrap()
            .clone()
    };
    app.pass(2 * MINUTE).await;
    assert_eq!((held().await.len(), held().await.len()), (2, 2));
    app.pass(HOUR).await;
    for (method, count) in [
        ("admin.disableAccountInvites", 2),
        ("admin.enableAccountInvites", 5),
    ] {
        app.post(method, ADMIN, json!({ "account": user.did, "note": "why" }))
            .await
            .ok();
        assert_eq!(held().await.len(), count);
    }
    let code = held().await[0].text("code");
    app.set_takedown(&user, json!({ "applied": true }))
        .await
        .ok();
    app.try_sign_up(json!({ "inviteCode": code }))
        .await
        .fails(400, "InvalidInviteCode");
}

#[tokio::test]
async fn show_lists_every_way_in_and_each_can_be_revoked_alone() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let passkey = crate::support::authenticator::Authenticator::registered(&app, &user).await;
    app.app_password(&user, "a bot", false).await;
    let kept = app.app_password(&user, "another bot", false).await;
    crate::credentials::second_factors::enrol(&app, &user).await;
    let command = format!("account show {} --json", user.did);
    let show = async || app.site.cli(&command).await.ok().parse::<Value>().unwrap();
    let shown = show().await;
    assert_eq!(shown["secondFactors"], json!(["authenticator"]));
    assert_eq!(shown["passkeys"][0]["id"], passkey.id());
    let session = tokens::claims(&user.access).text("sid");
    assert!(shown["sessions"].to_string().contains(&session));

    for way in [
        ["--session", &session],
        ["--passkey", &passkey.id()],
        ["--app-password", "a bot"],
        ["--factor", "authenticator"],
    ] {
        let mut revoke = app.site.command();
        revoke
            .args(["account", "revoke", &user.did, "--yes"])
            .args(way);
        Output::of(&mut revoke, "").await.ok();
        Output::of(&mut revoke, "")
            .await
            .fails_saying("does not have that");
    }
    let left = show().await;
    let count = |list: &str| left[list].as_array().unwrap().len();
    assert_eq!(
        ["secondFactors", "passkeys", "appPasswords", "sessions"].map(count),
        [0, 0, 1, 1]
    );
    app.login(&user.did, &kept).await.ok();
}
