//! Sending the browser back to the app.

use pds_accounts::sessions::oauth_requests::ResponseMode;
use pds_i18n::message;
use pds_web::Answer;
use pds_web::page::{Form, Page, Target, link};

pub struct ReturnAddress<'a> {
    pub uri: &'a str,
    pub mode: ResponseMode,
    pub state: &'a str,
    /// Tells the app which server is answering (RFC 9207).
    pub issuer: String,
}

impl ReturnAddress<'_> {
    /// `outcome` is the code or the error.
    pub fn answer(&self, outcome: &[(&'static str, &str)]) -> Answer {
        let fields = [outcome, &[("state", self.state), ("iss", &self.issuer)]].concat();
        match self.mode {
            ResponseMode::Query => Answer::GoTo(with_query(self.uri, &fields)),
            ResponseMode::Fragment => {
                let fragment = link("", &fields).replacen('?', "#", 1);
                Answer::GoTo(format!("{}{fragment}", self.uri))
            }
            ResponseMode::FormPost => {
                let mut form = Form::new("return", message!("continue"))
                    .posting_to(Target::App(self.uri.to_owned()));
                for (name, value) in fields.into_iter().filter(|(_, value)| !value.is_empty()) {
                    form = form.hidden(name, value);
                }
                Page::new(message!("back-to-app"))
                    .leading_to_app()
                    .form(form)
                    .into()
            }
        }
    }
}

/// Keeps the query that `uri` has.
pub fn with_query(uri: &str, fields: &[(&str, &str)]) -> String {
    let separator = if uri.contains('?') { "&" } else { "?" };
    format!("{uri}{}", link("", fields).replacen('?', separator, 1))
}
