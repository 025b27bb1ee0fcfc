//! Lists of users.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for row in pds_auth::import::users::read(bytes, None)
        .into_iter()
        .flatten()
        .flatten()
    {
        assert!(row.label.starts_with("line "));
    }
});
