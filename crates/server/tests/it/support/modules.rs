//! A crate's modules, and which of them each one imports from, read from its source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

/// From the crate's root, which is empty.
pub type ModulePath = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// In the order of their declarations.
    pub children: Vec<String>,
    pub types: BTreeSet<String>,
    /// The types that it has an inherent `impl` of.
    pub extends: BTreeSet<String>,
    /// Every path that it names, as written.
    mentions: Vec<Vec<String>>,
    /// What it passes on with `pub use`. The path of a glob ends in `*`.
    exports: Vec<Vec<String>>,
}

pub struct Crate(pub BTreeMap<ModulePath, Module>);

impl Crate {
    pub fn read(source: &Path) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.read_module(source, Vec::new());
        modules
    }

    fn read_module(&mut self, source: &Path, path: ModulePath) {
        let folder = source.join(path.join("/"));
        let files = [
            folder.join("lib.rs"),
            folder.join("mod.rs"),
            folder.with_extension("rs"),
        ];
        let text = files
            .iter()
            .find_map(|file| std::fs::read_to_string(file).ok());
        let mut module = Module::default();
        module.visit_file(&syn::parse_file(&text.unwrap()).unwrap());
        for child in &module.children {
            self.read_module(source, [&path[..], std::slice::from_ref(child)].concat());
        }
        self.0.insert(path, module);
    }

    /// Each pair of a module and another that it takes something from.
    pub fn imports(&self) -> BTreeSet<(ModulePath, ModulePath)> {
        let mut imports = BTreeSet::new();
        for (from, module) in &self.0 {
            let mentioned = module
                .mentions
                .iter()
                .filter_map(|path| self.owner_of(from, path));
            // Passing on what its own children define makes a module depend on nothing.
            let exported = module
                .exports
                .iter()
                .filter_map(|path| self.owner_of(from, path));
            for to in mentioned.chain(exported.filter(|to| !to.starts_with(from))) {
                if to != *from {
                    imports.insert((from.clone(), to));
                }
            }
        }
        imports
    }

    /// The module that defines what `path` names. `None` if that is outside the crate.
    fn owner_of(&self, from: &ModulePath, path: &[String]) -> Option<ModulePath> {
        let first = path[0].as_str();
        if !["crate", "super", "self"].contains(&first) && !self.0[from].children.contains(&path[0])
        {
            return None;
        }
        let mut at = from.clone();
        for name in path {
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if self.0[&at].children.contains(name) => at.push(name.clone()),
                _ => return self.follow_export(&at, name),
            }
        }
        Some(at)
    }

    fn follow_export(&self, at: &ModulePath, name: &String) -> Option<ModulePath> {
        let exports = &self.0[at].exports;
        let named = |wanted: &str| exports.iter().find(|path| path.last().unwrap() == wanted);
        match named(name).or(named("*")) {
            // A macro is passed on by its bare name.
            Some(path) if path.len() > 1 && name != "*" => self.owner_of(at, path),
            _ => Some(at.clone()),
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            // One with a body holds tests.
            Item::Mod(module) if module.content.is_some() => return,
            Item::Mod(module) => self.children.push(module.ident.to_string()),
            Item::Struct(item) => drop(self.types.insert(item.ident.to_string())),
            Item::Enum(item) => drop(self.types.insert(item.ident.to_string())),
            Item::Impl(block) if block.trait_.is_none() => {
                if let syn::Type::Path(name) = &*block.self_ty {
                    self.extends
                        .insert(name.path.segments.last().unwrap().ident.to_string());
                }
            }
            Item::Use(item) => match item.vis {
                Visibility::Inherited => self.mentions.extend(paths_in(&item.tree)),
                _ => self.exports.extend(paths_in(&item.tree)),
            },
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentions.push(
                path.segments
                    .iter()
                    .map(|part| part.ident.to_string())
                    .collect(),
            );
        }
        visit::visit_path(self, path);
    }
}

fn paths_in(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(name) => vec![vec![name.ident.to_string()]],
        UseTree::Glob(_) => vec![vec!["*".to_owned()]],
        UseTree::Group(group) => group.items.iter().flat_map(paths_in).collect(),
        UseTree::Path(start) => {
            let mut paths = paths_in(&start.tree);
            for path in &mut paths {
                path.insert(0, start.ident.to_string());
            }
            paths
        }
    }
}
