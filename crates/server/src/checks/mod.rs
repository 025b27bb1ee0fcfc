//! The checks that `doctor` and the console share. Each finding says how to mend what is wrong.

mod hosts;
mod public_path;
mod relays;
mod spaces;

use std::collections::BTreeMap;

use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::foundation::unknowns::Unknown;
use pds_mail::Mailer;
use pds_types::{Findings, Verdict};

pub use self::hosts::ALL_CLOSED;
use self::hosts::NodeOptions;
use crate::settings::{Settings, secrets};

/// All that a running server can check of itself.
pub async fn while_serving(settings: &Settings, accounts: &Accounts) -> Findings {
    let mut findings = Findings::default();
    of_settings(settings, &mut findings);
    let with_database = async {
        of_stored_state(accounts, &mut findings).await?;
        of_hosts(settings, accounts, &mut findings).await
    };
    if let Err(error) = with_database.await {
        findings.note("database", Verdict::Failed, error);
    }
    of_other_services(settings, &mut findings).await;
    findings
}

pub fn of_settings(settings: &Settings, findings: &mut Findings) {
    findings.note(
        "settings",
        Verdict::Ok,
        format!("serving {}", settings.accounts.public_url),
    );
    for warning in settings.warnings() {
        findings.note("settings", Verdict::Warning, warning);
    }
}

pub async fn of_stored_state(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    if !accounts.rotation_key_fits().await? {
        findings.note("secrets", Verdict::Failed, secrets::WRONG_ROTATION_KEY);
    }
    if let Some(doubt) = accounts.maintenance().doubt_about_the_clock().await? {
        findings.note("clock", Verdict::Warning, doubt);
    }
    check_backups(accounts, findings).await?;
    check_sign_ups(accounts, findings).await?;
    check_unknowns(accounts, findings).await?;
    check_logouts(accounts, findings).await?;
    spaces::examine(accounts, findings).await
}

pub async fn of_hosts(
    settings: &Settings,
    accounts: &Accounts,
    findings: &mut Findings,
) -> Result<()> {
    let node_options = match settings.is_front_door {
        true => NodeOptions::Known(settings.node_options.as_deref()),
        false => NodeOptions::Unknown,
    };
    hosts::examine(accounts, node_options, findings).await?;
    relays::examine(accounts, findings).await
}

pub async fn of_other_services(settings: &Settings, findings: &mut Findings) {
    let mailer = &settings.mailer;
    findings.judge(
        "mail",
        match (mailer.check().await, mailer) {
            (Err(error), _) => Err(format!("{mailer}: {error}")),
            (Ok(()), Mailer::Console) => Ok("written to the log".to_owned()),
            (Ok(()), _) => Ok(format!(
                "{mailer} answers; `pds-auth mail test ADDRESS` tries a real mail"
            )),
        },
    );
    findings.judge(
        "directory",
        match &settings.accounts.directory {
            None => {
                Ok("none: identities are not published until PDS_DID_PLC_URL is set".to_owned())
            }
            Some(directory) => directory
                .check()
                .await
                .map(|()| "it answers".to_owned())
                .map_err(|error| format!("{error}; check PDS_DID_PLC_URL")),
        },
    );
}

async fn check_sign_ups(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    if let Some(end) = accounts.sign_up().budget_spent_until().await? {
        let detail = format!(
            "PDS_SIGN_UP_BUDGET is spent, so an invite is needed until {}; `pds-auth account list \
             --uninvited --created-after 1d` shows who came",
            end.to_minute()
        );
        findings.note("sign-up", Verdict::Warning, detail);
    }
    if let waiting @ 1.. = accounts.launch().failing().await? {
        let detail = format!(
            "confirmed accounts that still wait for the PDS or the directory: {waiting}. The \
             running server tries again, and its log says why"
        );
        findings.note("sign-up", Verdict::Warning, detail);
    }
    Ok(())
}

async fn check_backups(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    const OVERDUE_HOURS: u64 = 48;
    let (result, detail) = match accounts.backup_age().await?.map(|age| age.as_secs() / 3600) {
        // The whole machine may be backed up in some other way.
        None => (
            Verdict::Ok,
            "none has been made with `pds-auth snapshot` or `backup`".to_owned(),
        ),
        Some(0) => (Verdict::Ok, "the last is under an hour old".to_owned()),
        Some(1) => (Verdict::Ok, "the last is 1 hour old".to_owned()),
        Some(hours @ ..OVERDUE_HOURS) => (Verdict::Ok, format!("the last is {hours} hours old")),
        Some(hours) => (
            Verdict::Warning,
            format!(
                "the last is {} days old; see `journalctl -u pds-auth-backup`",
                hours / 24
            ),
        ),
    };
    findings.note("backup", result, detail);
    Ok(())
}

async fn check_unknowns(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    for (kind, what) in [
        (
            Unknown::Method,
            "apps have called account methods that we lack, and got 501",
        ),
        (
            Unknown::Scope,
            "apps have asked for scopes that we do not know, and gone without",
        ),
    ] {
        let names = accounts.unknowns().list(kind).await?.join(", ");
        if !names.is_empty() {
            let detail = format!("{what}: {names}. A newer pds-auth may have them");
            findings.note("apps", Verdict::Warning, detail);
        }
    }
    Ok(())
}

async fn check_logouts(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    let failing = accounts.openid_backchannel().failing().await?.into_iter();
    let errors = failing.filter_map(|logout| Some((logout.uri, logout.last_error?)));
    for (uri, error) in BTreeMap::from_iter(errors) {
        let detail = format!(
            "{uri} has not taken a back-channel logout ({error}), so users may still be signed in \
             there. The running server tries again"
        );
        findings.note("apps", Verdict::Warning, detail);
    }
    Ok(())
}
