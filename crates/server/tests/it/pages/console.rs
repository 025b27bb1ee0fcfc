//! The console's tables, plots and lists.

use pds_types::paths::{ADMIN as OVERVIEW, *};
use scraper::{Html, Selector};

use super::operator_page::operator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::mock_http::Answer;
use crate::support::openid::CALLBACK;
use crate::support::{DAY, Duration, HOUR, PASSWORD, Reply, TestApp, Text, User, Value, json};

fn texts(page: &Reply, selector: &str) -> Vec<String> {
    let html = Html::parse_document(page.html());
    let found = html
        .select(&Selector::parse(selector).unwrap())
        .map(|it| String::from_iter(it.text()))
        .collect::<Vec<_>>();
    found.iter().map(|text| text.trim().to_owned()).collect()
}

fn href(page: &Reply, text: &str) -> String {
    let html = Html::parse_document(page.html());
    let links = Selector::parse("main a").unwrap();
    let link = html
        .select(&links)
        .find(|it| String::from_iter(it.text()).starts_with(text));
    link.unwrap_or_else(|| panic!("no link {text}"))
        .attr("href")
        .unwrap()
        .to_owned()
}

async fn names_at(browser: &Browser, url: &str) -> Vec<String> {
    texts(&browser.open(url).await, "tbody th a")
}

async fn import(app: &TestApp, names: impl Iterator<Item = String>) {
    let line = |name| {
        json!({ "handle": format!("{name}.test"), "email": format!("{name}@example.com") })
            .to_string()
    };
    let file = app.site.directory.path().join("users.jsonl");
    std::fs::write(&file, Vec::from_iter(names.map(line)).join("\n")).unwrap();
    app.site
        .cli(&format!("import users {}", file.display()))
        .await
        .ok();
}

#[tokio::test]
async fn the_table_finds_part_of_a_name_and_is_counted_sorted_and_paged() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    import(
        &app,
        (10..70).map(|n| format!("{}-{n}", if n < 35 { "maria" } else { "jose" })),
    )
    .await;
    app.site
        .cli("account takedown maria-12.test --yes")
        .await
        .ok();

    let found = browser.open("/admin/accounts?find=ARIA").await;
    assert_eq!(
        texts(&found, ".tabs a"),
        ["All 25", "active 24", "taken down 1"]
    );
    assert_eq!(
        names_at(&browser, &href(&found, "taken down")).await,
        ["@maria-12.test"]
    );
    let by_handle = browser.open(&href(&found, "Handle")).await;
    assert_eq!(texts(&by_handle, "tbody th a")[0], "@maria-10.test");
    assert_eq!(
        names_at(&browser, &href(&by_handle, "Handle")).await[0],
        "@maria-34.test"
    );

    let all = browser.open(ADMIN_ACCOUNTS).await;
    assert!(all.shows("1–50 of 61") && !all.shows("Delete all"));
    assert_eq!(names_at(&browser, &href(&all, "Next")).await.len(), 11);
    let refused = browser.open("/admin/accounts?find=maria&since=<b>").await;
    assert!(
        refused.status == 400 && refused.shows("Give a time") && refused.shows("value=\"maria\"")
    );
}

#[tokio::test]
async fn a_bulk_action_needs_a_filter_and_spares_whoever_joins_after_its_question() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    let bot = app.sign_up().await;
    for everybody in [
        "/admin/bulk?action=delete",
        "/admin/bulk?action=delete&find=@&ids=",
    ] {
        assert!(browser.open(everybody).await.shows("No account is chosen"));
        let fields = [("do", "delete"), ("sure", "on"), ("as_shown", "1000:any")];
        assert_eq!(browser.submit(everybody, &fields).await.status, 400);
    }
    let question = browser
        .fill(
            "/admin/bulk?action=take-down&uninvited=on",
            "take-down",
            &[],
        )
        .await;
    let latecomer = app.sign_up().await;
    assert!(
        question
            .send(&browser)
            .await
            .shows("taken down together: 1")
    );
    assert_eq!(app.login(&bot.did, PASSWORD).await.status, 403);
    app.login(&latecomer.did, PASSWORD).await.ok();
}

