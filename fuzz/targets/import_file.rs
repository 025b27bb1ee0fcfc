//! Lists of users.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for row in pds_auth::import::users::read(bytes, &Default::default())
        .into_iter()
        .flatten()
        .map_while(Result::ok)
    {
        assert!(row.label.starts_with("line "));
    }
});
