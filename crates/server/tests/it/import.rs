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
            let ImportedIdentity::New { handle } = record.identity else {
                panic!("not a new identity")
            };
            assert_eq!(record.password_hash.as_stored(), HASH);
            format!(
                "{} {} {}",
                row.label,
                record.email,
                handle.unwrap_or_default()
            )
        }
        Err(refusal) => format!("{} {refusal}", row.label),
    };
    users::read(bytes, encoding)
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
    assert!(users::read(&b"name,age\na,1\n"[..], None).is_err());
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
