//! What LaTeX's own commands print in text, as far as headings and answers need it.

use crate::text::Scanner;
use crate::text::latex::{ScanLatex, character_of, is_styling};
use crate::text::numbering::is_among;

/// Commands and environments, between spaces, by the number of their arguments that are
/// not printed.
const SILENT: [&str; 4] = [
    "noindent indent hfill vfill hfil hrule hrulefill hline toprule midrule bottomrule nobreak \
     maketitle tableofcontents raggedright raggedleft qed qedhere hskip vskip labelsep protect \
     ignorespaces unskip leavevmode null underline uline begingroup endgroup makeatletter \
     makeatother global today makebox framebox mdseries upshape selectfont appendix / -",
    "vspace hspace color textcolor colorbox pagestyle thispagestyle usepackage documentclass \
     usetikzlibrary title author date ref cref Cref eqref autoref pageref cite footnote parbox \
     scalebox raisebox rotatebox phantom hphantom vphantom rowcolor cellcolor cline url href \
     lhead chead rhead lfoot cfoot rfoot minipage subfigure subtable multicols tabular longtable \
     array adjustbox spacing tikzset label",
    "setlength addtolength rule resizebox extramarks markboth multicolumn multirow fcolorbox \
     fontsize adjustwidth wrapfigure tabularx tabular*",
    "addcontentsline definecolor",
];
const BREAKS: &str = "\\ par newline linebreak newpage clearpage pagebreak bigskip medskip \
    smallskip tabularnewline";
const SPACES: &str = "quad qquad space enspace thinspace , ; : ! \n";
const SIGNS: [(&str, &str); 8] = [
    ("textbar", "|"),
    ("textasteriskcentered", "*"),
    ("textsuperscript", "^"),
    ("textasciicircum", "^"),
    ("^", "^"),
    ("textsubscript", "_"),
    ("textbullet", " "),
    ("textbackslash", "\\"),
];
/// So much of a title is read.
const LONGEST_TITLE: usize = 400;

pub(super) enum Effect {
    Prints(String),
    /// It prints nothing, and nor do so many arguments.
    Hides(usize),
    BreaksLine,
    Unknown,
}

/// That of a command, or of the start of an environment.
pub(super) fn effect_of(name: &str) -> Effect {
    if let Some(arguments) = SILENT.iter().position(|names| is_among(name, names)) {
        Effect::Hides(arguments)
    } else if is_styling(name) {
        Effect::Hides(0)
    } else if is_among(name, BREAKS) {
        Effect::BreaksLine
    } else if name == " " || is_among(name, SPACES) {
        Effect::Prints(" ".to_owned())
    } else if let Some((_, sign)) = SIGNS.iter().find(|(known, _)| *known == name) {
        Effect::Prints((*sign).to_owned())
    } else if matches!(name, "#" | "$" | "%" | "&" | "_" | "{" | "}") {
        Effect::Prints(name.to_owned())
    } else {
        character_of(name).map_or(Effect::Unknown, |sign| Effect::Prints(sign.into()))
    }
}

/// The words of a title or a label. What is not understood is left out.
pub(super) fn words_of(latex: &str) -> String {
    let mut scanner = Scanner::new(&latex[..latex.floor_char_boundary(LONGEST_TITLE)]);
    let mut words = String::new();
    while let Some(c) = scanner.peek() {
        if c != '\\' {
            scanner.eat();
            match c {
                '{' | '}' | '$' => {}
                '~' => words.push(' '),
                _ => words.push(c),
            }
            continue;
        }
        match effect_of(scanner.command().unwrap_or_default()) {
            Effect::Prints(text) => words += &text,
            Effect::Hides(arguments) => {
                for _ in 0..arguments {
                    let _ = scanner.group();
                }
                // `\hfill` parts two words, but `\textbf` does not.
                if arguments == 0 && !scanner.at('{') {
                    words.push(' ');
                }
            }
            Effect::BreaksLine | Effect::Unknown => words.push(' '),
        }
    }
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}
