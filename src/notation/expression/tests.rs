use proptest::prelude::*;

use super::lower::lower;
use super::read::read_tree;
use super::tree::Tree;
use crate::automata::Regex;
use crate::automata::naive::seeded;
use crate::notation::{Context, Conventions, Notes, Plus};
use crate::text::Limits;

fn conventions() -> Conventions<'static> {
    let mut context = Context::new(&Limits::SUBMISSION);
    context.plus = Some(Plus::Repeat);
    Conventions::plain(context)
}

fn tree_of(text: &str) -> Option<Tree> {
    Some(read_tree(text, conventions()).ok()?.0)
}

fn lowered(tree: &Tree, text: &str) -> Regex {
    lower(tree, text, conventions(), &mut Notes::default()).unwrap()
}

#[test]
fn each_node_spans_its_own_text() {
    let text = " (a ∪ ε)^* [bc]{2}";
    let nodes = tree_of(text).unwrap().nodes;
    let spanned: Vec<_> = nodes.iter().map(|node| &text[node.span.range()]).collect();
    let expected = [
        "a",
        "ε",
        "a ∪ ε",
        "(a ∪ ε)",
        "(a ∪ ε)^*",
        "[bc]",
        "[bc]{2}",
        text.trim(),
    ];
    assert_eq!(spanned, expected);
}

fn any_expression() -> impl Strategy<Value = String> {
    let atom = prop::sample::select(vec!["a", "b", "ε", "∅", "[a-c]"]).prop_map(str::to_owned);
    atom.prop_recursive(4, 24, 2, |part| {
        let form = prop::sample::select(vec!["X Y", "X|Y", "(X)", "X*", "X+", "X{2}", "X{0,1}"]);
        (form, part.clone(), part).prop_map(|(form, x, y)| form.replace('X', &x).replace('Y', &y))
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_text_of_a_node_means_what_the_node_does(text in any_expression()) {
        let tree = tree_of(&text).unwrap();
        for (number, node) in tree.nodes.iter().enumerate() {
            let own = &text[node.span.range()];
            let alone = lowered(&tree_of(own).unwrap(), own);
            let up_to_node = Tree { nodes: tree.nodes[..=number].to_vec() };
            prop_assert!(lowered(&up_to_node, &text).0.ends_with(&alone.0));
        }
    }
}
