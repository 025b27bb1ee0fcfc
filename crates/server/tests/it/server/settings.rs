use pds_auth::settings::{KNOWN, Vars};

use crate::support::*;

#[tokio::test]
async fn a_bad_value_is_named_and_never_shown() {
    let site = Site::new(&[]).await;
    for (name, value) in [
        ("PDS_PORT", "hush"),
        ("PDS_LISTEN_ADDRESS", "hush"),
        ("PDS_HOSTNAME", "https://hush"),
        ("PDS_PUBLIC_URL", "https://user:hush@example.com"),
        ("PDS_PUBLIC_URL", "https://example.com/hush"),
        ("PDS_SERVICE_DID", "hush"),
        ("PDS_SERVICE_HANDLE_DOMAINS", "hush.example.com"),
        ("PDS_DATABASE_URL", "mysql://user:hush@localhost/db"),
        ("PDS_DATABASE_URL", "postgres://user:hush@localhost:port/db"),
        ("PDS_JWT_SECRET", "hush"),
        ("PDS_ENCRYPTION_KEY", "hush"),
        (
            "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX",
            &"00".repeat(32),
        ),
        ("PDS_ACCESS_TTL_SECONDS", "0"),
        ("PDS_REFRESH_REUSE", "hush"),
        ("PDS_INVITE_REQUIRED", "hush"),
        ("PDS_TRUSTED_PROXIES", "hush"),
        ("PDS_EMAIL_HTTP_URL", ""),
        ("PDS_EMAIL_HTTP_TOKEN", "hush\nhush"),
        ("PDS_EMAIL_FROM", ""),
        ("PDS_EMAIL_REPLY_TO", "hush"),
    ] {
        let message = format!(
            "{:#}",
            site.settings(&[(name, value)])
                .err()
                .unwrap_or_else(|| panic!("{name}={value} passed"))
        );
        assert!(
            message.contains(name) && !message.contains("hush"),
            "{message}"
        );
    }
}

#[tokio::test]
async fn postgres_needs_its_secrets_given_and_prints_without_its_password() {
    let site = Site::new(&[(
        "PDS_DATABASE_URL",
        "postgres://user:hush@localhost/db?sslmode=verify-full",
    )])
    .await;
    assert_eq!(
        site.settings(&[]).unwrap().database.to_string(),
        "PostgreSQL localhost:5432/db"
    );
    let message = site
        .settings(&[("PDS_JWT_SECRET", ""), ("PDS_ADMIN_PASSWORD", "")])
        .err()
        .unwrap()
        .to_string();
    assert!(
        message.contains("PDS_JWT_SECRET, PDS_ADMIN_PASSWORD"),
        "{message}"
    );
}

#[test]
fn an_unknown_name_is_met_with_the_nearest() {
    let vars: Vars = [("PDS_HOSTNAEM", "x"), ("PDS_PORT", "1"), ("PATH", "/")]
        .into_iter()
        .collect();
    let warnings: Vec<_> = vars.unknown_names().collect();
    assert!(
        matches!(&warnings[..], [only] if only.starts_with("PDS_HOSTNAEM") && only.ends_with("PDS_HOSTNAME"))
    );
}

#[test]
fn every_setting_is_documented() {
    let reference =
        std::fs::read_to_string(repository().join("docs/reference/settings.md")).unwrap();
    let missing: Vec<_> = KNOWN
        .iter()
        .filter(|name| !reference.contains(&format!("`{name}`")))
        .collect();
    assert!(missing.is_empty(), "{missing:?}");
}
