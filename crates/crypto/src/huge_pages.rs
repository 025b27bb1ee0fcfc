//! Keeps transparent huge pages for password hashing alone.
//!
//! They make scrypt's 32 MiB of random reads faster, but anywhere else they only double an idle
//! server's memory.

use parking_lot::Mutex;

static HASHES_RUNNING: Mutex<usize> = Mutex::new(0);

fn allow(_allowed: bool) {
    // If this fails, the cost is only speed or memory.
    #[cfg(target_os = "linux")]
    let _ = rustix::thread::disable_transparent_huge_pages(!_allowed);
}

/// Call this first in `main`.
pub fn reserve_for_hashing() {
    allow(false);
}

pub(crate) fn with_huge_pages<T>(hash: impl FnOnce() -> T) -> T {
    let count = |change: isize| {
        let mut running = HASHES_RUNNING.lock();
        *running = running.saturating_add_signed(change);
        allow(*running > 0);
    };
    count(1);
    let result = hash();
    count(-1);
    result
}
