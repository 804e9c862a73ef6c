//! The commands that are known to print a character, or nothing.

/// Where several commands print one character, the first is the one that is written.
const CHARACTERS: &[(&str, char)] = &[
    ("varepsilon", 'ε'),
    ("epsilon", 'ε'),
    ("textepsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("delta", 'δ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("setminus", '-'),
    ("backslash", '-'),
    ("rightarrow", '→'),
    ("to", '→'),
    ("equiv", '≡'),
    ("cup", '∪'),
    ("mid", '|'),
    ("ast", '*'),
    ("ldots", '…'),
    ("dots", '…'),
    ("prime", '\''),
    ("lbrace", '{'),
    ("rbrace", '}'),
    ("Delta", 'Δ'),
    ("sigma", 'σ'),
    ("sum", 'Σ'),
    ("phi", 'ϕ'),
    ("varphi", 'φ'),
    ("Phi", 'Φ'),
    ("in", '∈'),
    ("cap", '∩'),
    ("vee", '∨'),
    ("lor", '∨'),
    ("vert", '|'),
    ("star", '⋆'),
    ("cdot", '·'),
    ("circ", '∘'),
    ("cdots", '…'),
    ("neg", '¬'),
    ("lnot", '¬'),
    ("neq", '≠'),
    ("ne", '≠'),
    ("times", '×'),
    ("mapsto", '↦'),
    ("longrightarrow", '→'),
    ("langle", '⟨'),
    ("rangle", '⟩'),
    ("complement", '∁'),
];

/// Each also stands in `\text…`, `\math…` and `\…family`.
const FONTS: [&str; 8] = ["tt", "bf", "it", "rm", "sf", "sc", "sl", "normal"];

const STYLING: &[&str] = &[
    "text",
    "mbox",
    "hbox",
    "emph",
    "em",
    "ensuremath",
    "boldsymbol",
    "bm",
    "tiny",
    "scriptsize",
    "footnotesize",
    "small",
    "normalsize",
    "large",
    "Large",
    "LARGE",
    "huge",
    "Huge",
    "scriptstyle",
    "textstyle",
    "displaystyle",
    "bfseries",
    "itshape",
    "centering",
    "strut",
    "substack",
    "left",
    "right",
    "xspace",
    "relax",
    "boldmath",
    "boxed",
    "fbox",
];

/// What a command prints, if it is one character.
pub(crate) fn character_of(command: &str) -> Option<char> {
    let found = CHARACTERS.iter().find(|(name, _)| *name == command);
    found.map(|&(_, character)| character)
}

/// The command that prints a character.
pub(super) fn command_for(character: char) -> Option<&'static str> {
    let found = CHARACTERS.iter().find(|(_, known)| *known == character);
    found.map(|&(name, _)| name)
}

/// Whether a command changes only how text looks.
pub(crate) fn is_styling(command: &str) -> bool {
    let font = (command.strip_prefix("text"))
        .or(command.strip_prefix("math"))
        .or(command.strip_suffix("family"))
        .unwrap_or(command);
    FONTS.contains(&font) || STYLING.contains(&command)
}