#[tokio::test]
async fn an_operator_cannot_lock_themself_out_here_and_is_warned_on_their_own_pages() {
    let app = TestApp::start().await;
    let (operator, _, browser) = operator(&app).await;
    let own = format!("{ADMIN_ACCOUNT}?did={}", operator.did);
    for action in [
        "take-down",
        "delete",
        "remove-factors",
        "revoke-factor",
        "reset-password",
        "recovery-link",
    ] {
        let fields = [("do", action), ("sure", "on"), ("id", "authenticator")];
        assert!(
            browser.submit(&own, &fields).await.status == 400,
            "{action}"
        );
    }
    assert_eq!(browser.open(OVERVIEW).await.status, 200);
    assert!(
        browser
            .open(TWO_FACTOR)
            .await
            .shows("stop being an operator")
    );
    assert!(browser.open(STATUS).await.shows("You are an operator"));
    app.site
        .cli(&format!("account takedown {}", operator.did))
        .await
        .fails_saying("an operator");
}

#[tokio::test]
async fn the_overview_has_the_host_what_doctor_says_and_the_plots() {
    let app = TestApp::start().await;
    let host = FakeHost::add(&app.site, "one").await;
    let (.., browser) = operator(&app).await;
    for name in ["nobody.test", "no-one.test"] {
        app.login(name, PASSWORD)
            .await
            .fails(401, "AuthenticationRequired");
    }
    app.pass(Duration::ZERO).await;
    host.behave(|request| {
        request
            .path
            .ends_with("_health")
            .then(|| Answer::json(200, json!({ "version": "0.0.1" })))
    });
    let page = browser.open(OVERVIEW).await;
    assert!(page.shows("Version 0.0.1"));
    assert_eq!(
        texts(&page, "figcaption small"),
        ["1 in all, at most 1", "2 in all, at most 2"]
    );
    let page = crate::support::eventually("the checks", async || {
        Some(browser.open(OVERVIEW).await).filter(|page| page.shows("Passed"))
    })
    .await;
    let shown = texts(&page, ".details small").join("\n");
    let doctor: Value = app.site.cli("doctor --json").await.stdout.parse().unwrap();
    let troubles = Vec::from_iter(
        doctor
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["result"] != "ok"),
    );
    assert!(!troubles.is_empty());
    for finding in troubles
        .iter()
        .filter(|it| !it.text("detail").contains("move in"))
    {
        assert!(shown.contains(&finding.text("detail")), "{finding}");
    }
    let stats: Value = app
        .site
        .cli("stats --month --json")
        .await
        .ok()
        .parse()
        .unwrap();
    let failures = stats
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["failedLogins"].as_i64().unwrap());
    assert_eq!(failures.sum::<i64>(), 2);

    host.behave(|_| Some(Answer::HangUp));
    assert!(browser.open(OVERVIEW).await.shows("No answer"));
    app.pass(2 * DAY + HOUR).await;
    let periods = app
        .accounts
        .tallies()
        .over(pds_accounts::foundation::tallies::Span::TwoDays)
        .await
        .unwrap();
    assert!(periods.iter().all(|it| it.sign_ups + it.failed_logins == 0));
}

#[tokio::test]
async fn an_invite_has_a_link_shows_who_used_it_and_can_be_disabled() {
    let app = TestApp::with(&[("PDS_SIGN_UP_BUDGET", "100")]).await;
    let (.., browser) = operator(&app).await;
    let made = browser
        .press(ADMIN_INVITES, "invite", &[("uses", "3")])
        .await
        .literals();
    let shared = &made[1][made[1].find(SIGN_UP).unwrap()..];
    let typed = [
        ("handle", "guest"),
        ("email", "guest@example.com"),
        ("new_password", PASSWORD),
    ];
    assert_eq!(
        Browser::new(&app)
            .press(shared, "create", &typed)
            .await
            .status,
        303
    );
    let list = browser.open(ADMIN_INVITES).await;
    assert_eq!(
        names_at(&browser, &href(&list, "1 of 3")).await,
        ["@guest.test"]
    );
    assert!(
        app.site
            .cli(&format!("account list --invite {}", made[0]))
            .await
            .ok()
            .contains("guest.test")
    );

    browser.press(ADMIN_INVITES, "disable", &[]).await;
    let closed = app.second_node(&[("PDS_INVITE_REQUIRED", "true")]).await;
    for (code, reason) in [(&*made[0], "withdrawn"), ("a-slip", "no such invite")] {
        let refused = closed.try_sign_up(json!({ "inviteCode": code })).await;
        assert!(refused.fails(400, "InvalidInviteCode").contains(reason));
    }
}

