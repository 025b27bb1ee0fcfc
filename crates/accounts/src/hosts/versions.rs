//! The versions of the reference PDS that our tests run against.

pub const OLDEST_TESTED: &str = "0.4.217";
pub const NEWEST_TESTED: &str = "0.5.35";
/// The official image's tag for [`NEWEST_TESTED`].
pub const NEWEST_TESTED_IMAGE: &str = "ghcr.io/bluesky-social/pds:0.4.5035";

/// `stated` is what the PDS's health check says.
pub fn is_tested(stated: &str) -> bool {
    (of_package(OLDEST_TESTED)..=of_package(NEWEST_TESTED)).contains(&of_package(stated))
}

/// The official image stays at 0.4, and states version 0.5.35 of the package as 0.4.5035.
fn of_package(stated: &str) -> Option<[u32; 3]> {
    let numbers = stated.trim_start_matches('v').split('.').map(str::parse);
    let numbers: Vec<u32> = numbers.collect::<Result<_, _>>().ok()?;
    match numbers[..] {
        [0, 4, packed] if packed >= 1000 => Some([0, packed / 1000, packed % 1000]),
        [major, minor, patch] => Some([major, minor, patch]),
        _ => None,
    }
}
