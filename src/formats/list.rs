//! The table of formats, and the choice among them.

use super::format::{Clues, Format, Input, Parts, Reader, Sureness, Writer, one_part};
use super::{
    automatarium, cs241, designer, dot, drawn, flaci, gambatools, grammar, jflap, mata, mermaid,
    native, noam, python, regex, svg, table, tikz, tock, tuple, typst, uc_davis,
};
use crate::automata::Budget;
use crate::machine::{Machine, Unwritable, diagram};
use crate::notation::Context;
use crate::text::decode::{not_an_automaton, straighten_quotes, with_usual_signs};
use crate::text::file_name::{extension, is_plain_text};
use crate::text::latex::as_plain_lines;
use crate::text::{Choice, Code, Finding, Piece, yaml};

/// Of two formats that are equally sure, the one that the extension names wins, and then
/// the earlier. Those that can be certain come first, so that a large file need not be
/// searched by the others.
static FORMATS: &[Format] = &[
    Format {
        name: "svg",
        about: Some("A picture"),
        extensions: &[],
        reader: Some(Reader {
            sureness: svg::sureness,
            input: Input::Text(svg::without_prolog),
            read: svg::read,
        }),
        writer: Some(|machine, _| Ok(one_part(diagram::standalone_svg(machine)))),
    },
    Format {
        name: "jff",
        about: Some("JFLAP 7"),
        extensions: &["jff", "jflap", "xml"],
        reader: Some(Reader {
            sureness: jflap::sureness,
            // XML allows nothing before its declaration, not even a blank line.
            input: Input::Text(|text| text.trim_start().into()),
            read: jflap::read,
        }),
        writer: Some(|machine, _| Ok(one_part(jflap::write(machine)?))),
    },
    Format {
        name: "mata",
        about: Some("Mata's explicit format"),
        extensions: &["mata"],
        reader: Some(Reader {
            sureness: mata::sureness,
            input: Input::Text(straighten_quotes),
            read: mata::read,
        }),
        writer: Some(|machine, _| mata::write(machine)),
    },
    Format {
        name: "mermaid",
        about: Some("A Mermaid flowchart"),
        extensions: &["mmd", "mermaid"],
        reader: Some(Reader {
            sureness: mermaid::sureness,
            input: Input::Text(straighten_quotes),
            read: mermaid::read,
        }),
        writer: Some(|machine, _| Ok(one_part(mermaid::write(machine)?))),
    },
    Format {
        name: "dot",
        about: Some("Graphviz"),
        extensions: &["dot", "gv"],
        reader: Some(Reader {
            sureness: dot::sureness,
            input: Input::Text(straighten_quotes),
            read: dot::read,
        }),
        writer: Some(|machine, _| Ok(one_part(dot::write(machine)?))),
    },
    Format::only_read(
        "designer-latex",
        designer::latex::sureness,
        Input::InDocument,
        designer::latex::read,
    ),
    Format::only_read(
        "designer-json",
        designer::json::sureness,
        Input::Text(yaml::tidy_answer),
        designer::json::read,
    ),
    Format::only_read(
        "flaci",
        flaci::sureness,
        Input::Text(yaml::tidy_answer),
        flaci::read,
    ),
    Format {
        extensions: &["ao", "aom"],
        ..Format::only_read(
            "automatarium",
            automatarium::sureness,
            Input::Text(yaml::tidy_answer),
            automatarium::read,
        )
    },
    Format::only_read(
        "automata-lib",
        python::sureness,
        Input::Text(straighten_quotes),
        python::read,
    ),
    Format::only_read(
        "uc-davis",
        uc_davis::sureness,
        Input::Text(straighten_quotes),
        uc_davis::read,
    ),
    Format::only_read(
        "cs241",
        cs241::sureness,
        Input::Text(straighten_quotes),
        cs241::read,
    ),
    Format::only_read(
        "noam",
        noam::sureness,
        Input::Text(straighten_quotes),
        noam::read,
    ),
    Format::only_read(
        "tock",
        tock::sureness,
        Input::Text(tock::in_usual_marks),
        table::read,
    ),
    Format::only_read(
        "gambatools",
        gambatools::sureness,
        Input::Text(straighten_quotes),
        gambatools::read,
    ),
    Format::only_read(
        "tuple",
        tuple::sureness,
        Input::Text(as_plain_lines),
        tuple::read,
    ),
    Format::only_read(
        "grammar",
        grammar::sureness,
        Input::Text(grammar::as_plain_rules),
        grammar::read,
    ),
    Format {
        name: "yaml",
        about: None,
        extensions: &["yaml", "yml", "json"],
        reader: Some(Reader {
            sureness: native::sureness,
            input: Input::Text(yaml::tidy_answer),
            read: native::read,
        }),
        writer: Some(|machine, _| Ok(one_part(native::write_yaml(machine)))),
    },
    Format {
        name: "json",
        about: None,
        extensions: &[],
        // JSON is YAML, so the row above reads it.
        reader: None,
        writer: Some(|machine, _| Ok(one_part(native::write_json(machine)))),
    },
    Format {
        name: "table",
        about: Some("A transition table"),
        extensions: &["table", "csv", "tsv", "dfa", "nfa"],
        reader: Some(Reader {
            sureness: table::sureness,
            input: Input::Text(with_usual_signs),
            read: table::read,
        }),
        writer: Some(|machine, _| Ok(one_part(table::write(machine)?))),
    },
    Format {
        name: "tikz",
        about: Some("A LaTeX document with a TikZ picture"),
        extensions: &["tex", "tikz"],
        reader: Some(Reader {
            sureness: tikz::sureness,
            input: Input::InDocument,
            read: tikz::read,
        }),
        writer: Some(|machine, _| Ok(one_part(tikz::write(machine)?))),
    },
    Format {
        name: "regex",
        about: None,
        extensions: &["regex", "re", "regexp"],
        reader: Some(EXPRESSION),
        writer: Some(|machine, budget| Ok(one_part(regex::write(machine, budget)?))),
    },
    Format {
        name: "typst",
        about: Some("A Typst document, drawn by the package finite"),
        extensions: &["typ"],
        reader: Some(Reader {
            // Its calls are found by the scan of a document.
            sureness: |_| Sureness::No,
            input: Input::InDocument,
            read: typst::read,
        }),
        writer: Some(|machine, _| Ok(one_part(typst::write(machine)))),
    },
    // Its graph is found by the scan of a document.
    Format::only_read("drawn", |_| Sureness::No, Input::InDocument, drawn::read),
];