#[tokio::test]
async fn an_app_admits_the_groups_that_are_ticked() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    for group in ["board", "guests", "staff"] {
        browser
            .press(ADMIN_GROUPS, "create", &[("group", group)])
            .await;
    }
    let fields = [
        ("do", "create"),
        ("name", "Wiki"),
        ("redirect_uris", CALLBACK),
        ("algorithm", "RS256"),
        ("groups", "board"),
        ("groups", "staff"),
    ];
    let id = browser
        .submit(ADMIN_APPS, &fields)
        .await
        .literals()
        .remove(0);
    let page = browser.open(&format!("{ADMIN_APPS}?id={id}")).await;
    assert_eq!(
        texts(&page, "fieldset div:has([checked])"),
        ["board", "staff"]
    );
    assert!(app.site.cli("client list").await.ok().contains("staff"));
}

#[tokio::test]
async fn the_audit_log_is_filtered_alike_on_the_page_and_the_command_line() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    let (user, other): (User, User) = (app.sign_up().await, app.sign_up().await);
    app.at("203.0.113.9").login(&user.did, PASSWORD).await.ok();
    app.login(&other.did, PASSWORD).await.ok();
    let page = format!("{ADMIN_ACCOUNT}?did={}", user.did);
    browser
        .press(&page, "take-down", &[("reason", "case 7"), ("days", "3")])
        .await;
    assert!(browser.open(&page).await.shows("Until: "));
    browser.press(&page, "restore", &[]).await;
    for (query, flags, count) in [
        (format!("of={}", user.handle), user.handle.clone(), 4),
        (
            "address=203.0.113.9".into(),
            "--address 203.0.113.9".into(),
            1,
        ),
        (
            "action=status-changed&actor=operator".into(),
            "--action status-changed --actor operator".into(),
            2,
        ),
        ("until=2020-01-01".into(), "--until 2020-01-01".into(), 0),
    ] {
        let shown = browser.open(&format!("{ADMIN_AUDIT}?{query}")).await;
        assert_eq!(texts(&shown, "tbody tr").len(), count, "{query}");
        let printed: Value = app
            .site
            .cli(&format!("audit {flags} --json"))
            .await
            .ok()
            .parse()
            .unwrap();
        assert_eq!(printed.as_array().unwrap().len(), count, "{flags}");
    }
    assert_eq!(
        browser
            .open(ADMIN_AUDIT)
            .await
            .html()
            .matches("case 7")
            .count(),
        2
    );
}

#[tokio::test]
async fn a_bulk_action_asks_again_if_an_older_account_has_come_to_fit() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    let (older, bot) = (app.sign_up().await, app.sign_up().await);
    let applied = json!({ "applied": true });
    app.set_takedown(&bot, applied.clone()).await.ok();
    let url = "/admin/bulk?action=delete&status=takendown";
    let question = browser.fill(url, "delete", &[("sure", "on")]).await;
    app.set_takedown(&older, applied).await.ok();
    let again = question.send(&browser).await;
    assert!(again.shows("Nothing was done") && again.shows(&older.handle));
    assert_eq!(app.count("accounts WHERE status = 'deleted'").await, 0);
}

#[tokio::test]
async fn a_requirement_without_grace_is_asked_about_first() {
    let app = TestApp::start().await;
    let (.., browser) = operator(&app).await;
    browser
        .press(ADMIN_GROUPS, "create", &[("group", "staff")])
        .await;
    let (url, required) = (
        "/admin/groups?name=staff",
        "account_groups WHERE requirement = 'passkey'",
    );
    let asked = browser
        .press(url, "require", &[("requirement", "passkey"), ("days", "0")])
        .await;
    assert_eq!(app.count(required).await, 0);
    crate::support::forms::Filled::on(&asked, url, "require", &[])
        .send(&browser)
        .await;
    assert_eq!(app.count(required).await, 1);
}
