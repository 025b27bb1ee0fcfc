//! Delivery by SMTP.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use lettre::transport::smtp::Error;
use lettre::transport::smtp::authentication::{Credentials, DEFAULT_MECHANISMS};
use lettre::transport::smtp::client::{AsyncSmtpConnection, Certificate, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use pds_types::Invalid;
use secrecy::{ExposeSecret, SecretString};
use url::Url;

use crate::failure::NO_ANSWER;
use crate::{OutgoingMail, Retry, SendError, Sender, mime};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Security {
    ImplicitTls,
    StartTls,
    /// For loopback, where it protects nothing, but some relays want it before a login.
    StartTlsIfOffered,
    Plain,
}

#[derive(Clone)]
pub struct SmtpSettings {
    host: String,
    port: u16,
    security: Security,
    checks_certificate: bool,
    certificate_name: Option<String>,
    greeting_name: Option<String>,
    pub username: Option<String>,
    pub password: Option<SecretString>,
}

impl FromStr for SmtpSettings {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        const INVALID: Invalid = Invalid(
            "must be smtps://HOST or smtp://HOST:PORT; percent-encode a user and password, \
             or give them as PDS_EMAIL_SMTP_USERNAME and PDS_EMAIL_SMTP_PASSWORD",
        );
        // A path or fragment means that a password's `/` or `#` has cut the URL, leaving part of it
        // as the host.
        let url = Url::parse(text)
            .ok()
            .filter(|url| url.path().len() <= 1 && url.fragment().is_none())
            .ok_or(INVALID)?;
        let host = url
            .host_str()
            .ok_or(INVALID)?
            .trim_matches(['[', ']'])
            .to_owned();
        let is_loopback = pds_types::is_loopback_host(&host);
        // Those in camel case are nodemailer's, and so the reference PDS's.
        let option = |name: &str| {
            let found = url.query_pairs().find(|(key, _)| key == name);
            found.map(|(_, value)| value.into_owned())
        };
        let is_on = |name| option(name).is_some_and(|value| value == "true" || value == "1");
        let submission_port = if is_loopback { 25 } else { 587 };
        let (security, usual_port) = match (url.scheme(), option("tls").as_deref()) {
            _ if url.query().is_some_and(|query| query.contains('@')) => return Err(INVALID),
            ("smtps", None | Some("required")) => (Security::ImplicitTls, 465),
            ("smtp", Some("required")) => (Security::StartTls, 587),
            ("smtp", None | Some("none")) if is_on("requireTLS") => {
                (Security::StartTls, submission_port)
            }
            ("smtp", Some("none")) => (Security::Plain, 25),
            ("smtp", None) if is_on("ignoreTLS") => (Security::Plain, submission_port),
            ("smtp", None) if is_loopback => (Security::StartTlsIfOffered, 25),
            ("smtp", None) => (Security::StartTls, 587),
            _ => return Err(INVALID),
        };
        let takes_any_certificate = security == Security::StartTlsIfOffered
            || option("tls.rejectUnauthorized").is_some_and(|value| value == "false");
        let greeting_name = option("name");
        if !greeting_name
            .iter()
            .flat_map(|name| name.bytes())
            .all(|byte| byte.is_ascii_graphic())
        {
            return Err(Invalid("must have a host name as its name="));
        }
        let decode = |part: &str| {
            percent_encoding::percent_decode_str(part)
                .decode_utf8_lossy()
                .into_owned()
        };
        Ok(Self {
            host,
            port: url.port().unwrap_or(usual_port),
            security,
            checks_certificate: !takes_any_certificate,
            certificate_name: option("tls.servername"),
            greeting_name,
            username: Some(decode(url.username())).filter(|name| !name.is_empty()),
            password: url.password().map(|password| decode(password).into()),
        })
    }
}

impl SmtpSettings {
    pub(crate) async fn send(
        &self,
        sender: &Sender,
        id: &str,
        message: &OutgoingMail,
    ) -> Result<(), SendError> {
        let mail = mime::build(sender, id, message)?;
        let mut connection = self.connect(sender).await?;
        let bytes = mail.formatted();
        self.within(
            sender.acceptance_timeout,
            connection.send(mail.envelope(), &bytes),
        )
        .await?;
        // The mail is accepted, whatever comes of this.
        let _ = self.within(sender.timeout, connection.quit()).await;
        Ok(())
    }

    pub(crate) async fn check(&self, sender: &Sender) -> Result<(), SendError> {
        let mut connection = self.connect(sender).await?;
        self.within(sender.timeout, connection.quit())
            .await
            .map(drop)
    }

    /// A failure here is no fault of the mail, so that is kept until the settings are mended.
    async fn connect(&self, sender: &Sender) -> Result<AsyncSmtpConnection, SendError> {
        let connected = self
            .within(sender.timeout, self.greet_and_sign_in(sender))
            .await;
        connected.map_err(|error| SendError {
            retry: Retry::SOON,
            ..error
        })
    }

