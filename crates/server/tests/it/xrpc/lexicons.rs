use std::collections::BTreeSet;

use pds_xrpc::Kind;

use crate::support::api_reference::documented_methods;
use crate::support::lexicon::{DOCUMENTS, validate_ref};
use crate::support::*;

#[test]
fn every_route_has_a_lexicon_of_its_kind_and_every_lexicon_a_route() {
    let word = |kind| match kind {
        Kind::Query => "query",
        Kind::Procedure => "procedure",
        Kind::Subscription => "subscription",
    };
    let served: BTreeSet<_> = pds_xrpc::methods()
        .iter()
        .map(|method| (method.nsid, word(method.kind)))
        .collect();
    let described = DOCUMENTS
        .iter()
        .filter_map(|(id, doc)| Some((id.as_str(), doc["defs"]["main"]["type"].as_str()?)))
        .filter(|&(_, kind)| kind != "object");
    assert_eq!(served, described.collect());
}

#[test]
fn every_method_is_in_the_api_reference() {
    let served = BTreeSet::from_iter(
        pds_xrpc::methods()
            .iter()
            .map(|method| method.nsid.to_owned()),
    );
    assert_eq!(served, documented_methods().into_keys().collect());
}

/// The test client runs this validator on every answer in the suite.
#[test]
fn the_validator_refuses_a_broken_answer() {
    let check = |value| {
        validate_ref(
            "com.atproto.server.listAppPasswords",
            "#appPassword",
            &value,
        )
    };
    let time = "2030-01-01T00:00:00.000Z";
    assert_eq!(check(json!({ "name": "a", "createdAt": time })), Ok(()));
    for broken in [
        json!({ "name": "a" }),
        json!({ "name": 1, "createdAt": time }),
        json!({ "name": "a", "createdAt": "today" }),
        json!({ "name": "a", "createdAt": time, "privileged": null }),
        json!({ "name": "a", "createdAt": time, "password": "leaked" }),
    ] {
        assert!(check(broken.clone()).is_err(), "{broken}");
    }
}
