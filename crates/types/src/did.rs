use std::str::FromStr;

use crate::{Invalid, text_type};

text_type! {
    /// A decentralised identifier in the atproto syntax.
    Did
}

const MAX_LEN: usize = 2048;

impl FromStr for Did {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let (method, id) = text
            .strip_prefix("did:")
            .and_then(|rest| rest.split_once(':'))
            .unwrap_or_default();
        let valid = text.len() <= MAX_LEN
            && !method.is_empty()
            && method.bytes().all(|b| b.is_ascii_lowercase())
            && !id.is_empty()
            && id
                .bytes()
                .all(|b| b.is_ascii_alphanumeric() || b"._:%-".contains(&b))
            && !id.ends_with([':', '%']);
        if valid {
            Ok(Self(text.to_owned()))
        } else {
            Err(Invalid("must be a DID, such as did:web:example.com"))
        }
    }
}

impl Did {
    pub fn is_plc(&self) -> bool {
        self.0.starts_with("did:plc:")
    }
}
