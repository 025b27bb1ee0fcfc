//! The `NODE_OPTIONS` setting that has a PDS run `preload.js`.
//!
//! The script is in the setting itself, as a missing file would stop the PDS. It is percent-encoded
//! throughout, since `pdsadmin` has a shell read the settings.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const SCRIPT: &str = include_str!("preload.js");
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b'_')
    .remove(b'-')
    .remove(b':')
    .remove(b',')
    .remove(b'/')
    .remove(b'=');
/// By the comment that it begins with, we know any release's script as ours.
const START: &str = "--import=data:text/javascript,//pds-auth%0A";

pub const NAME: &str = "NODE_OPTIONS";

/// The PDS's own options, if it has any, and then ours.
pub fn added_to(options: Option<&str>) -> String {
    let lines = SCRIPT.lines().map(str::trim);
    let code = Vec::from_iter(lines.filter(|line| !line.is_empty() && !line.starts_with("//")));
    let ours = format!("{START}{}", utf8_percent_encode(&code.join("\n"), ESCAPED));
    let own = options.into_iter().flat_map(|options| options.split(' '));
    let own = own.filter(|option| !option.starts_with(START));
    Vec::from_iter(own.chain([ours.as_str()])).join(" ")
}
