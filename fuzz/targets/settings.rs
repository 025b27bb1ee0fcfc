//! Env files, and the URLs that settings hold.
#![no_main]

use pds_auth::settings::{self, env_file, service};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(vars) = env_file::parse(bytes) {
        assert!(
            vars.unknown_names()
                .all(|warning| !warning.contains(char::is_control))
        );
        let _ = service::read(&vars);
    }
    let text = String::from_utf8_lossy(bytes);
    let _ = (
        text.parse::<pds_mail::SmtpSettings>(),
        text.parse::<pds_store::Location>(),
    );
    if let Ok(origin) = settings::origin(&text) {
        assert_eq!(settings::origin(&origin), Ok(origin));
    }
});
