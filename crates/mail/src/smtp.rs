//! Delivery by SMTP.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use lettre::message::{Mailbox, MultiPart};
use lettre::transport::smtp::authentication::Credentials;
use lettre::transport::smtp::client::{Certificate, Tls, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use lettre::transport::smtp::{AsyncSmtpTransport, Error};
use lettre::{AsyncTransport, Tokio1Executor};
use pds_types::Invalid;
use secrecy::{ExposeSecret, SecretString};
use url::Url;

use crate::failure::NO_ANSWER;
use crate::{Message, Retry, SendError, Sender};

type Transport = AsyncSmtpTransport<Tokio1Executor>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Security {
    ImplicitTls,
    StartTls,
    Plain,
}

#[derive(Clone)]
pub struct SmtpSettings {
    host: String,
    port: u16,
    security: Security,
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
        let is_loopback =
            host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
        let tls = url
            .query_pairs()
            .find(|(key, _)| key == "tls")
            .map(|(_, value)| value);
        let (security, usual_port) = match (url.scheme(), tls.as_deref()) {
            _ if url.query().is_some_and(|query| query.contains('@')) => return Err(INVALID),
            ("smtps", None | Some("required")) => (Security::ImplicitTls, 465),
            ("smtp", Some("none")) => (Security::Plain, 25),
            ("smtp", None) if is_loopback => (Security::Plain, 25),
            ("smtp", None | Some("required")) => (Security::StartTls, 587),
            _ => return Err(INVALID),
        };
        let decode = |part: &str| {
            percent_encoding::percent_decode_str(part)
                .decode_utf8_lossy()
                .into_owned()
        };
        Ok(Self {
            host,
            port: url.port().unwrap_or(usual_port),
            security,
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
        message: &Message,
    ) -> Result<(), SendError> {
        let unsendable = |error: &dyn fmt::Display| {
            SendError::new(
                "the recipient's address cannot be sent by SMTP",
                &error.to_string(),
                Retry::Never,
            )
        };
        let to: Mailbox = message
            .to
            .as_str()
            .parse()
            .map_err(|error| unsendable(&error))?;
        let mut mail = lettre::Message::builder()
            .message_id(Some(format!("<{id}@{}>", sender.from.email.domain())))
            .from(sender.from.clone())
            .to(to)
            .subject(&message.subject);
        if let Some(reply_to) = &sender.reply_to {
            mail = mail.reply_to(reply_to.clone());
        }
        let body = MultiPart::alternative_plain_html(message.text.clone(), message.html.clone());
        let mail = mail.multipart(body).map_err(|error| unsendable(&error))?;
        self.in_time(sender, async { self.transport(sender)?.send(mail).await })
            .await
    }

    pub(crate) async fn check(&self, sender: &Sender) -> Result<(), SendError> {
        self.in_time(sender, async {
            self.transport(sender)?.test_connection().await
        })
        .await
    }

    fn transport(&self, sender: &Sender) -> Result<Transport, Error> {
        let parameters = || {
            let mut builder = TlsParameters::builder(self.host.clone());
            if let Some(pem) = &sender.extra_root {
                builder = builder.add_root_certificate(Certificate::from_pem(pem)?);
            }
            builder.build_rustls()
        };
        let tls = match self.security {
            Security::ImplicitTls => Tls::Wrapper(parameters()?),
            Security::StartTls => Tls::Required(parameters()?),
            Security::Plain => Tls::None,
        };
        let hello = ClientId::Domain(sender.from.email.domain().to_owned());
        let mut builder = Transport::builder_dangerous(&self.host)
            .port(self.port)
            .tls(tls)
            .hello_name(hello);
        if let Some((username, password)) = self.username.clone().zip(self.password.as_ref()) {
            builder = builder.credentials(Credentials::new(
                username,
                password.expose_secret().to_owned(),
            ));
        }
        Ok(builder.build())
    }

    async fn in_time<T>(
        &self,
        sender: &Sender,
        talk: impl Future<Output = Result<T, Error>>,
    ) -> Result<(), SendError> {
        match tokio::time::timeout(sender.timeout, talk).await {
            Ok(Ok(_)) => Ok(()),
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
            Retry::Never,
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
            Retry::Never,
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
            ("smtp://[::1]:1025", "::1:1025 (no TLS)"),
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
        ] {
            assert!(bad.parse::<SmtpSettings>().is_err(), "{bad}");
        }
    }
}
