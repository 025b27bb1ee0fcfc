//! Runs scrypt with the code that suits this processor.
//!
//! On x86 the `scrypt` crate always uses SSE2. Each step of the hash waits for the one before, and
//! AMD's Zen 5 takes two cycles for a vector step, so there the crate's last scalar release makes
//! half as many hashes again. Both give the same bytes.

use std::hint::black_box;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Enough for each code to get one run that nothing interrupts.
const TRIALS: usize = 9;
/// With this a trial takes about a fifth of a millisecond.
const TRIAL_LOG_N: u8 = 6;
/// Scalar code loses more when two threads share a core, so it has to win clearly.
const LEAD_NEEDED: f64 = 1.2;

/// One choice for the whole process, so that a hash's time says nothing of its account.
static FASTEST: LazyLock<Code> = LazyLock::new(Code::fastest);

#[derive(Clone, Copy)]
enum Code {
    Vector,
    Scalar,
}

pub fn derive(password: &[u8], salt: &[u8], cost: &scrypt::Params, hash: &mut [u8]) -> Option<()> {
    FASTEST.derive(password, salt, cost, hash)
}

impl Code {
    fn fastest() -> Self {
        let mut vector = Duration::MAX;
        let mut scalar = Duration::MAX;
        for _ in 0..TRIALS {
            vector = vector.min(Self::Vector.time_a_trial());
            scalar = scalar.min(Self::Scalar.time_a_trial());
        }
        if vector.as_secs_f64() > scalar.as_secs_f64() * LEAD_NEEDED {
            Self::Scalar
        } else {
            Self::Vector
        }
    }

    fn time_a_trial(self) -> Duration {
        let start = Instant::now();
        scrypt::Params::new(TRIAL_LOG_N, 8, 1)
            .ok()
            .and_then(|cost| self.derive(b"", b"", &cost, black_box(&mut [0; 32])))
            .map_or(Duration::MAX, |()| start.elapsed())
    }

    fn derive(
        self,
        password: &[u8],
        salt: &[u8],
        cost: &scrypt::Params,
        hash: &mut [u8],
    ) -> Option<()> {
        match (self, scalar_cost(cost)) {
            (Self::Scalar, Some(cost)) => scalar_scrypt::scrypt(password, salt, &cost, hash).ok(),
            _ => scrypt::scrypt(password, salt, cost, hash).ok(),
        }
    }
}

/// `None` for a large N beside a small r, which only the later release takes.
fn scalar_cost(cost: &scrypt::Params) -> Option<scalar_scrypt::Params> {
    let unused_length = scalar_scrypt::Params::RECOMMENDED_LEN;
    scalar_scrypt::Params::new(cost.log_n(), cost.r(), cost.p(), unused_length).ok()
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn by_each_code(password: &[u8], salt: &[u8], cost: scrypt::Params, len: usize) -> [String; 2] {
        [Code::Vector, Code::Scalar].map(|code| {
            let mut hash = vec![0; len];
            code.derive(password, salt, &cost, &mut hash).unwrap();
            hex::encode(hash)
        })
    }

    #[test]
    fn each_code_gives_the_hash_of_rfc_7914() {
        let cost = scrypt::Params::new(10, 8, 16).unwrap();
        let start = "fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162";
        assert_eq!(by_each_code(b"password", b"NaCl", cost, 32), [start, start]);
    }

    #[test]
    fn a_cost_that_the_scalar_release_refuses_is_still_hashed() {
        let cost = scrypt::Params::new(16, 1, 1).unwrap();
        assert!(scalar_cost(&cost).is_none());
        let [vector, scalar] = by_each_code(b"password", b"salt", cost, 32);
        assert_eq!(vector, scalar);
    }

    proptest! {
        #[test]
        fn a_hash_made_on_one_processor_matches_on_another(
            password in vec(any::<u8>(), 0..200),
            salt in vec(any::<u8>(), 0..80),
            (log_n, r, p) in (0..7u8, 1..17u32, 1..4u32),
            len in 1..130usize,
        ) {
            let cost = scrypt::Params::new(log_n, r, p).unwrap();
            let [vector, scalar] = by_each_code(&password, &salt, cost, len);
            prop_assert_eq!(vector, scalar);
        }
    }
}
