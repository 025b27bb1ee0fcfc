//! The search tree of a record's proof. It is signed here, as the fuzzer would never get past that.
#![no_main]

use std::sync::LazyLock;

use ipld_core::cid::Cid;
use ipld_core::cid::multihash::Multihash;
use ipld_core::ipld;
use ipld_core::ipld::Ipld;
use pds_crypto::{SigningKey, sha256};

const DID: &str = "did:web:example.com";
const PATH: &str = "a/b";
static KEY: LazyLock<SigningKey> = LazyLock::new(SigningKey::generate);

fn encoded(block: &Ipld) -> Vec<u8> {
    serde_ipld_dagcbor::to_vec(block).unwrap()
}

fn measured(part: &[u8]) -> Vec<u8> {
    [
        unsigned_varint::encode::usize(part.len(), &mut Default::default()),
        part,
    ]
    .concat()
}

/// Adds it to `blocks`, and returns a link to it.
fn store(blocks: &mut Vec<u8>, block: &Ipld) -> Ipld {
    let cid = Cid::new_v1(
        0x71,
        Multihash::wrap(0x12, &sha256(encoded(block))).unwrap(),
    );
    blocks.extend(measured(&[cid.to_bytes(), encoded(block)].concat()));
    cid.into()
}

// Each line is a node above the one before. Each word is an entry: how much of the key it shares, and
// the rest. Its record is its whole key.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut blocks = Vec::new();
    let mut below = Ipld::Null;
    for line in text.lines() {
        let mut key = Vec::new();
        let mut entries = Vec::new();
        for (shared, rest) in line
            .split(' ')
            .filter_map(|word| word.as_bytes().split_first())
        {
            let shared = shared.wrapping_sub(b'0');
            key.truncate(shared.into());
            key.extend(rest);
            let record = store(
                &mut blocks,
                &Ipld::String(String::from_utf8_lossy(&key).into()),
            );
            entries.push(ipld!({ "p": shared, "k": Ipld::Bytes(rest.into()), "v": record, "t": below.clone() }));
        }
        below = store(&mut blocks, &ipld!({ "l": below, "e": entries }));
    }
    let signature = KEY.sign(&encoded(&ipld!({ "did": DID, "data": below.clone() })));
    let commit = store(
        &mut blocks,
        &ipld!({ "did": DID, "data": below, "sig": Ipld::Bytes(signature) }),
    );
    let car = [measured(&encoded(&ipld!({ "roots": [commit] }))), blocks].concat();
    let found = pds_identity::record::verified::<String>(
        &car,
        &DID.parse().unwrap(),
        &KEY.public_key(),
        PATH,
    );
    assert!(found.is_none_or(|record| record == PATH));
});
