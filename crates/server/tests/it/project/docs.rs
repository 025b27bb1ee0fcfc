//! What the docs claim about the code.

use std::path::{Path, PathBuf};

use crate::support::repository;

/// At any depth.
fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let list = |path: PathBuf| match path.is_dir() {
        true => files_under(&path, extension),
        false => Vec::from_iter(
            path.extension()
                .is_some_and(|it| it == extension)
                .then_some(path),
        ),
    };
    let entries = folder.read_dir().unwrap();
    entries
        .flat_map(|entry| list(entry.unwrap().path()))
        .collect()
}

#[test]
fn each_asvs_requirement_that_is_met_names_a_test_that_exists() {
    let page = std::fs::read_to_string(repository().join("docs/reference/asvs.md")).unwrap();
    let sources = files_under(&repository().join("crates"), "rs");
    let code = String::from_iter(
        sources
            .iter()
            .map(|file| std::fs::read_to_string(file).unwrap()),
    );
    let table = page.split_once("# OWASP ASVS").unwrap().1;
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|line| line.split(" | ").collect())
        .collect();
    let with_result =
        |result: &'static str| rows.iter().filter(move |row| row.get(2) == Some(&result));
    for row in with_result("Met") {
        let test = row[3].split('`').nth(1).unwrap();
        assert!(
            code.contains(&format!("fn {test}(")),
            "{} names {test}",
            row[0]
        );
    }
    let [met, not_applicable, not_met] =
        ["Met", "Does not apply", "**Not met**"].map(|result| with_result(result).count());
    assert_eq!(met + not_applicable + not_met, 60);
    assert!(table.contains(&format!(
        "{met} are met, {not_applicable} do not apply, and {not_met} are not met"
    )));
}

/// The `#fragment` that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let text = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = text
        .chars()
        .filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_between_the_pages_leads_somewhere() {
    let at_the_top =
        ["README.md", "CONTRIBUTING.md", "SECURITY.md"].map(|name| repository().join(name));
    for page in files_under(&repository().join("docs"), "md")
        .into_iter()
        .chain(at_the_top)
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{page:?} links to {link}");
            if !fragment.is_empty() {
                let target = std::fs::read_to_string(target).unwrap();
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == fragment),
                    "{page:?} links to {link}"
                );
            }
        }
    }
}
