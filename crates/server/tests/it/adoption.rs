//! `adopt`, running it again, and the way back.

use diesel::connection::SimpleConnection;

use crate::support::stock_pds::{ALICE, HASH, OLD_PASSWORD, StockPds};
use crate::support::*;

const BOB: &str = "did:plc:bobbobbobbobbobbobbobbob";

#[tokio::test]
async fn a_dry_run_stores_nothing_and_no_run_changes_the_pds() {
    let pds = StockPds::new().await;
    pds.log_in("one", None);
    let before = std::fs::read(pds.database()).unwrap();
    let report = pds.adopt("--dry-run").await.ok();
    assert!(report.contains("1 accounts and 1 sessions"), "{report}");
    assert_eq!(pds.site.directory.path().read_dir().unwrap().count(), 0);

    let lines = pds.adopt("--yes").await.ok();
    assert!(
        lines
            .lines()
            .all(|line| line.contains('=') && !line.contains(' ')),
        "{lines}"
    );
    assert_eq!(pds.adopt("--yes").await.ok(), lines);

    pds.add_account(BOB, "bob");
    assert!(
        pds.adopt("--dry-run")
            .await
            .ok()
            .contains("1 accounts and 0 sessions")
    );
    assert_eq!(pds.site.database.count("accounts").await, 1);
    pds.sql(&format!("DELETE FROM actor WHERE did = '{BOB}'"));
    let after = std::fs::read(pds.database()).unwrap();
    assert_ne!(after, before);
    pds.adopt("--yes").await.ok();
    assert_eq!(std::fs::read(pds.database()).unwrap(), after);
}

#[tokio::test]
async fn what_would_lock_someone_out_is_refused_and_prints_no_lines() {
    let pds = StockPds::new().await;
    let mut running = pds.connect();
    running.batch_execute("SELECT * FROM actor").unwrap();
    pds.adopt("--yes").await.fails_saying("stop the PDS first");
    pds.adopt("--dry-run").await.ok();
    drop(running);

    let adopt_with = async |name: &str, value: &str| {
        let mut command = pds.site.command();
        command.args(["adopt", "--new", "--upstream", "http://localhost:1"]);
        Output::of(command.env(name, value), "").await
    };
    adopt_with("PDS_JWT_SECRET", "")
        .await
        .fails_saying("PDS_JWT_SECRET must be set");
    adopt_with("PDS_HOSTNAME", "localhost")
        .await
        .fails_saying("cannot be adopted");
    adopt_with("PDS_PORT", "1")
        .await
        .fails_saying("takes port 1");

    pds.add_account(BOB, "bob");
    pds.sql(&format!(
        "UPDATE account SET passwordScrypt = 'x' WHERE did = '{BOB}'"
    ));
    let refused = pds.adopt("--yes").await.fails_saying("bob.test");
    assert_eq!(refused.stdout, "");
    adopt_with("PDS_HOSTNAME", "other.test")
        .await
        .fails_saying("is the front door of https://pds.test");
}

