//! Managing clients and groups, by command and on the operator's page.

use super::signed_in;
use crate::pages::operator_page::operator;
use crate::support::openid::*;
use crate::support::*;

#[tokio::test]
async fn a_secret_is_shown_once_and_can_be_replaced_without_ending_logins() {
    let app = TestApp::start().await;
    let old = RelyingParty::create(&app, "wiki").await;
    let granted = old.tokens(&signed_in(&app).await.1, json!({})).await;
    let listed = app.site.cli("client list --json").await.ok();
    assert!(listed.contains(&old.id) && !listed.contains(&old.secret));
    let stored = app.site.database.dump().await;
    assert!(!stored.contains(&old.secret) && !stored.contains(&granted.text("refresh_token")));

    let printed: Value = app
        .site
        .cli("client rotate-secret wiki --json --yes")
        .await
        .ok()
        .parse()
        .unwrap();
    old.refresh(&granted)
        .await
        .fails_with(401, "invalid_client");
    let new = RelyingParty {
        secret: printed.text("client_secret"),
        ..old
    };
    let granted = new.refresh(&granted).await.ok();

    app.site
        .cli(&format!("client delete {} --yes", new.id))
        .await
        .ok();
    new.userinfo(&granted)
        .await
        .fails_with(401, "invalid_token");
    assert_eq!(app.count("sessions WHERE kind = 'openid'").await, 0);
}

#[tokio::test]
async fn mistakes_are_refused_in_plain_words() {
    let app = TestApp::start().await;
    RelyingParty::create(&app, "phone --public").await;
    let user = app.sign_up().await;
    for uri in [
        "/callback",
        "javascript:alert(1)",
        "https://a.example/#x",
        "https://*.example/",
        "https://u:p@a.example/",
        "a.example:3000/callback",
    ] {
        app.site
            .cli(&format!("client create wiki --redirect-uri {uri}"))
            .await
            .fails_saying("whole URL");
    }
    for (command, words) in [
        (
            format!("client create phone --redirect-uri {CALLBACK}"),
            "no other app",
        ),
        (
            "client rotate-secret phone --yes".to_owned(),
            "has no secret",
        ),
        (
            "client delete wiki --yes".to_owned(),
            "No app has that name",
        ),
        (
            format!("group remove staff {}", user.handle),
            "not in that group",
        ),
        (format!("group add a,b {}", user.handle), "1 to 63"),
    ] {
        app.site.cli(&command).await.fails_saying(words);
    }
    app.site
        .cli("client create native --redirect-uri com.example.app:/callback http://nas.lan:3000/cb")
        .await
        .ok();
}

#[tokio::test]
async fn members_are_listed_by_group_across_pages() {
    let app = TestApp::start().await;
    let users = [app.sign_up().await, app.sign_up().await];
    for (group, user) in [
        ("b", &users[0]),
        ("a", &users[1]),
        ("a", &users[0]),
        ("a", &users[0]),
    ] {
        app.site
            .cli(&format!("group add {group} {}", user.handle))
            .await
            .ok();
    }
    let mut cursor = None;
    for (group, user) in [("a", &users[0]), ("a", &users[1]), ("b", &users[0])] {
        let (page, next) = app
            .accounts
            .groups()
            .members(cursor.as_deref(), 1)
            .await
            .unwrap();
        assert_eq!(
            [page[0].0.as_str(), page[0].1.did.as_str()],
            [group, &user.did]
        );
        cursor = next;
    }
    let listed: Value = app
        .site
        .cli("group list b --json")
        .await
        .ok()
        .parse()
        .unwrap();
    assert_eq!(
        listed,
        json!([{ "group": "b", "handle": users[0].handle, "did": users[0].did }])
    );
}

#[tokio::test]
async fn the_operators_page_does_the_same_and_only_for_an_operator() {
    let app = TestApp::start().await;
    let (_, _, page) = operator(&app).await;
    let (user, browser) = signed_in(&app).await;
    let create = [
        ("do", "create"),
        ("name", "Wiki"),
        ("redirect_uris", CALLBACK),
        ("groups", "staff"),
        ("algorithm", "RS256"),
    ];
    let member = |action| {
        [
            ("do", action),
            ("group", "staff"),
            ("member", &*user.handle),
        ]
    };
    for (path, fields) in [
        ("/admin/apps", &create[..]),
        ("/admin/groups", &member("add")),
    ] {
        assert_eq!(browser.open(path).await.status, 403);
        assert_eq!(browser.submit(path, fields).await.status, 403);
    }

    let secret_in = |shown: Reply| {
        let mut words = shown
            .html()
            .split(|letter: char| !letter.is_ascii_alphanumeric());
        words.find(|word| word.len() == 56).unwrap().to_owned()
    };
    let secret = secret_in(page.submit("/admin/apps", &create).await);
    let id = app
        .site
        .database
        .select("id", "openid_clients")
        .await
        .remove(0);
    let its_page = format!("/admin/apps?id={id}");
    let mut client = RelyingParty {
        app: &app,
        id,
        secret,
    };
    assert!(!page.open(&its_page).await.shows(&client.secret));
    let by_address = [("do", "add"), ("group", "staff"), ("member", &user.email)];
    let refused = page.submit("/admin/groups", &by_address).await;
    assert!(refused.shows("has not confirmed it"));
    page.submit("/admin/groups", &member("add")).await;
    assert!(
        page.open("/admin/groups?name=staff")
            .await
            .shows(&user.handle)
    );
    let granted = client.tokens(&browser, json!({})).await;

    client.secret = secret_in(page.submit(&its_page, &[("do", "rotate-secret")]).await);
    let granted = client.refresh(&granted).await.ok();
    page.submit("/admin/groups", &member("remove")).await;
    client.assert_ended(&granted).await;
    page.submit(&its_page, &[("do", "delete"), ("sure", "on")])
        .await;
    assert_eq!(app.count("openid_clients").await, 0);
    assert_eq!(
        app.count("audit_log WHERE action = 'client-changed' AND operator_did IS NOT NULL")
            .await,
        3
    );
}

#[tokio::test]
async fn an_address_names_an_account_for_a_right_only_once_it_is_confirmed() {
    let app = TestApp::start().await;
    let [unconfirmed, confirmed] = [app.sign_up().await, app.confirmed_user().await];
    for user in [&unconfirmed, &confirmed] {
        crate::credentials::second_factors::enrol(&app, user).await;
    }
    for command in ["group add staff", "operator add"] {
        let run = async |name: &str| app.site.cli(&format!("{command} {name}")).await;
        run(&unconfirmed.email)
            .await
            .fails_saying("has not confirmed it");
        run(&confirmed.email).await.ok();
    }
    let rights = [app.count("group_members"), app.count("operators")];
    assert_eq!(join_all(rights).await, [1, 1]);
}
