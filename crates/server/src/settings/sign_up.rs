//! What stands between a stranger and a new account, besides invites.

use anyhow::{Context, Result, anyhow, ensure};
use pds_accounts::foundation::email_domains::{DomainList, EmailDomains};
use pds_accounts::{SignUpChallenge, SignUpRules};
use pds_identity::HCaptcha;
use pds_types::{Invalid, text};

use super::vars::{Vars, items, origin};

const OFFICIAL_APP: &str = "https://bsky.app";

#[derive(Clone, Copy)]
enum Kind {
    None,
    Altcha,
    HCaptcha,
}

pub fn read(vars: &Vars) -> Result<SignUpRules> {
    let origins = |list: &str| items(list).map(origin).collect::<Result<Vec<_>, Invalid>>();
    let app_origins = vars
        .with("PDS_SIGNUP_APP_URLS", origins)?
        .filter(|list| !list.is_empty());
    Ok(SignUpRules {
        challenge: challenge(vars)?,
        budget: vars.number("PDS_SIGN_UP_BUDGET", 1..=1_000_000)?,
        needs_confirmation: vars
            .flag("PDS_EMAIL_CONFIRMATION_REQUIRED")?
            .unwrap_or(false),
        app_origins: app_origins.unwrap_or_else(|| vec![OFFICIAL_APP.to_owned()]),
    })
}

fn challenge(vars: &Vars) -> Result<Option<SignUpChallenge>> {
    let keys = vars
        .text("PDS_HCAPTCHA_SITE_KEY")
        .zip(vars.secret("PDS_HCAPTCHA_SECRET_KEY"));
    let hcaptcha = keys.map(|(site_key, secret_key)| {
        SignUpChallenge::HCaptcha(HCaptcha {
            site_key: site_key.to_owned(),
            secret_key,
        })
    });
    let most_tries = vars
        .number("PDS_ALTCHA_MAX_TRIES", 1..=1_000_000)?
        .unwrap_or(4000);
    let kinds = [
        ("none", Kind::None),
        ("altcha", Kind::Altcha),
        ("hcaptcha", Kind::HCaptcha),
    ];
    Ok(match vars.choice("PDS_SIGNUP_CHALLENGE", &kinds)? {
        // As at the reference PDS, the keys turn it on.
        None => hcaptcha,
        Some(Kind::None) => None,
        Some(Kind::Altcha) => Some(SignUpChallenge::ProofOfWork { most_tries }),
        Some(Kind::HCaptcha) => Some(hcaptcha.context(
            "PDS_SIGNUP_CHALLENGE=hcaptcha needs PDS_HCAPTCHA_SITE_KEY and PDS_HCAPTCHA_SECRET_KEY",
        )?),
    })
}

pub fn email_domains(vars: &Vars) -> Result<EmailDomains> {
    let allowed_file = "PDS_EMAIL_DOMAINS_ALLOWED_FILE";
    let allowed = domain_list(vars, "PDS_EMAIL_DOMAINS_ALLOWED", allowed_file)?;
    // A file that a failed download has left empty must not let every domain in.
    ensure!(
        !allowed.is_empty() || vars.text(allowed_file).is_none(),
        "{allowed_file} lists no domain"
    );
    Ok(EmailDomains {
        allowed,
        refused: domain_list(
            vars,
            "PDS_EMAIL_DOMAINS_REFUSED",
            "PDS_EMAIL_DOMAINS_REFUSED_FILE",
        )?,
    })
}

fn domain_list(vars: &Vars, name: &str, file_name: &str) -> Result<DomainList> {
    let file = vars.file(file_name)?.unwrap_or_default();
    let file = String::from_utf8_lossy(&file);
    let lines = file
        .split(['\n', '\r'])
        .map(|line| line.split('#').next().unwrap_or_default());
    let in_file = lines
        .map(|line| line.trim_matches(text::is_padding))
        .filter(|line| !line.is_empty());
    let names = items(vars.text(name).unwrap_or_default()).chain(in_file);
    DomainList::parse(names).map_err(|problem| anyhow!("{name} and {file_name} {problem}"))
}
