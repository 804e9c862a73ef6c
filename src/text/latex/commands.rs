//! What each of LaTeX's own commands prints. In each list, the names stand between spaces.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::numbering::is_among;

/// Of the commands for one character, the first is the one that is written.
const CHARACTERS: &[(&str, char)] = &[
    ("varepsilon epsilon textepsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma sum", 'Σ'),
    ("emptyset varnothing", '∅'),
    ("delta", 'δ'),
    ("Delta", 'Δ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("sigma", 'σ'),
    ("phi", 'ϕ'),
    ("varphi", 'φ'),
    ("Phi", 'Φ'),
    ("setminus backslash", '-'),
    ("textbackslash", '\\'),
    ("rightarrow to longrightarrow", '→'),
    ("leftarrow gets", '←'),
    ("leftrightarrow", '↔'),
    ("Rightarrow Longrightarrow implies", '⇒'),
    ("mapsto longmapsto", '↦'),
    ("vdash", '⊢'),
    ("equiv", '≡'),
    ("neq ne", '≠'),
    ("in", '∈'),
    ("notin", '∉'),
    ("cup", '∪'),
    ("cap", '∩'),
    ("vee lor", '∨'),
    ("neg lnot", '¬'),
    ("complement", '∁'),
    ("mid vert textbar", '|'),
    ("ast textasteriskcentered", '*'),
    ("star", '⋆'),
    ("cdot", '·'),
    ("circ", '∘'),
    ("times", '×'),
    ("ldots dots cdots", '…'),
    ("prime", '\''),
    ("colon", ':'),
    ("textsuperscript textasciicircum ^", '^'),
    ("textsubscript _", '_'),
    ("lbrace {", '{'),
    ("rbrace }", '}'),
    ("langle", '⟨'),
    ("rangle", '⟩'),
    ("#", '#'),
    ("$", '$'),
    ("%", '%'),
    ("&", '&'),
    ("quad qquad space enspace thinspace textbullet , ; :", ' '),
];
/// Each also stands in `\text…`, `\math…` and `\…family`.
const FONTS: &str = "tt bf it rm sf sc sl normal";
const STYLING: &str = "text mbox hbox emph em ensuremath boldsymbol bm tiny scriptsize \
    footnotesize small normalsize large Large LARGE huge Huge scriptstyle textstyle displaystyle \
    bfseries itshape centering strut substack left right xspace relax boldmath boxed fbox";
/// Commands and environments by the number of their arguments that are not printed.
const SILENT: [&str; 4] = [
    "noindent indent hfill vfill hfil hrule hrulefill hline toprule midrule bottomrule endhead \
     nobreak maketitle tableofcontents raggedright raggedleft qed qedhere hskip vskip labelsep \
     protect ignorespaces unskip leavevmode null underline uline begingroup endgroup item \
     makeatletter makeatother global today makebox framebox mdseries upshape selectfont appendix \
     shortstack makecell centerline hl subfloat big Big bigl bigr matrix smallmatrix / - ! ( ) [ ]",
    "vspace hspace color textcolor colorbox pagestyle thispagestyle usepackage documentclass \
     usetikzlibrary title author date ref cref Cref eqref autoref pageref cite footnote parbox \
     scalebox raisebox rotatebox phantom hphantom vphantom rowcolor cellcolor cline cmidrule \
     hhline url href lhead chead rhead lfoot cfoot rfoot minipage subfigure subtable multicols \
     tabular longtable array adjustbox spacing tikzset label",
    "setlength addtolength rule resizebox extramarks markboth multicolumn multirow fcolorbox \
     fontsize adjustwidth wrapfigure tabularx tabular*",
    "addcontentsline definecolor",
];
const BREAKS: &str = "\\ par break newline linebreak newpage clearpage pagebreak bigskip medskip \
    smallskip tabularnewline atop";

#[derive(Clone, Copy)]
pub(crate) enum Effect {
    Prints(char),
    /// It prints nothing, and nor do so many arguments.
    Hides(usize),
    BreaksLine,
    Unknown,
}

/// Every command of a document is looked up here.
static EFFECTS: LazyLock<HashMap<&str, Effect>> = LazyLock::new(|| {
    let silent = (0..)
        .zip(SILENT)
        .map(|(arguments, names)| (names, Effect::Hides(arguments)));
    let characters = CHARACTERS
        .iter()
        .map(|&(names, character)| (names, Effect::Prints(character)));
    let rows = silent
        .chain([(BREAKS, Effect::BreaksLine)])
        .chain(characters.rev());
    rows.flat_map(|(names, effect)| names.split(' ').map(move |name| (name, effect)))
        .collect()
});

/// That of a command, or of the start of an environment.
pub(crate) fn effect_of(name: &str) -> Effect {
    match EFFECTS.get(name) {
        Some(&effect) => effect,
        None if name == " " || name == "\n" => Effect::Prints(' '),
        None if is_styling(name) => Effect::Hides(0),
        None => Effect::Unknown,
    }
}

/// What a command prints, if it is one character.
pub(crate) fn character_of(command: &str) -> Option<char> {
    match EFFECTS.get(command)? {
        &Effect::Prints(character) => Some(character),
        _ => None,
    }
}

/// The command that prints a character.
pub(crate) fn command_for(character: char) -> Option<&'static str> {
    let (names, _) = CHARACTERS.iter().find(|(_, known)| *known == character)?;
    names.split(' ').next()
}

/// Whether a command changes only how text looks.
pub(crate) fn is_styling(command: &str) -> bool {
    let font = (command.strip_prefix("text"))
        .or(command.strip_prefix("math"))
        .or(command.strip_suffix("family"))
        .unwrap_or(command);
    is_among(font, FONTS) || is_among(command, STYLING)
}
