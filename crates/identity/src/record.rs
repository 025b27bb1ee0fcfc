//! Checks the proof that `com.atproto.sync.getRecord` gives: a signed commit, and the path from it
//! to one record.

use std::collections::HashMap;

use ipld_core::cid::Cid;
use ipld_core::ipld::Ipld;
use pds_crypto::{PublicKey, sha256};
use pds_types::Did;
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The blocks of a CAR file, by the SHA-256 that we computed of each.
struct Blocks<'a>(HashMap<[u8; 32], &'a [u8]>);

impl Blocks<'_> {
    fn get<T: DeserializeOwned>(&self, cid: &Cid) -> Option<T> {
        serde_ipld_dagcbor::from_slice(self.0.get(cid.hash().digest())?).ok()
    }
}

#[derive(Deserialize)]
struct CarHeader {
    roots: Vec<Cid>,
}

/// A node of the repository's search tree.
#[derive(Deserialize)]
struct Node {
    #[serde(rename = "l")]
    left: Option<Cid>,
    #[serde(rename = "e")]
    entries: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    /// How much of its key it shares with the entry before.
    #[serde(rename = "p")]
    shared: usize,
    #[serde(rename = "k")]
    rest_of_key: Ipld,
    #[serde(rename = "v")]
    record: Cid,
    #[serde(rename = "t")]
    right: Option<Cid>,
}

/// Takes one part, which a variable-length integer before it measures.
fn take_part<'a>(car: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (len, rest) = unsigned_varint::decode::usize(car).ok()?;
    let (part, rest) = rest.split_at_checked(len)?;
    *car = rest;
    Some(part)
}

/// The record at `path` (`collection/key`), if `car` proves that `did` signed a repository that
/// holds it.
pub fn verified<T: DeserializeOwned>(
    mut car: &[u8],
    did: &Did,
    key: &PublicKey,
    path: &str,
) -> Option<T> {
    let header: CarHeader = serde_ipld_dagcbor::from_slice(take_part(&mut car)?).ok()?;
    let mut blocks = Blocks(HashMap::new());
    while !car.is_empty() {
        let mut block = take_part(&mut car)?;
        Cid::read_bytes(&mut block).ok()?;
        blocks.0.insert(sha256(block), block);
    }

    let Ipld::Map(mut commit) = blocks.get(header.roots.first()?)? else {
        return None;
    };
    let (Ipld::Bytes(signature), &Ipld::Link(root)) = (commit.remove("sig")?, commit.get("data")?)
    else {
        return None;
    };
    let is_theirs = *commit.get("did")? == Ipld::String(did.to_string())
        && key.verify(&serde_ipld_dagcbor::to_vec(&commit).ok()?, &signature);

    // Links are hashes, so they cannot form a loop.
    let mut next = is_theirs.then_some(root);
    loop {
        let node: Node = blocks.get(&next?)?;
        let mut entry_key = Vec::new();
        next = node.left;
        for entry in node.entries {
            let Ipld::Bytes(rest) = entry.rest_of_key else {
                return None;
            };
            // In place: a copy for each entry would let a stranger's node cost the square of its
            // size.
            entry_key.truncate(entry_key.get(..entry.shared)?.len());
            entry_key.extend(rest);
            match entry_key.as_slice().cmp(path.as_bytes()) {
                std::cmp::Ordering::Less => next = entry.right,
                std::cmp::Ordering::Equal => return blocks.get(&entry.record),
                std::cmp::Ordering::Greater => break,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use ipld_core::cid::multihash::Multihash;
    use ipld_core::ipld;
    use pds_crypto::SigningKey;

    use super::*;

    fn cid(block: &Ipld) -> Cid {
        Cid::new_v1(
            0x71,
            Multihash::wrap(0x12, &sha256(serde_ipld_dagcbor::to_vec(block).unwrap())).unwrap(),
        )
    }

    fn part(prefix: Vec<u8>, block: &Ipld) -> Vec<u8> {
        let body = [prefix, serde_ipld_dagcbor::to_vec(block).unwrap()].concat();
        [
            unsigned_varint::encode::usize(body.len(), &mut Default::default()),
            &body,
        ]
        .concat()
    }

    #[test]
    fn a_record_counts_only_with_an_unbroken_path_from_its_owners_signature() {
        let key = SigningKey::generate();
        let did = "did:web:example.com".parse::<Did>().unwrap();
        let record = ipld!("genuine");
        let entry = |shared: u8, rest: &str, right: Ipld| ipld!({ "p": shared, "k": Ipld::Bytes(rest.into()), "v": cid(&record), "t": right });
        let leaf =
            ipld!({ "l": null, "e": [entry(0, "c/m", Ipld::Null), entry(2, "n", Ipld::Null)] });
        let root = ipld!({ "l": null, "e": [entry(0, "c/a", cid(&leaf).into()), entry(2, "z", Ipld::Null)] });
        let signature = key.sign(
            &serde_ipld_dagcbor::to_vec(&ipld!({ "did": did.as_str(), "data": cid(&root) }))
                .unwrap(),
        );
        let commit =
            ipld!({ "did": did.as_str(), "data": cid(&root), "sig": Ipld::Bytes(signature) });
        let car_with = |served: &Ipld| {
            let blocks = [&commit, &root, &leaf]
                .map(|block| part(cid(block).to_bytes(), block))
                .concat();
            [
                part(vec![], &ipld!({ "roots": [cid(&commit)] })),
                blocks,
                part(cid(&record).to_bytes(), served),
            ]
            .concat()
        };
        let car = car_with(&record);
        let public = key.public_key();
        assert_eq!(
            verified::<String>(&car, &did, &public, "c/n").as_deref(),
            Some("genuine")
        );
        assert_eq!(verified::<String>(&car, &did, &public, "c/b"), None);
        assert_eq!(
            verified::<String>(&car, &did, &SigningKey::generate().public_key(), "c/n"),
            None
        );
        assert_eq!(
            verified::<String>(&car, &"did:web:other.com".parse().unwrap(), &public, "c/n"),
            None
        );
        assert_eq!(
            verified::<String>(&car_with(&ipld!("forged")), &did, &public, "c/n"),
            None
        );
        assert!(
            (0..car.len())
                .all(|len| verified::<String>(&car[..len], &did, &public, "c/n").is_none())
        );
    }
}
