//! A folder of `src` imports only from those below it, and no files import each other.
//!
//! Only paths are seen. A call of a method that another file implements is not.

#[path = "layering/imports.rs"]
mod imports;
#[path = "layering/mentions.rs"]
mod mentions;
#[path = "layering/tokens.rs"]
mod tokens;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use imports::{File, Modules, Tree};
use mentions::Kind;

/// The highest first.
const ORDER: [&str; 23] = [
    "main.rs",
    "lib.rs",
    "tests",
    "library",
    "cli",
    "review",
    "page",
    "generate",
    "report",
    "class",
    "intake",
    "grade",
    "feedback",
    "assignment",
    "exercises",
    "documents",
    "formats",
    "drawing",
    "machine",
    "notation",
    "text",
    "automata",
    "parallel.rs",
];

/// The crates that only some layers may use.
const CONFINED: [(&str, &[&str]); 5] = [
    ("clap", &["cli"]),
    ("clap_complete", &["cli"]),
    ("hyper", &["review"]),
    ("tokio", &["review"]),
    ("rayon", &["cli", "parallel.rs"]),
];

#[test]
fn the_crate_keeps_its_layers() {
    let mut tree = Tree::new();
    read_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        "",
        &mut tree,
    );
    assert!(tree.contains_key("lib.rs"));
    let faults = faults(&tree);
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

fn read_folder(folder: &Path, prefix: &str, tree: &mut Tree) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            read_folder(&path, &format!("{name}/"), tree);
        } else if name.ends_with(".rs") {
            tree.insert(name, fs::read_to_string(path).unwrap());
        }
    }
}

/// A line for each rule that a tree breaks.
fn faults(tree: &Tree) -> Vec<String> {
    let modules = Modules::of(tree);
    let mut faults = BTreeSet::new();
    for file in modules.files.values() {
        faults.extend(faults_of_order(file, &modules));
        faults.extend(faults_of_crates(file));
    }
    for circle in circles(&modules.graph()) {
        faults.insert(format!("a circle: {}", circle.join(" -> ")));
    }
    faults.into_iter().collect()
}

/// The folder of `src` that a file is in, or the file itself.
fn layer(file: &str) -> &str {
    file.split('/').next().unwrap()
}

fn depth(file: &str) -> Option<usize> {
    ORDER.iter().position(|&known| known == layer(file))
}

fn faults_of_order<'a>(file: &File<'a>, modules: &Modules<'a>) -> Vec<String> {
    let Some(own_depth) = depth(file.name) else {
        return vec![format!("{} is not in the order", layer(file.name))];
    };
    let mut faults = Vec::new();
    for mention in &file.mentions.all {
        if let Some(path) = modules.absolute(mention)
            && let Some((target, _)) = modules.file_of(&path)
            && depth(target.name).is_some_and(|depth| depth < own_depth)
        {
            let higher = layer(target.name);
            faults.push(format!("{} imports from {higher}, above it", file.name));
        }
    }
    faults
}

fn faults_of_crates(file: &File) -> Vec<String> {
    let mut faults = Vec::new();
    for mention in &file.mentions.all {
        let may_be_variable = mention.kind == Kind::Inline && mention.path.len() == 1;
        for (name, layers) in CONFINED {
            let is_used = !may_be_variable && mention.path.first() == Some(&name);
            if is_used && !layers.contains(&layer(file.name)) {
                faults.push(format!("{} uses {name}", file.name));
            }
        }
    }
    faults
}

type Graph<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

/// Enough circles to show every file that is on one.
fn circles<'a>(graph: &Graph<'a>) -> Vec<Vec<&'a str>> {
    let mut circles: Vec<Vec<&str>> = Vec::new();
    for &file in graph.keys() {
        let is_shown = circles.iter().any(|circle| circle.contains(&file));
        if !is_shown && let Some(circle) = shortest_circle(file, graph) {
            circles.push(circle);
        }
    }
    circles
}

/// By breadth-first search. It starts and ends with `start`.
fn shortest_circle<'a>(start: &'a str, graph: &Graph<'a>) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut trails = VecDeque::from([vec![start]]);
    while let Some(trail) = trails.pop_front() {
        for &next in graph.get(trail.last()?).into_iter().flatten() {
            let longer = [&trail[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                trails.push_back(longer);
            }
        }
    }
    None
}

