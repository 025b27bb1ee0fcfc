//! `import users`. The interop tests import a directory that the real reference PDS wrote.

use pds_accounts::account::import::ImportedIdentity;
use pds_auth::import::users;

use crate::support::*;

/// Of `hunter22`.
const HASH: &str = "pbkdf2_sha256$1000$c2FsdHNhbHQ=$B08KoWnk3DBDXtsFBGzV5tsANFba7cNYeVWxLQH4Mwc=";

/// Each row as `label email handle`, or `label` and its refusal.
fn rows(bytes: &[u8], encoding: Option<&'static encoding_rs::Encoding>) -> Vec<String> {
    let describe = |row: pds_auth::import::Row| match row.record {
        Ok(record) => {
            let ImportedIdentity::New(newcomer) = record.identity else {
                panic!("not a new identity")
            };
            assert_eq!(record.password_hash.as_stored(), HASH);
            format!(
                "{} {} {}",
                row.label,
                record.email,
                newcomer.handle.unwrap_or_default()
            )
        }
        Err(refusal) => format!("{} {refusal}", row.label),
    };
    users::read(
        bytes,
        &users::Options {
            encoding,
            ..Default::default()
        },
    )
    .unwrap()
    .map(|row| describe(row.unwrap()))
    .collect()
}

#[test]
fn files_are_read_as_spreadsheets_save_them() {
    let expected = ["line 3 é@example.com ", "line 5 b@example.com bee"];
    let layouts = [
        "\nemail,password_hash,handle\né@example.com,HASH,\n\nb@example.com,HASH,bee",
        "sep=;\r\nHandle;\"E-Mail\";Password Hash;Note\r\n; É@Example.com ;HASH;\"two, parts\"\r\n;;;\r\nbee;b@example.com;\"HASH\";\r\n",
        "Users, by date\rEMAIL\tPASSWORD\tHANDLE\ré@example.com\tHASH\r\rb@example.com\tHASH\tbee\r\u{1a}",
        "\n\n{\"email\":\"é@example.com\",\"passwordHash\":\"HASH\",\"handle\":null}\r\n \n{\"handle\":\"bee\",\"Email\":\"b@example.com\",\"password_hash\":\"HASH\"}",
    ];
    for text in layouts.map(|layout| layout.replace("HASH", HASH)) {
        let utf16: Vec<u8> = format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for bytes in [
            text.as_bytes(),
            format!("\u{feff}{text}").as_bytes(),
            &utf16,
        ] {
            assert_eq!(rows(bytes, None), expected, "{text}");
        }
        let latin = encoding_rs::WINDOWS_1252.encode(&text).0;
        assert_eq!(rows(&latin, Some(encoding_rs::WINDOWS_1252)), expected);
        assert!(rows(&latin, None)[0].contains("--encoding"));
    }
    let unclosed =
        format!("email,password_hash,note\na@example.com,{HASH},\"oops\nb@example.com,{HASH},\n");
    assert!(rows(unclosed.as_bytes(), None)[0].contains("quote is not closed"));
    assert!(users::read(&b"name,age\na,1\n"[..], &Default::default()).is_err());
}

#[tokio::test]
async fn users_keep_their_passwords_refusals_are_named_and_a_second_run_is_harmless() {
    let app = TestApp::start().await;
    let native = app.sign_up().await;
    let lines = [
        "email,password_hash,handle".to_owned(),
        format!("first.last+tag@example.com,{HASH},"),
        format!("first.last@example.org,{HASH},"),
        format!("admin@example.com,{HASH},"),
        format!("chosen@example.com,{HASH},picked"),
        format!("CHOSEN@example.com,{HASH},"),
        format!("{},{HASH},", native.email),
        format!("late@example.com,{HASH},picked.test"),
        format!(
            "costly@example.com,{},",
            HASH.replace("$1000$", "$2000000000$")
        ),
        "plain@example.com,hunter22,".to_owned(),
    ];
    std::fs::write(
        app.site.directory.path().join("users.csv"),
        lines.join("\n"),
    )
    .unwrap();
    let run = async |flags: &str| {
        let output = app
            .site
            .cli(&format!("import users users.csv --json{flags}"))
            .await
            .fails_saying("line 9: password_hash has a cost");
        assert!(!output.stderr.contains("hunter22"));
        let report: Value = serde_json::from_str(&output.stdout).unwrap();
        let refused: Vec<_> = report["refused"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row.text("row"))
            .collect();
        assert_eq!(refused, ["line 6", "line 7", "line 8", "line 9", "line 10"]);
        (
            report["imported"].as_u64().unwrap(),
            report["importedBefore"].as_u64().unwrap(),
        )
    };
    assert_eq!(
        (run(" --dry-run").await, app.count("accounts").await),
        ((4, 0), 1)
    );
    assert_eq!(run("").await, (4, 0));

    let handle = async |email| app.login(email, "hunter22").await.ok().text("handle");
    assert_eq!(
        [
            handle("first.last+tag@example.com").await,
            handle("chosen@example.com").await
        ],
        ["first-last.test", "picked.test"]
    );
    assert!(
        handle("first.last@example.org")
            .await
            .starts_with("first-last-")
            && handle("admin@example.com").await.starts_with("admin-")
    );
    app.site.cli("account delete picked.test --yes").await.ok();
    assert_eq!((run("").await, app.count("accounts").await), ((0, 4), 5));
}

