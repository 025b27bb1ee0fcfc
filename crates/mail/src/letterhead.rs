//! One layout renders every letter, as text and as HTML.

use askama::Template;
use pds_i18n::{Language, message};
use pds_types::{Branding, Colour, Email, Handle, text};

use crate::OutgoingMail;
use crate::letter::Letter;
use crate::wording::{self, Part};

/// Who the mails are from. The pages have the same name and look.
#[derive(Debug, Clone)]
pub struct Letterhead {
    pub service_name: String,
    /// Where the account pages are.
    pub public_url: String,
    pub contact_email: Option<Email>,
    pub branding: Branding,
}

enum Block {
    Text(String),
    Code(String),
    Token(String),
    Link { url: String, label: String },
}

#[derive(Template)]
#[template(path = "letter.txt")]
struct AsText<'a> {
    service: &'a str,
    blocks: &'a [Block],
}

#[derive(Template)]
#[template(path = "letter.html")]
struct AsHtml<'a> {
    service: &'a str,
    blocks: &'a [Block],
    language: &'a str,
    title: &'a str,
    logo_url: Option<&'a str>,
    colour: Colour,
}

impl Letterhead {
    pub fn compose(
        &self,
        letter: &Letter,
        to: &Email,
        handle: &Handle,
        language: Language,
    ) -> Result<OutgoingMail, askama::Error> {
        let (title, parts) = wording::of(letter, handle);
        let title = language.translate(&title);
        let blocks: Vec<_> = parts
            .into_iter()
            .map(|part| self.block(part, language))
            .collect();
        let service = &self.service_name;
        let html = match letter {
            Letter::FromAdmin { content, .. } if content.trim_start().starts_with('<') => {
                content.clone()
            }
            _ => AsHtml {
                service,
                blocks: &blocks,
                language: language.code(),
                title: &title,
                logo_url: self.branding.logo_url.as_deref(),
                colour: self.branding.primary,
            }
            .render()?,
        };
        Ok(OutgoingMail {
            to: to.clone(),
            subject: text::printable(&format!("{service}: {title}"), 200),
            text: AsText {
                service,
                blocks: &blocks,
            }
            .render()?,
            html,
        })
    }

    fn block(&self, part: Part, language: Language) -> Block {
        match part {
            Part::Text(words) => Block::Text(language.translate(&words)),
            Part::Code(code) => Block::Code(code),
            Part::Token(token) => Block::Token(token),
            Part::Link { path, label } => Block::Link {
                url: format!("{}{path}", self.public_url),
                label: language.translate(&label),
            },
            Part::Contact => {
                let email = self.contact_email.iter().map(Email::as_str);
                let addresses = Vec::from_iter(email.chain(self.branding.support_url.as_deref()));
                Block::Text(language.translate(&match addresses.is_empty() {
                    true => message!("mail-contact-unknown", service = &self.service_name),
                    false => message!("mail-contact", addresses = &addresses.join(" · ")),
                }))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use pds_types::Purpose;

    use super::*;

    #[test]
    fn a_code_mail_names_the_service_the_handle_and_both_lives_and_keeps_text_as_text() {
        let letterhead = Letterhead {
            service_name: "<b>Café</b>\r\nBcc: x".into(),
            public_url: "https://example.com".into(),
            contact_email: None,
            branding: Branding::default(),
        };
        let letter = Letter::Code {
            purpose: Purpose::ResetPassword,
            code: "AAAAA-BBBBB".into(),
            token: "LONG".into(),
            wanted_email: None,
            removes_passkeys: false,
        };
        let mail = letterhead
            .compose(
                &letter,
                &"a@example.com".parse().unwrap(),
                &"a.test".parse().unwrap(),
                Language::ENGLISH,
            )
            .unwrap();
        assert_eq!(mail.subject, "<b>Café</b>  Bcc: x: Reset your password");
        assert!(!mail.html.contains("<b>"));
        for body in [&mail.text, &mail.html] {
            for part in ["Café", "@a.test", "15 minutes", "1 hour"] {
                assert!(body.contains(part), "{part} is missing from {body}");
            }
            assert!(body.find("AAAAA-BBBBB").unwrap() < body.find("LONG").unwrap());
        }
    }
}
