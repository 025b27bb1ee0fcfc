//! Addresses and messages in the form that a mail server takes.

use std::fmt::Display;

use lettre::Address;
use lettre::message::{Mailbox, MultiPart};
use pds_types::Invalid;

use crate::{OutgoingMail, Retry, SendError, Sender};

/// `name@example.com` or `Name <name@example.com>`. The name needs no quotes, whatever is in it.
pub fn parse_mailbox(text: &str) -> Result<Mailbox, Invalid> {
    let loosely = || {
        let (name, address) = text.trim().strip_suffix('>')?.rsplit_once('<')?;
        let name = Some(name.trim().replace('"', "")).filter(|name| !name.is_empty());
        Some(Mailbox::new(name, address.trim().parse().ok()?))
    };
    let mailbox = text
        .parse()
        .ok()
        .or_else(loosely)
        .filter(|_| !text.contains(char::is_control));
    mailbox
        .and_then(|Mailbox { name, email }| {
            Some(Mailbox::new(name, with_ascii_domain(email.as_ref())?))
        })
        .ok_or(Invalid(
            "must be an address, such as name@example.com or Name <name@example.com>",
        ))
}

/// Many servers lack SMTPUTF8, which is then needed only for the part before the `@`.
fn with_ascii_domain(address: &str) -> Option<Address> {
    match address.rsplit_once('@')? {
        (user, domain) if domain.is_ascii() => Address::new(user, domain).ok(),
        (user, domain) => Address::new(user, url::Host::parse(domain).ok()?.to_string()).ok(),
    }
}

pub(crate) fn build(
    sender: &Sender,
    id: &str,
    message: &OutgoingMail,
) -> Result<lettre::Message, SendError> {
    let unsendable = |error: &dyn Display| {
        SendError::new(
            "the recipient's address cannot be sent by SMTP",
            &error.to_string(),
            Retry::Never,
        )
    };
    let to =
        with_ascii_domain(message.to.as_str()).ok_or_else(|| unsendable(&"it is malformed"))?;
    let mut mail = lettre::Message::builder()
        .message_id(Some(format!("<{id}@{}>", sender.from.email.domain())))
        .from(sender.from.clone())
        .to(to.into())
        .subject(&message.subject);
    if let Some(reply_to) = &sender.reply_to {
        mail = mail.reply_to(reply_to.clone());
    }
    let body = MultiPart::alternative_plain_html(message.text.clone(), message.html.clone());
    mail.multipart(body).map_err(|error| unsendable(&error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_may_hold_anything_but_a_line_break_and_a_domain_becomes_ascii() {
        for (text, name) in [
            ("Example [PDS] <a@bücher.example>", "Example [PDS]"),
            (
                "Example (EU), Inc. <a@bücher.example>",
                "Example (EU), Inc.",
            ),
            ("\"Example, Inc.\" <a@bücher.example>", "Example, Inc."),
        ] {
            let mailbox = parse_mailbox(text).unwrap();
            assert_eq!(mailbox.name.unwrap(), name);
            assert_eq!(mailbox.email.to_string(), "a@xn--bcher-kva.example");
        }
        for bad in [
            "Example",
            "Example <a>",
            "A\r\nBcc: b@example.com <a@example.com>",
        ] {
            assert!(parse_mailbox(bad).is_err(), "{bad}");
        }
    }
}