async fn import(app: &TestApp, contents: &str, flags: &str) -> Output {
    std::fs::write(
        app.site.directory.path().join("export"),
        contents.replace("HASH", HASH),
    )
    .unwrap();
    app.site.cli(&format!("import users export{flags}")).await
}

#[tokio::test]
async fn exports_keep_passwords_usernames_confirmations_and_bans() {
    let app = TestApp::start().await;
    let keycloak = json!({
        "type": "password",
        "secretData": json!({ "salt": "c2FsdHNhbHQ=", "value": "ny5meISIhaoh9Hf5couWXriLEditl+KNHV25zTsYC34=" }).to_string(),
        "credentialData": json!({ "algorithm": "pbkdf2-sha256", "hashIterations": 1000 }).to_string(),
    });
    let realm = json!({
        "groups": [{ "users": ["\"],["] }],
        "users": [
            { "username": "realm-user", "email": "realm@example.com", "emailVerified": true, "credentials": [keycloak] },
            { "email": "disabled@example.com", "enabled": false, "credentials": [keycloak] },
        ],
    });
    for export in [
        &format!("{realm:#}"),
        "username,primary_email_address,verified_email_addresses,password_digest\nclerk_user,clerk@example.com,clerk@example.com,HASH",
        "email,encrypted_password,banned_until\nbanned@example.com,HASH,2124-03-05 09:15:42.1+00\nforgiven@example.com,HASH,2024-03-05 09:15:42+00",
        "email,providerId,password\njoined@example.com,github,\njoined@example.com,credential,HASH\nsocial@example.com,github,",
        r#"[{"model":"a.list","fields":{"email":"reader@example.com"}},
            {"model":"auth.user","fields":{"email":"inactive@example.com","password":"HASH","last_login":null,"is_active":false}}]"#,
    ] {
        import(&app, export, "").await.ok();
    }
    let login = async |name: &str| app.login(&format!("{name}@example.com"), "hunter22").await;
    for name in ["realm", "clerk"] {
        let session = login(name).await.ok();
        assert_eq!(
            [&session["handle"], &session["emailConfirmed"]],
            [&json!(format!("{name}-user.test")), &json!(true)]
        );
    }
    for name in ["forgiven", "joined"] {
        assert_eq!(login(name).await.ok()["emailConfirmed"], false);
    }
    for (name, error) in [
        ("disabled", "AccountTakedown"),
        ("inactive", "AccountTakedown"),
        ("banned", "AccountSuspended"),
    ] {
        assert_eq!(login(name).await.error(), error, "{name}");
    }
    assert_eq!(login("social").await.status, 401);
    assert_eq!(app.count("accounts").await, 8);
}

#[tokio::test]
async fn a_password_that_cannot_be_read_yet_is_never_dropped() {
    let app = TestApp::start().await;
    let odd = r#"{"contact":{"mail":"odd@example.com"},"pw":"HASH"}"#;
    import(&app, odd, " --map email=contact.mail")
        .await
        .fails_saying("see --map");
    import(
        &app,
        odd,
        " --map email=contact.mail --map password_hash=pw",
    )
    .await
    .ok();
    app.login("odd@example.com", "hunter22").await.ok();
    let unsuspected = import(
        &app,
        r#"{"email":"b@example.com","x":"HASH"}"#,
        " --dry-run",
    )
    .await;
    assert!(
        unsuspected.stderr.contains("set one by mail: 1"),
        "{unsuspected:?}"
    );

    // The sample values in the README of Firebase's scrypt repository.
    let parameters = "hash_config {\n  algorithm: SCRYPT,\n  base64_signer_key: \
        jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA==,\n  \
        base64_salt_separator: Bw==,\n  rounds: 8,\n  mem_cost: 14,\n}";
    let hash =
        "lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ==";
    let user = json!({ "localId": "1", "email": "fire@example.com", "passwordHash": hash, "salt": "42xEC+ixf3L2lw==" });
    let export = json!({ "users": [user] }).to_string();
    std::fs::write(app.site.directory.path().join("parameters"), parameters).unwrap();
    import(&app, &export, "")
        .await
        .fails_saying("hash parameters");
    import(&app, &export, " --firebase-hash-config parameters")
        .await
        .ok();
    assert_eq!(
        app.login("fire@example.com", "user2password").await.status,
        401
    );
    app.login("fire@example.com", "user1password").await.ok();
}

#[test]
fn an_endless_line_is_refused_and_a_long_array_is_not() {
    use std::io::Read;
    let options = users::Options::default();
    for start in ["", "email,password\n", "{}\n", r#"{"email":""#, "[{"] {
        let endless = start.as_bytes().chain(std::io::repeat(b'x').take(64 << 20));
        let read = users::read(endless, &options)
            .and_then(|mut rows| rows.try_for_each(|row| row.map(drop)));
        assert!(read.unwrap_err().to_string().contains("1 MiB"), "{start}");
    }
    let array = json!(vec![
        json!({ "email": "a@example.com", "password": HASH });
        10_000
    ])
    .to_string();
    assert_eq!(rows(array.as_bytes(), None).len(), 10_000);
}
