use std::str::FromStr;

use email_address::{EmailAddress, Options};

use crate::{Invalid, text, text_type};

text_type! {
    /// One bare email address, in lower case.
    Email
}

impl FromStr for Email {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let normal = text::normalize(typed);
        let options = Options::default()
            .with_required_tld()
            .without_display_text()
            .without_domain_literal();
        // Quoted local parts are legal, but mail providers read their commas and brackets as more
        // recipients.
        let is_special =
            |c: char| c.is_control() || c.is_whitespace() || "\"\\,;:<>()[]".contains(c);
        let valid = normal.len() <= 254
            && !normal.contains(is_special)
            && EmailAddress::parse_with_options(&normal, options).is_ok();
        if valid {
            Ok(Self(normal))
        } else {
            Err(Invalid(
                "must be an email address, such as name@example.com",
            ))
        }
    }
}

impl Email {
    pub fn domain(&self) -> &str {
        self.0.rsplit_once('@').map_or("", |(_, domain)| domain)
    }

    pub fn local_part(&self) -> &str {
        self.0.split_once('@').map_or(&self.0, |(local, _)| local)
    }
}