    async fn greet_and_sign_in(&self, sender: &Sender) -> Result<AsyncSmtpConnection, Error> {
        let name = self
            .greeting_name
            .as_deref()
            .unwrap_or(sender.from.email.domain());
        let name = ClientId::Domain(name.to_owned());
        let at_once = (self.security == Security::ImplicitTls)
            .then(|| self.tls(sender))
            .transpose()?;
        let address = (self.host.as_str(), self.port);
        let mut connection =
            AsyncSmtpConnection::connect_tokio1(address, None, &name, at_once, None).await?;
        let is_offered = self.security == Security::StartTlsIfOffered && connection.can_starttls();
        if self.security == Security::StartTls || is_offered {
            connection.starttls(self.tls(sender)?, &name).await?;
        }
        if let Some((username, password)) = self.username.clone().zip(self.password.as_ref()) {
            let credentials = Credentials::new(username, password.expose_secret().to_owned());
            connection.auth(DEFAULT_MECHANISMS, &credentials).await?;
        }
        Ok(connection)
    }

    fn tls(&self, sender: &Sender) -> Result<TlsParameters, Error> {
        let name = self.certificate_name.as_ref().unwrap_or(&self.host);
        let mut builder = TlsParameters::builder(name.clone())
            .dangerous_accept_invalid_certs(!self.checks_certificate)
            .dangerous_accept_invalid_hostnames(!self.checks_certificate);
        if let Some(pem) = &sender.extra_root {
            builder = builder.add_root_certificate(Certificate::from_pem(pem)?);
        }
        builder.build_rustls()
    }

    async fn within<T>(
        &self,
        limit: Duration,
        talk: impl Future<Output = Result<T, Error>>,
    ) -> Result<T, SendError> {
        match tokio::time::timeout(limit, talk).await {
            Ok(Ok(answer)) => Ok(answer),
            Ok(Err(error)) => {
                Err(explain(&error)
                    .without(self.password.as_ref().map_or("", |p| p.expose_secret())))
            }
            Err(_) => {
                let likely_cause = match self.security {
                    Security::ImplicitTls => NO_ANSWER,
                    // A server that expects TLS at once waits in silence, as we do for its
                    // greeting.
                    _ => {
                        "the port never answered; if it expects implicit TLS, as 465 does, use smtps://, \
                          and otherwise check whether a firewall or your hosting provider blocks it"
                    }
                };
                Err(SendError::new(likely_cause, "timed out", Retry::SOON))
            }
        }
    }
}

fn explain(error: &Error) -> SendError {
    let detail = error.to_string();
    let (likely_cause, retry) = match error.status().map(u16::from) {
        Some(530 | 534 | 535 | 538) => (
            "the server refused the user name or password, or wants one",
            Retry::SOON,
        ),
        Some(500..) => (
            "the server refused the mail; check the recipient, and that you may send as \
             PDS_EMAIL_FROM",
            Retry::Never,
        ),
        Some(_) => ("the server asked us to try again later", Retry::SOON),
        None if detail.contains("STARTTLS") => (
            "the server does not offer STARTTLS; use its TLS port, or add ?tls=none to send in \
             the clear",
            Retry::SOON,
        ),
        None if detail.contains("authentication mechanism") => (
            "the server offers no login here; it may want TLS first (?tls=required), or no user \
             name",
            Retry::SOON,
        ),
        None => {
            return SendError::of_connection(
                error,
                "that port expects STARTTLS, not implicit TLS; use smtp:// in place of smtps://",
            );
        }
    };
    SendError::new(likely_cause, &detail, retry)
}

impl fmt::Display for SmtpSettings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let security = match self.security {
            Security::ImplicitTls => "implicit TLS",
            Security::StartTls => "STARTTLS",
            Security::StartTlsIfOffered => "STARTTLS if offered",
            Security::Plain => "no TLS",
        };
        write!(f, "{}:{} ({security})", self.host, self.port)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_text_is_only_for_loopback_or_on_request() {
        for (url, shown) in [
            (
                "smtps://u:p@mail.example.com/",
                "mail.example.com:465 (implicit TLS)",
            ),
            ("smtp://mail.example.com", "mail.example.com:587 (STARTTLS)"),
            (
                "smtp://mail.example.com?tls=none",
                "mail.example.com:25 (no TLS)",
            ),
            ("smtp://[::1]:1025", "::1:1025 (STARTTLS if offered)"),
            (
                "smtp://localhost?requireTLS=true&ignoreTLS=true",
                "localhost:25 (STARTTLS)",
            ),
            (
                "smtp://relay?ignoreTLS=true&pool=true",
                "relay:587 (no TLS)",
            ),
            (
                "smtp://localhost:1025?tls=required",
                "localhost:1025 (STARTTLS)",
            ),
        ] {
            assert_eq!(url.parse::<SmtpSettings>().unwrap().to_string(), shown);
        }
        for bad in [
            "mail.example.com",
            "https://example.com",
            "smtp://user:12/34@example.com",
            "smtp://h?tls=maybe",
            "smtp://h?name=a%0D%0AQUIT",
        ] {
            assert!(bad.parse::<SmtpSettings>().is_err(), "{bad}");
        }
    }
}
