//! The normaliser and every parser of what people type.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use pds_crypto::mail_token;
use pds_types::{AppPasswordName, Audience, Did, Email, Handle, Identifier, Nsid, Timestamp, text};

fn reads_back<T: FromStr + Display + PartialEq + Debug>(typed: &str) {
    if let Ok(value) = typed.parse::<T>() {
        assert_eq!(value.to_string().parse().ok(), Some(value));
    }
}

libfuzzer_sys::fuzz_target!(|typed: &str| {
    let normal = text::normalize(typed);
    assert_eq!(text::normalize(&normal), normal);
    assert_eq!(mail_token::normalize(typed), mail_token::normalize(&normal));
    assert!(!text::printable(typed, 50).contains(char::is_control));
    assert_eq!(typed.parse::<Identifier>(), normal.parse());
    reads_back::<AppPasswordName>(typed);
    reads_back::<Audience>(typed);
    reads_back::<Did>(typed);
    reads_back::<Email>(typed);
    reads_back::<Handle>(typed);
    reads_back::<Nsid>(typed);
    reads_back::<Timestamp>(typed);
});
