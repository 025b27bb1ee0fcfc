//! Enough of a lexicon validator for the schemas in `lexicons/`. It also refuses fields that a
//! schema lacks.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use pds_types::{Did, Handle, Timestamp};
use serde_json::Value;

use super::Text;

pub static DOCUMENTS: LazyLock<BTreeMap<String, Value>> = LazyLock::new(|| {
    let mut documents = BTreeMap::new();
    load(&super::repository().join("lexicons"), &mut documents);
    documents
});

fn load(directory: &Path, documents: &mut BTreeMap<String, Value>) {
    for path in directory
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            load(&path, documents);
        } else {
            let document: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
            assert!(
                path.ends_with(document.text("id").replace('.', "/") + ".json"),
                "{path:?} is misplaced"
            );
            documents.insert(document.text("id"), document);
        }
    }
}

pub fn check_output(nsid: &str, body: &Value) {
    let Some(document) = DOCUMENTS.get(nsid) else {
        return;
    };
    let verdict = match &document["defs"]["main"]["output"]["schema"] {
        Value::Null if body == "" => Ok(()),
        Value::Null => Err("there should be no output".to_owned()),
        schema => validate(nsid, schema, body),
    };
    verdict.unwrap_or_else(|problem| panic!("{nsid} broke its lexicon: {problem}\n{body}"));
}

pub fn validate_ref(nsid: &str, reference: &str, value: &Value) -> Result<(), String> {
    let (document, name) = reference.split_once('#').unwrap_or((reference, "main"));
    let document = if document.is_empty() { nsid } else { document };
    validate(document, &DOCUMENTS[document]["defs"][name], value)
}

fn validate(nsid: &str, schema: &Value, value: &Value) -> Result<(), String> {
    let fits = match (schema.text("type").as_str(), value) {
        ("ref", _) => return validate_ref(nsid, &schema.text("ref"), value),
        ("union", _) if schema["refs"].as_array().unwrap().contains(&value["$type"]) => {
            return validate_ref(nsid, &value.text("$type"), value);
        }
        ("array", Value::Array(items)) => {
            return items
                .iter()
                .try_for_each(|item| validate(nsid, &schema["items"], item));
        }
        ("object", Value::Object(fields)) => {
            for (name, value) in fields.iter().filter(|(name, _)| *name != "$type") {
                let property = schema["properties"]
                    .get(name)
                    .ok_or(format!("{name} is not declared"))?;
                validate(nsid, property, value).map_err(|problem| format!("{name}: {problem}"))?;
            }
            schema["required"]
                .as_array()
                .into_iter()
                .flatten()
                .all(|name| fields.contains_key(name.as_str().unwrap()))
        }
        ("string", Value::String(text)) => match schema["format"].as_str() {
            Some("did") => text.parse::<Did>().is_ok(),
            Some("handle") => Handle::exact(text).is_ok(),
            Some("datetime") => text.parse::<Timestamp>().is_ok(),
            _ => schema["knownValues"]
                .as_array()
                .is_none_or(|known| known.contains(value)),
        },
        ("integer", _) => value.is_i64(),
        ("boolean", Value::Bool(_)) | ("unknown", Value::Object(_)) => true,
        _ => false,
    };
    if fits {
        Ok(())
    } else {
        Err(format!("{value} does not fit {schema}"))
    }
}
