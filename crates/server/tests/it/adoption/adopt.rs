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
    let rehearsal = pds.adopt("--dry-run").await;
    assert!(!rehearsal.stderr.contains("making a new database"));
    let report = rehearsal.ok();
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

#[tokio::test]
async fn an_adopt_that_was_cut_off_is_not_served_and_later_takes_what_the_pds_has_changed() {
    let pds = StockPds::new().await;
    // The run then ends after the import, and before the sessions.
    pds.sql("ALTER TABLE token RENAME TO away");
    pds.adopt("--yes").await.fails_saying("sessions");
    assert_eq!(pds.site.database.count("accounts").await, 1);
    pds.site
        .cli("serve")
        .await
        .fails_saying("`adopt` did not finish");

    let other_hash = HASH.replace("B08K", "C08K");
    pds.sql(&format!(
        "ALTER TABLE away RENAME TO token; DELETE FROM app_password;
         UPDATE account SET passwordScrypt = '{other_hash}', email = 'changed@example.com'"
    ));
    let (_, refresh) = pds.log_in("after the change", None);
    let app = pds.door().await;
    app.login(ALICE, OLD_PASSWORD)
        .await
        .fails(401, "AuthenticationRequired");
    assert_eq!(app.count("app_passwords").await, 0);
    let session = app.call("refreshSession", &refresh).await.ok();
    assert_eq!(session["email"], "changed@example.com");
}

#[tokio::test]
async fn an_unadopt_that_was_cut_off_before_or_after_its_write_signs_nobody_out() {
    for (has_arrived, goes_on) in [(false, true), (false, false), (true, true), (true, false)] {
        let pds = StockPds::new().await;
        let app = pds.door().await;
        let alice = app.login(ALICE, OLD_PASSWORD).await.session();
        let database = &app.site.database;
        if has_arrived {
            // As if it had been killed with none of its later commits made.
            pds.unadopt().await.ok();
            database.execute("DELETE FROM adopted_tokens").await;
            database
                .execute("DELETE FROM meta WHERE name = 'accounts_given_back'")
                .await;
        } else {
            pds.sql("CREATE TRIGGER full BEFORE INSERT ON refresh_token BEGIN SELECT raise(ABORT, 'disk full'); END");
            pds.unadopt().await.fails_saying("the PDS is unchanged");
            pds.sql("DROP TRIGGER full");
            assert!(
                app.accounts
                    .adoption()
                    .unfinished()
                    .await
                    .unwrap()
                    .is_none()
            );
        }
        let receipt = match has_arrived {
            true => pds
                .select("CAST(user_version AS TEXT) FROM pragma_user_version")
                .remove(0),
            false => "7".to_owned(),
        };
        database
            .execute(&format!(
                "INSERT INTO meta VALUES ('handover_under_way', '{receipt}')"
            ))
            .await;
        pds.site
            .cli("serve")
            .await
            .fails_saying("`unadopt` did not finish");

        if goes_on {
            pds.unadopt().await.ok();
            let jti = tokens::claims(&alice.refresh).text("jti");
            assert_eq!(pds.select("id FROM refresh_token"), [jti]);
        }
        pds.adopt("--yes").await.ok();
        app.call("refreshSession", &alice.refresh).await.ok();
        assert_eq!(app.count("sessions").await, 1);
    }
}

#[tokio::test]
async fn an_account_that_was_made_here_and_lost_with_a_restore_is_taken_in() {
    let pds = StockPds::new().await;
    pds.add_account(BOB, "bob");
    pds.sql(&format!("DELETE FROM account WHERE did = '{BOB}'"));
    let output = pds.adopt("--yes").await;
    assert!(
        output.stderr.contains(&format!("set-email {BOB}")),
        "{output:?}"
    );
    let app = pds.door().await;
    app.login(BOB, "")
        .await
        .fails(401, "AuthenticationRequired");
    app.try_sign_up(json!({ "handle": "bob.test" }))
        .await
        .fails(400, "HandleNotAvailable");

    app.site
        .cli("account set-email bob.test bob@example.com --yes")
        .await
        .ok();
    let input = json!({ "email": "bob@example.com" });
    app.post("requestPasswordReset", "", input).await.ok();
    let code = app.site.mail("bob@example.com", "Reset").await.code();
    app.reset_password(&code, PASSWORD).await.ok();
    app.login("bob.test", PASSWORD).await.ok();
}

#[tokio::test]
async fn no_new_database_is_made_or_served_under_a_pdss_name() {
    let site = Site::new(&[("PDS_DATABASE_URL", ""), ("PDS_PORT", "0")]).await;
    let as_door = async |arguments: &str| {
        let mut command = site.command();
        command.env("PDS_ENTRYWAY_URL", "http://127.0.0.1:0");
        Output::of(command.args(arguments.split(' ')), "").await
    };
    for arguments in ["serve", "invite create", "doctor"] {
        as_door(arguments).await.fails_saying("`restore` a backup");
    }
    let theirs = site.directory.path().join("account.sqlite");
    std::fs::write(&theirs, "").unwrap();
    site.cli("serve")
        .await
        .fails_saying("`adopt` or `import reference-pds`");
    assert_eq!(site.directory.path().read_dir().unwrap().count(), 1);

    std::fs::remove_file(theirs).unwrap();
    site.cli("invite create").await.ok();
    as_door("serve").await.fails_saying("has adopted no PDS");
}
