//! The page's modules as one script. Each comes after those that it imports.

pub(super) const WORKER: &str = include_str!("script/worker.js");

const BASE: &[&str] = &[
    include_str!("script/dom.js"),
    include_str!("script/notice.js"),
    include_str!("script/work.js"),
];

/// The ways to answer, and the result. They ask the engine by `ask`, wherever that runs.
const EDITOR: &[&str] = &[
    include_str!("script/given.js"),
    include_str!("script/labels.js"),
    include_str!("script/drawing.js"),
    include_str!("script/geometry.js"),
    include_str!("script/editor.js"),
    include_str!("script/canvas.js"),
    include_str!("script/inspector.js"),
    include_str!("script/pointer.js"),
    include_str!("script/keyboard.js"),
    include_str!("script/table.js"),
    include_str!("script/typing.js"),
    include_str!("script/fields.js"),
    include_str!("script/checking.js"),
    include_str!("script/verdict.js"),
    include_str!("script/stepper.js"),
    include_str!("script/tabs.js"),
];

/// With the engine in a worker, the stored work, and files.
pub(super) fn student_script() -> String {
    let before = [
        include_str!("script/engine.js"),
        include_str!("script/storage.js"),
        include_str!("script/earlier.js"),
    ];
    let after = [
        include_str!("script/files.js"),
        include_str!("script/file_list.js"),
        include_str!("script/dropping.js"),
        include_str!("script/download.js"),
        include_str!("script/main.js"),
    ];
    joined([BASE, &before, EDITOR, &after])
}

/// With `review` as the engine, and nothing stored.
pub(crate) fn editor_script() -> String {
    joined([
        BASE,
        &[include_str!("script/served.js")],
        EDITOR,
        &[include_str!("script/in_review.js")],
    ])
}

/// One file can import no other, and a bundler would need Node.js. So the modules share one
/// scope, where their imports are not needed, and no two may declare one name.
fn joined(modules: [&[&str]; 4]) -> String {
    let mut script = String::new();
    for line in modules.concat().iter().flat_map(|module| module.lines()) {
        if !line.starts_with("import ") {
            script.extend([line, "\n"]);
        }
    }
    script
}
