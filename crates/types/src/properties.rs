//! Seeded property tests of the normaliser and the parsers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::*;

const HANDLE: &str = "([a-z0-9]([a-z0-9-]{0,10}[a-z0-9])?\\.){1,3}[a-z]{2,6}";
const PADDING: &str = "[ \t\n\u{a0}\u{200b}\u{202a}\u{202c}\u{feff}]{0,4}";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn normalising_twice_changes_nothing(typed in any::<String>()) {
        let once = text::normalize(&typed);
        prop_assert_eq!(text::normalize(&once), once);
    }

    #[test]
    fn a_handle_survives_pasting(handle in HANDLE, before in PADDING, at in "@?", after in PADDING) {
        let pasted = format!("{before}{at}{}{after}", handle.to_uppercase());
        prop_assert_eq!(pasted.parse(), Handle::exact(&handle).map(Identifier::Handle));
        prop_assert!(Handle::exact(&handle).is_ok());
    }

    #[test]
    fn an_identifier_parses_to_itself(typed in "(did:|@)?[a-cA-C1é:@. -]{0,9}(\\.[a-c]{1,2})?") {
        if let Ok(identifier) = typed.parse::<Identifier>() {
            prop_assert_eq!(identifier.as_str().parse(), Ok(identifier));
        }
    }

    #[test]
    fn an_email_names_one_recipient(typed in "[a-c\",<> \r\n\0@]{1,5}@[a-c]{1,3}\\.com") {
        if let Ok(email) = typed.parse::<Email>() {
            prop_assert!(email.local_part().bytes().all(|b| b.is_ascii_lowercase()));
            prop_assert_eq!(email.as_str().matches('@').count(), 1);
        }
    }

    #[test]
    fn printable_text_has_no_controls(typed in "(?s).{0,40}") {
        let shown = text::printable(&typed, 20);
        prop_assert!(shown.chars().count() <= 20 && !shown.contains(char::is_control));
    }

    #[test]
    fn a_timestamp_reads_back(millis in 0..200_000_000_000_000_i64) {
        let time = Timestamp::from_millis(millis);
        prop_assert_eq!(time.to_string().parse(), Ok(time));
    }
}

#[test]
fn handles_follow_the_atproto_syntax() {
    let longest_label = format!("{}.test", "a".repeat(63));
    for valid in [
        "a.co",
        "8.cn",
        "xn--ls8h.test",
        "A-b.c-D.Example",
        "1.2.x9",
        &longest_label,
    ] {
        assert!(Handle::exact(valid).is_ok(), "{valid}");
    }
    let too_long = format!("{}test", "abcdefghi.".repeat(25));
    for invalid in [
        "", "test", "a..b", ".a.b", "a.b.", "-a.b", "a-.b", "a_b.c", "10.0.0.1", "é.fr", &too_long,
    ] {
        assert!(Handle::exact(invalid).is_err(), "{invalid}");
    }
    assert!("@@a.test".parse::<Handle>().is_err());
}

#[test]
fn dids_follow_the_atproto_syntax() {
    for valid in [
        "did:plc:abc234",
        "did:web:localhost%3A3000",
        "did:m:a:b_C-d.e",
    ] {
        assert!(valid.parse::<Did>().is_ok(), "{valid}");
    }
    for invalid in [
        "did:plc",
        "did:plc:",
        "did::a",
        "DID:plc:a",
        "did:P:a",
        "did:m:a:",
        "did:m:a%",
        "did:m:a#b",
    ] {
        assert!(invalid.parse::<Did>().is_err(), "{invalid}");
    }
}

#[test]
fn a_time_may_have_a_fraction_of_any_length_but_needs_a_zone() {
    for valid in [
        "2030-01-31T12:00:00.123Z",
        "2030-01-31T13:00:00.1234567890123+01:00",
    ] {
        assert_eq!(
            valid.parse::<crate::Timestamp>().unwrap().to_string(),
            "2030-01-31T12:00:00.123Z"
        );
    }
    for invalid in [
        "2030-01-31",
        "2030-01-31T12:00:00.123",
        "2030-01-31T12:00:00.Z",
        "1969-12-31T23:59:59Z",
    ] {
        assert!(invalid.parse::<crate::Timestamp>().is_err(), "{invalid}");
    }
}