const EXPRESSION: Reader = Reader {
    sureness: regex::sureness,
    input: Input::Text(with_usual_signs),
    read: regex::read,
};

/// The machine in a piece that is known to be a regular expression.
pub(crate) fn read_expression(piece: &Piece, context: Context) -> Result<Machine, Finding> {
    EXPRESSION.machine_in(piece, context)
}

/// Whether no other format takes a piece for its own.
pub(crate) fn is_expression(piece: &Piece) -> bool {
    recognise(piece).map_or(true, |format| format.name == "regex")
}

/// The reader of a format that has said that a piece is its own.
#[derive(Clone, Copy)]
pub(crate) struct Recognised {
    reader: &'static Reader,
    sureness: Sureness,
    /// The format's.
    pub name: &'static str,
}

impl Recognised {
    /// Whether such a file is a document, from which the pieces to read must first be cut.
    pub fn is_document(&self) -> bool {
        matches!(self.reader.input, Input::InDocument)
    }

    /// Whether the text has one of the format's keywords, which prose would not.
    pub fn has_keyword(&self) -> bool {
        self.sureness >= Sureness::Strong
    }

    /// Whether the text opens as only this format does.
    pub fn is_certain(&self) -> bool {
        self.sureness == Sureness::Certain
    }

    /// The machine in the piece, with every finding at its line of the file.
    pub fn read(&self, piece: &Piece, context: Context) -> Result<Machine, Finding> {
        self.reader.machine_in(piece, context)
    }
}

