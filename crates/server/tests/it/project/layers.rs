//! Imports point one way.

use std::collections::BTreeSet;

use crate::support::modules::{Crate, ModulePath};
use crate::support::repository;

fn accounts() -> Crate {
    Crate::read(&repository().join("crates/accounts/src"))
}

/// The imports that lie on a circle. A folder counts as one module to everything outside it.
fn circles(modules: &Crate) -> BTreeSet<(String, String)> {
    let mut imports = BTreeSet::new();
    for (from, to) in modules.imports() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let sibling = |path: &ModulePath| path[..path.len().min(shared + 1)].join("::");
        imports.insert((sibling(&from), sibling(&to)));
    }
    loop {
        let importers: BTreeSet<_> = imports.iter().map(|(from, _)| from.clone()).collect();
        let imported: BTreeSet<_> = imports.iter().map(|(_, to)| to.clone()).collect();
        let before = imports.len();
        imports.retain(|(from, to)| imported.contains(from) && importers.contains(to));
        if imports.len() == before {
            return imports;
        }
    }
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let mut found = Vec::new();
    for folder in repository().join("crates").read_dir().unwrap() {
        let folder = folder.unwrap();
        for (from, to) in circles(&Crate::read(&folder.path().join("src"))) {
            found.push(format!(
                "{:?}: crate::{from} imports crate::{to}",
                folder.file_name()
            ));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_folder_of_accounts_imports_only_from_those_declared_above_it() {
    let accounts = accounts();
    let order = &accounts.0[&Vec::new()].children;
    let rank = |path: &ModulePath| order.iter().position(|folder| *folder == path[0]);
    for (from, to) in accounts.imports() {
        assert!(rank(&to) <= rank(&from), "{from:?} imports {to:?}");
    }
}

/// A method can be called without an import, so one in another file would hide a dependency.
#[test]
fn a_type_in_accounts_has_all_of_its_methods_in_its_own_file() {
    for (path, module) in accounts().0 {
        assert!(
            module.extends.is_subset(&module.types),
            "{path:?} extends {:?}",
            module.extends
        );
    }
}

#[test]
fn a_circle_is_found_through_a_folder_and_a_re_export() {
    let source = tempfile::tempdir().unwrap();
    std::fs::create_dir(source.path().join("low")).unwrap();
    let write = |file: &str, text: &str| std::fs::write(source.path().join(file), text).unwrap();
    write("lib.rs", "mod low; mod high; pub use high::Thing;");
    write("high.rs", "use crate::low::{one::*}; pub struct Thing;");
    write("low/mod.rs", "pub mod one; mod two;");
    write("low/one.rs", "");
    write("low/two.rs", "");
    assert_eq!(circles(&Crate::read(source.path())).len(), 0);
    write("low/two.rs", "fn make() -> crate::Thing { todo!() }");
    assert_eq!(circles(&Crate::read(source.path())).len(), 2);
}