#[tokio::test]
async fn a_second_run_undoes_nothing_that_was_done_here() {
    let pds = StockPds::new().await;
    let (access, refresh) = pds.log_in("ended", None);
    let (_, kept) = pds.log_in("kept", None);
    let app = pds.door().await;
    let kept = app.call("refreshSession", &kept).await.session();
    app.call("deleteSession", &refresh).await.ok();
    app.post("revokeAppPassword", &kept.access, json!({ "name": "bot" }))
        .await
        .ok();
    let email = json!({ "account": ALICE, "email": "new@example.com" });
    app.post("admin.updateAccountEmail", ADMIN, email)
        .await
        .ok();

    let before = app.site.database.select("id", "sessions").await;
    pds.adopt("--yes").await.ok();
    assert_eq!(app.site.database.select("id", "sessions").await, before);
    assert_eq!(app.whoami(&kept.access).await["email"], "new@example.com");
    app.get("getSession", &access)
        .await
        .fails(400, "ExpiredToken");
    app.call("refreshSession", &refresh)
        .await
        .fails(400, "ExpiredToken");
    assert_eq!(app.count("app_passwords").await, 0);

    let password = json!({ "did": ALICE, "password": PASSWORD });
    app.post("admin.updateAccountPassword", ADMIN, password)
        .await
        .ok();
    pds.adopt("--yes").await.ok();
    assert_eq!(app.count("sessions").await, 0);
    app.login(ALICE, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_second_run_takes_what_the_pds_has_done_meanwhile() {
    let pds = StockPds::new().await;
    let (_, logged_out) = pds.log_in("logged out", None);
    let (_, bot) = pds.log_in("bot", Some("bot"));
    pds.log_in("first", None);
    pds.sql("INSERT INTO invite_code VALUES ('code', 1, 0, 'admin', 'admin', '2024-01-01T00:00:00.000Z')");
    pds.adopt("--yes").await.ok();

    let (access, second) = pds.refresh("first", "second");
    pds.sql(&format!(
        "DELETE FROM refresh_token WHERE id IN ('logged out', 'bot');
         UPDATE app_password SET name = 'other';
         UPDATE actor SET handle = 'renamed.test';
         UPDATE account SET email = 'changed@example.com';
         INSERT INTO invite_code_use VALUES ('code', '{BOB}', '')"
    ));
    // He takes the names that she has left.
    pds.add_account(BOB, "alice");
    let app = pds.door().await;
    let alice = app.whoami(&access).await;
    assert_eq!(
        (alice.text("handle"), alice.text("email")),
        ("renamed.test".into(), "changed@example.com".into())
    );
    app.call("refreshSession", &second).await.ok();
    for ended in [logged_out, bot] {
        app.call("refreshSession", &ended)
            .await
            .fails(400, "ExpiredToken");
    }
    assert_eq!(
        app.site.database.select("name", "app_passwords").await,
        ["other"]
    );
    assert_eq!(app.login("alice.test", OLD_PASSWORD).await.ok()["did"], BOB);
    assert_eq!(app.count("invite_codes WHERE used = 1").await, 1);

    let ours = app.login(ALICE, OLD_PASSWORD).await.session();
    let other_hash = HASH.replace("B08K", "C08K");
    pds.sql(&format!(
        "UPDATE account SET passwordScrypt = '{other_hash}' WHERE did = '{ALICE}';
         UPDATE actor SET takedownRef = 'spam' WHERE did = '{BOB}'"
    ));
    pds.adopt("--yes").await.ok();
    app.get("getSession", &ours.access)
        .await
        .fails(400, "ExpiredToken");
    app.login(ALICE, OLD_PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    app.login(BOB, OLD_PASSWORD)
        .await
        .fails(403, "AccountTakedown");
}

#[tokio::test]
async fn the_way_back_keeps_what_happened_and_revives_nothing() {
    let pds = StockPds::new().await;
    pds.add_account(BOB, "bob");
    let (_, ended) = pds.log_in("ended", None);
    let app = pds.door().await;
    app.call("deleteSession", &ended).await.ok();
    let alice: User = app.login(ALICE, OLD_PASSWORD).await.session().into();
    app.post("revokeAppPassword", &alice.access, json!({ "name": "bot" }))
        .await
        .ok();
    app.app_password(&alice, "made here", false).await;
    // The two swap addresses.
    for (account, name) in [(ALICE, "between"), (BOB, "alice"), (ALICE, "bob")] {
        let input = json!({ "account": account, "email": format!("{name}@example.com") });
        app.post("admin.updateAccountEmail", ADMIN, input)
            .await
            .ok();
    }
    let password = json!({ "did": BOB, "password": PASSWORD });
    app.post("admin.updateAccountPassword", ADMIN, password)
        .await
        .ok();
    let newcomer = app.sign_up().await;
    pds.sql(&format!(
        "INSERT INTO actor VALUES ('{}', '{}', '', NULL, NULL)",
        newcomer.did, newcomer.handle
    ));
    let code = app.post("createInviteCode", ADMIN, json!({ "useCount": 1 }));
    let code = code.await.ok().text("code");

    let output = pds.unadopt().await;
    assert!(
        output.stderr.contains("account.before-unadopt-"),
        "{output:?}"
    );
    let notes: Vec<Value> = serde_json::from_str(&output.ok()).unwrap();
    let note_for = |did: &str| {
        let mut notes = notes.iter().filter(|note| note["did"] == did);
        notes.next().unwrap().text("note")
    };
    assert_eq!(notes.len(), 3);
    assert!(note_for(ALICE).contains("made here"));
    assert!(note_for(BOB).contains("reset") && note_for(&newcomer.did).contains("reset"));

    let login_of = |did: &str| {
        pds.select(&format!(
            "email || ' ' || passwordScrypt FROM account WHERE did = '{did}'"
        ))
    };
    assert_eq!(login_of(ALICE), [format!("bob@example.com {HASH}")]);
    assert_eq!(login_of(BOB), ["alice@example.com reset:needed"]);
    assert_eq!(
        login_of(&newcomer.did),
        [format!("{} reset:needed", newcomer.email)]
    );
    assert_eq!(pds.select("name FROM app_password").len(), 0);
    assert_eq!(pds.select("code FROM invite_code"), [code]);
    assert_eq!(
        pds.select(&format!("id FROM refresh_token WHERE did = '{ALICE}'")),
        [tokens::claims(&alice.refresh).text("jti")]
    );
    pds.site.cli("serve").await.fails_saying("run `adopt`");

    // Coming again restores what the PDS could not hold.
    pds.adopt("--yes").await.ok();
    app.whoami(&alice.access).await;
    app.login(BOB, PASSWORD).await.ok();
    assert_eq!(app.count("app_passwords").await, 1);
}