/// The format that is surest of a piece. The content decides, and the
/// extension is evidence.
pub(crate) fn recognise(piece: &Piece) -> Result<Recognised, Finding> {
    let file_name = &piece.source.name;
    let named = named_by_extension(file_name);
    let lines = piece.text().lines().map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first_line) = lines.next() else {
        return Err(Finding::error(Code::Empty, "the file is empty"));
    };
    let mut clues = Clues {
        text: piece.text(),
        file_name,
        first_line,
        has_more_lines: lines.next().is_some(),
        has_own_extension: false,
        has_known_extension: named.is_some(),
    };
    let mut surest = None;
    let mut best_claim = (Sureness::No, false);
    for format in FORMATS {
        let Some(reader) = &format.reader else {
            continue;
        };
        clues.has_own_extension = named.is_some_and(|named| std::ptr::eq(named, format));
        let mut sureness = match piece.format {
            Some(name) if name == format.name => Sureness::Certain,
            Some(_) => Sureness::No,
            None => (reader.sureness)(&clues),
        };
        if clues.has_own_extension {
            sureness = sureness.max(Sureness::Named);
        }
        if (sureness, clues.has_own_extension) > best_claim {
            best_claim = (sureness, clues.has_own_extension);
            surest = Some(Recognised {
                reader,
                sureness,
                name: format.name,
            });
        }
        if sureness == Sureness::Certain {
            break;
        }
    }
    surest.ok_or_else(|| not_an_automaton("text in no format that nerode knows"))
}

/// By the last extension that names one, since editors add their own:
/// `q1.yaml.txt` is YAML.
fn named_by_extension(file_name: &str) -> Option<&'static Format> {
    let (_, extensions) = file_name.split_once('.')?;
    extensions.rsplit('.').find_map(with_extension)
}

fn with_extension(extension: &str) -> Option<&'static Format> {
    let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
    FORMATS
        .iter()
        .find(|format| format.extensions.iter().any(is_it))
}

/// Whether a file's extension is that of a format, or of plain text.
pub(crate) fn has_machine_extension(file_name: &str) -> bool {
    with_extension(extension(file_name)).is_some() || is_plain_text(file_name)
}

/// `q1.dfa.yaml.txt` is `q1`, but `q1.2.jff` is `q1.2`.
pub(crate) fn without_extensions(file_name: &str) -> &str {
    let mut stem = file_name;
    while let Some((rest, last)) = stem.rsplit_once('.') {
        let is_outermost = stem.len() == file_name.len();
        let is_word = extension(stem).len() > 1 && last.starts_with(char::is_alphabetic);
        let is_extension = is_outermost && is_word || has_machine_extension(stem);
        if rest.is_empty() || !is_extension {
            break;
        }
        stem = rest;
    }
    stem
}

/// These are written, but cannot hold a transducer.
const FOR_LANGUAGES_ONLY: [&str; 2] = ["mata", "regex"];

/// A format that can be written.
#[derive(Clone, Copy)]
pub(crate) struct Writable {
    format: &'static Format,
    writer: Writer,
}

impl Writable {
    /// The machine as a file in this format.
    pub fn write(self, machine: &Machine, budget: Budget) -> Result<Parts<'_>, Unwritable> {
        if machine.writes.is_some() && FOR_LANGUAGES_ONLY.contains(&self.format.name) {
            return Err(Unwritable::Transducer);
        }
        (self.writer)(machine, budget)
    }
}

impl Choice for Writable {
    fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().filter_map(|format| {
            Some(Self {
                format,
                writer: format.writer?,
            })
        })
    }

    fn name(self) -> &'static str {
        self.format.name
    }

    fn about(self) -> Option<&'static str> {
        self.format.about
    }
}
