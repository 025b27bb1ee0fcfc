//! The tables of methods in the manual.

use std::collections::BTreeMap;

use super::repository;

pub struct Documented {
    pub needs: String,
    /// In lower case.
    pub also_works: String,
}

/// By their full names.
pub fn documented_methods() -> BTreeMap<String, Documented> {
    let page = std::fs::read_to_string(repository().join("docs/reference/api.md")).unwrap();
    let mut methods = BTreeMap::new();
    for section in page.split("\n### `").skip(1) {
        let (namespace, rest) = section.split_once('`').unwrap();
        let table = rest.split("\n#").next().unwrap();
        for row in table.lines().filter(|line| line.starts_with("| `")) {
            let cells = Vec::from_iter(row.trim_matches('|').split('|').map(str::trim));
            for name in cells[0].split('`').skip(1).step_by(2) {
                // The admin methods' table has neither column.
                let documented = Documented {
                    needs: cells.get(2).unwrap_or(&"Admin password").to_string(),
                    also_works: cells.get(3).unwrap_or(&"").to_lowercase(),
                };
                let earlier = methods.insert(format!("{namespace}.{name}"), documented);
                assert!(earlier.is_none(), "{name} has two rows");
            }
        }
    }
    methods
}
