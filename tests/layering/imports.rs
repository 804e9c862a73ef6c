//! Which file each mentioned path leads to.

use std::collections::{BTreeMap, BTreeSet};

use crate::mentions::{Kind, Mention, Mentions, Path};

/// The text of each file, by its path below `src`.
pub type Tree = BTreeMap<String, String>;

/// A name can be imported from a name that is imported, but not for ever.
const MOST_HOPS: usize = 8;

pub struct File<'a> {
    pub name: &'a str,
    pub mentions: Mentions<'a>,
}

impl<'a> File<'a> {
    fn is_index(&self) -> bool {
        self.name == "lib.rs" || self.name.ends_with("/mod.rs")
    }

    /// The `use` lines that bring a name into scope.
    fn uses_of(&self, name: &str) -> impl Iterator<Item = &Mention<'a>> {
        let mentions = self.mentions.all.iter();
        mentions.filter(move |mention| mention.name == Some(name))
    }
}

/// The files of a crate, by module.
pub struct Modules<'a> {
    pub files: BTreeMap<Path<'a>, File<'a>>,
}

impl<'a> Modules<'a> {
    /// Reads every file of a tree.
    pub fn of(tree: &'a Tree) -> Self {
        let mut files = BTreeMap::new();
        for (name, source) in tree {
            let mut module: Path = name.trim_end_matches(".rs").split('/').collect();
            module.pop_if(|last| *last == "mod" || name == "lib.rs");
            let mentions = Mentions::of(source, module.clone());
            files.insert(module, File { name, mentions });
        }
        Self { files }
    }

    /// The path of a mention from the crate's root. `None` if it leads elsewhere.
    pub fn absolute(&self, mention: &Mention<'a>) -> Option<Path<'a>> {
        self.absolute_within(mention, MOST_HOPS)
    }

    fn absolute_within(&self, mention: &Mention<'a>, hops: usize) -> Option<Path<'a>> {
        let (&first, rest) = mention.path.split_first()?;
        let scope = &mention.scope[..];
        let child = [scope, &[first]].concat();
        // A single name in the code may be a variable, but is never a module.
        let may_be_module = mention.kind != Kind::Inline || !rest.is_empty();
        let mut path = match first {
            "crate" if may_be_module => Vec::new(),
            "self" if may_be_module => scope.to_vec(),
            "super" => scope[..scope.len().checked_sub(1)?].to_vec(),
            _ if may_be_module && self.files.contains_key(&child) => child,
            _ => {
                let (file, _) = self.file_of(scope)?;
                let mut uses = file.uses_of(first).filter(|found| found.scope == scope);
                self.absolute_within(uses.next()?, hops.checked_sub(1)?)?
            }
        };
        for &segment in rest {
            match segment {
                "super" => _ = path.pop(),
                _ => path.push(segment),
            }
        }
        Some(path)
    }

    /// The file that a path leads into, and what is left of the path there.
    pub fn file_of<'p>(&self, path: &'p [&'a str]) -> Option<(&File<'a>, &'p [&'a str])> {
        (0..=path.len()).rev().find_map(|length| {
            let (module, rest) = path.split_at(length);
            Some((self.files.get(module)?, rest))
        })
    }

    /// The files that define what each file uses outside its tests.
    pub fn graph(&self) -> BTreeMap<&'a str, BTreeSet<&'a str>> {
        let mut graph = BTreeMap::new();
        for (module, file) in &self.files {
            let mut imported = BTreeSet::new();
            for mention in &file.mentions.all {
                let is_reexport = file.is_index() && mention.kind == Kind::PublicUse;
                if !is_reexport
                    && !mention.is_in_test
                    && let Some(path) = self.absolute(mention)
                {
                    self.follow(&path, MOST_HOPS, &mut imported);
                }
            }
            imported.remove(file.name);
            if !self.is_test_module(module) {
                graph.insert(file.name, imported);
            }
        }
        graph
    }

    fn is_test_module(&self, module: &[&str]) -> bool {
        let files = self.files.values();
        let mut tests = files.flat_map(|file| &file.mentions.test_modules);
        tests.any(|test| module.starts_with(test))
    }

    /// Adds the files that define what a path names. A `*` counts as all it could be.
    fn follow(&self, path: &[&'a str], hops: usize, found: &mut BTreeSet<&'a str>) {
        let Some((file, rest)) = self.file_of(path) else {
            return;
        };
        let mut is_defined_here = true;
        if file.is_index()
            && hops > 0
            && let [name, inner @ ..] = rest
        {
            for reexport in &file.mentions.all {
                let is_named = reexport.name == Some(name) && *name != "*";
                let is_glob = reexport.name == Some("*") || *name == "*";
                let may_be_it = is_named || is_glob && reexport.kind == Kind::PublicUse;
                if may_be_it
                    && !reexport.is_in_test
                    && let Some(target) = self.absolute(reexport)
                {
                    self.follow(&[&target, inner].concat(), hops - 1, found);
                    is_defined_here &= !is_named;
                }
            }
        }
        if is_defined_here {
            found.insert(file.name);
        }
    }
}
