//! Content identifiers of DAG-CBOR blocks.

use pds_crypto::{base32_lower, sha256};

/// Version 1, DAG-CBOR, SHA-256, 32 bytes.
const PREFIX: [u8; 4] = [0x01, 0x71, 0x12, 0x20];

/// `{"e": [], "l": null}`: the one node of a repository tree without records.
const EMPTY_TREE: &[u8] = b"\xa2\x61e\x80\x61l\xf6";

pub fn of_block(block: &[u8]) -> String {
    format!("b{}", base32_lower(&[&PREFIX[..], &sha256(block)].concat()))
}

pub fn of_empty_tree() -> String {
    of_block(EMPTY_TREE)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_empty_tree_has_the_cid_that_other_implementations_give_it() {
        assert_eq!(
            super::of_empty_tree(),
            "bafyreie5737gdxlw5i64vzichcalba3z2v5n6icifvx5xytvske7mr3hpm"
        );
    }
}
