use std::time::Duration;

use anyhow::{Context, Result, ensure};
use pds_mail::{Flavor, HttpSettings, Mailer, Sender, Sendmail, SmtpSettings, parse_mailbox};

use super::Vars;

#[derive(Clone, Copy)]
enum Backend {
    Console,
    Http,
    Smtp,
}

const HTTP_TIMEOUT: Duration = Duration::from_secs(10);
/// Longer, as SMTP takes several round trips and some servers hold back their greeting.
const SMTP_TIMEOUT: Duration = Duration::from_secs(15);

/// What RFC 5321 allows a server for its answer to the end of a mail.
const ACCEPTANCE_TIMEOUT: Duration = Duration::from_secs(600);

fn required(name: &str) -> String {
    format!("{name} is required by the chosen mail backend")
}

pub fn read(vars: &Vars) -> Result<Mailer> {
    let backends = [
        ("console", Backend::Console),
        ("http-json", Backend::Http),
        ("smtp", Backend::Smtp),
    ];
    let backend = match vars.choice("PDS_EMAIL_BACKEND", &backends)? {
        Some(chosen) => chosen,
        None if vars.text("PDS_EMAIL_SMTP_URL").is_some() => Backend::Smtp,
        None => Backend::Console,
    };
    Ok(match backend {
        Backend::Console => Mailer::Console,
        Backend::Http => {
            let url = vars
                .url("PDS_EMAIL_HTTP_URL")?
                .with_context(|| required("PDS_EMAIL_HTTP_URL"))?;
            let fits_header = |token: &str| {
                token
                    .bytes()
                    .all(|byte| byte.is_ascii_graphic() || byte == b' ')
            };
            let token = vars.with("PDS_EMAIL_HTTP_TOKEN", |token| {
                fits_header(token)
                    .then(|| token.into())
                    .ok_or("must be plain ASCII")
            })?;
            let token = token.with_context(|| required("PDS_EMAIL_HTTP_TOKEN"))?;
            let flavor = vars
                .parse("PDS_EMAIL_HTTP_FLAVOR")?
                .unwrap_or(Flavor::Generic);
            Mailer::Http(
                sender(vars, HTTP_TIMEOUT)?,
                HttpSettings::new(url, token, flavor),
            )
        }
        Backend::Smtp => {
            if let Some(sendmail) = vars.text("PDS_EMAIL_SMTP_URL").and_then(Sendmail::asked_by) {
                return Ok(Mailer::Sendmail(sender(vars, SMTP_TIMEOUT)?, sendmail));
            }
            let mut smtp: SmtpSettings = vars
                .parse("PDS_EMAIL_SMTP_URL")?
                .with_context(|| required("PDS_EMAIL_SMTP_URL"))?;
            smtp.username = vars
                .text("PDS_EMAIL_SMTP_USERNAME")
                .map(str::to_owned)
                .or(smtp.username);
            smtp.password = vars.secret("PDS_EMAIL_SMTP_PASSWORD").or(smtp.password);
            ensure!(
                smtp.username.is_some() == smtp.password.is_some(),
                "PDS_EMAIL_SMTP_USERNAME and PDS_EMAIL_SMTP_PASSWORD go together, there or in \
                 PDS_EMAIL_SMTP_URL"
            );
            Mailer::Smtp(sender(vars, SMTP_TIMEOUT)?, smtp)
        }
    })
}

fn sender(vars: &Vars, timeout: Duration) -> Result<Sender> {
    let mailbox = |name| vars.with(name, parse_mailbox);
    let from = match mailbox("PDS_EMAIL_FROM")? {
        Some(from) => from,
        None => mailbox("PDS_EMAIL_FROM_ADDRESS")?.with_context(|| required("PDS_EMAIL_FROM"))?,
    };

    Ok(Sender {
        from,
        reply_to: mailbox("PDS_EMAIL_REPLY_TO")?,
        extra_root: vars.file("PDS_EMAIL_CA_FILE")?,
        timeout,
        acceptance_timeout: ACCEPTANCE_TIMEOUT,
    })
}
