//! The catalogues agree with one another, and with the code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_syntax::ast::Entry;

use crate::language::CATALOGUES;

/// The variables of each message, by its key.
fn messages(source: &str) -> BTreeMap<&str, BTreeSet<String>> {
    let mut found = BTreeMap::new();
    for entry in fluent_syntax::parser::parse(source).unwrap().body {
        let Entry::Message(message) = entry else {
            continue;
        };
        let tree = format!("{:?}", message.value.unwrap());
        let variables = after_each(&tree, "VariableReference { id: Identifier { name: ");
        assert!(
            found.insert(message.id.name, variables).is_none(),
            "{}",
            message.id.name
        );
    }
    found
}

/// The quoted text that follows each `mark`.
fn after_each(text: &str, mark: &str) -> BTreeSet<String> {
    let quoted = |rest: &str| {
        Some(
            rest.trim_start()
                .strip_prefix('"')?
                .split('"')
                .next()?
                .to_owned(),
        )
    };
    text.split(mark).skip(1).filter_map(quoted).collect()
}

fn keys_used_under(path: &Path) -> BTreeSet<String> {
    if path.is_dir() {
        let entries = path.read_dir().unwrap();
        return entries
            .flat_map(|entry| keys_used_under(&entry.unwrap().path()))
            .collect();
    }
    after_each(
        &std::fs::read_to_string(path).unwrap_or_default(),
        concat!("message!", "("),
    )
}

/// `examples/gaps.rs` lists those that are missing.
#[test]
fn every_translation_is_of_an_english_message_with_the_same_variables() {
    let english = messages(CATALOGUES[0].1);
    for (code, source) in CATALOGUES {
        let translated = messages(source);
        for key in translated.keys() {
            assert_eq!(translated.get(key), english.get(key), "{key} in {code}");
        }
        assert_eq!(source.contains("Model-translated"), code != "en");
    }
}

#[test]
fn the_code_uses_every_key_and_no_other() {
    let used = keys_used_under(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
    // These are also looked up by a name that is made at run time.
    let is_named_in_code =
        |key: &&str| used.contains(*key) || !key.starts_with("action-") && *key != "months";
    let english = messages(CATALOGUES[0].1);
    let offered: BTreeSet<_> = english
        .into_keys()
        .filter(is_named_in_code)
        .map(str::to_owned)
        .collect();
    assert_eq!(Vec::from_iter(used.symmetric_difference(&offered)), [""; 0]);
}