/// Checks a made-up tree, which is given as names and texts.
#[track_caller]
fn assert_faults(files: &[(&str, &str)], expected: &[&str]) {
    let owned = |&(name, text): &(&str, &str)| (name.to_owned(), text.to_owned());
    assert_eq!(faults(&files.iter().map(owned).collect()), expected);
}

#[test]
fn an_import_from_above_is_refused_however_it_is_written() {
    for source in [
        "use crate::grade::Grader;",
        "use crate::{automata::Nfa, grade::{self as marking}};",
        "use super::super::grade::*;",
        "pub(crate) use crate::grade::Grader;",
        "fn f<'a>(x: &'a str) { crate::grade::run('\"', x) }",
        "fn f() { 0..crate::grade::MOST }",
        "#[cfg(test)] mod tests { use crate::grade::Grader; }",
    ] {
        let files = [("grade/mod.rs", ""), ("text/span.rs", source)];
        assert_faults(&files, &["text/span.rs imports from grade, above it"]);
    }
}

#[test]
fn an_import_from_below_is_allowed() {
    let grade = ("grade/mod.rs", "use crate::text::Span;");
    assert_faults(&[grade, ("text/mod.rs", "")], &[]);
}

#[test]
fn comments_and_strings_import_nothing() {
    let source = r###"
        // use crate::grade::A;
        /* /* nested */ use crate::grade::B; */
        const TEXTS: [&str; 2] = ["\" crate::grade::C", r#"" clap::D"#];
    "###;
    assert_faults(&[("grade/mod.rs", ""), ("text/mod.rs", source)], &[]);
}

#[test]
fn a_folder_outside_the_order_is_refused() {
    assert_faults(&[("utils/mod.rs", "")], &["utils is not in the order"]);
}

#[test]
fn a_circle_is_refused_and_shown() {
    let files = [
        ("text/mod.rs", "mod a; mod b; mod c; pub(crate) use c::C;"),
        ("text/a.rs", "use super::b::B;"),
        ("text/b.rs", "use crate::text; fn f() { text::C::new() }"),
        ("text/c.rs", "fn f() { super::a::g() }"),
    ];
    let circle = "a circle: text/a.rs -> text/b.rs -> text/c.rs -> text/a.rs";
    assert_faults(&files, &[circle]);
}

#[test]
fn a_circle_through_a_glob_is_refused() {
    let files = [
        ("text/mod.rs", "mod a; mod b; pub use a::*; pub use b::B;"),
        ("text/a.rs", "use super::*;"),
        ("text/b.rs", "use super::A;"),
    ];
    assert_faults(&files, &["a circle: text/a.rs -> text/b.rs -> text/a.rs"]);
}

#[test]
fn a_mod_rs_is_on_a_circle_only_by_its_own_items() {
    let child = ("text/a.rs", "use super::Own;");
    let index = "mod a; pub(crate) use a::A; struct Own;";
    assert_faults(&[("text/mod.rs", index), child], &[]);
    let user = "mod a; pub(crate) use a::A; struct Own(A);";
    let circle = "a circle: text/a.rs -> text/mod.rs -> text/a.rs";
    assert_faults(&[("text/mod.rs", user), child], &[circle]);
}

#[test]
fn only_tests_may_close_a_circle() {
    let a = ("text/a.rs", "use super::b::B;");
    let tests = "#[cfg(test)] mod tests { use crate::text::a::A; }";
    assert_faults(&[a, ("text/b.rs", tests)], &[]);
    let b = ("text/b.rs", "use super::a::A;");
    assert_faults(&[("text/mod.rs", "mod a; #[cfg(test)] mod b;"), a, b], &[]);
    let after_tests = "#[cfg(test)] mod tests {} use super::a::A;";
    let circle = "a circle: text/a.rs -> text/b.rs -> text/a.rs";
    assert_faults(&[a, ("text/b.rs", after_tests)], &[circle]);
}

#[test]
fn clap_and_rayon_stay_in_their_places() {
    let both = "use rayon::prelude::*; #[derive(clap::Parser)] struct Options;";
    assert_faults(&[("cli/mod.rs", both)], &[]);
    assert_faults(&[("parallel.rs", both)], &["parallel.rs uses clap"]);
    let expected = ["text/mod.rs uses clap", "text/mod.rs uses rayon"];
    assert_faults(&[("text/mod.rs", both)], &expected);
}
