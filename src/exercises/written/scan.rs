//! From plain text to tokens. A symbol of the alphabet is never a sign.

use super::token::{Sign, Token};
use crate::automata::Alphabet;
use crate::exercises::Question;
use crate::notation::comments::{hash_comment, percent_comment, slash_comment};
use crate::notation::prose::is_english_like;
use crate::text::Scanner;
use crate::text::numbering::BULLETS;

/// The longer of two spellings comes first.
const SIGNS: [(Sign, &str); 12] = [
    (Sign::Arrow, "==> => |-- |- → ⟶ ⇒ ⟹ ↦ ⊢ ➔"),
    (Sign::Open('('), "( ⟨ <"),
    (Sign::Open('['), "["),
    (Sign::Open('{'), "{"),
    (Sign::Close, ") ] } ⟩ >"),
    (Sign::Comma, ", ， 、"),
    (Sign::Equals, ":= == ="),
    (Sign::Colon, ": ："),
    (Sign::Cell, "| &"),
    (Sign::Union, "∪"),
    (Sign::Stop, ";"),
    (Sign::Query, "?"),
];
/// Each is a word by itself, with or without spaces round it.
const RELATIONS: [&str; 8] = ["!=", "∈", "∉", "≡", "≢", "≠", "∅", "∩"];
/// What LaTeX's commands are to be taken for. Braces are gone by now, so the argument may
/// follow at once, and the longer of two names comes first.
const COMMANDS: [(&str, Command); 6] = [
    (LABELLED_ARROWS, Command::LabelledArrow),
    (
        "vdash Rightarrow Longrightarrow implies leadsto longmapsto",
        Command::Arrow,
    ),
    ("notin", Command::Text("∉")),
    ("not", Command::Text("not")),
    ("boxed fbox framebox", Command::Text("answer")),
    (
        "widehat hat left right bigl bigr Big big hline underline",
        Command::Silent,
    ),
];
const LABELLED_ARROWS: &str = "xrightarrow xRightarrow xmapsto overset stackrel";
const DASHES: [char; 4] = ['-', '–', '—', '─'];
/// A label or an index is closed within so many bytes.
const LONGEST_GROUP: usize = 60;

#[derive(Clone, Copy)]
enum Command {
    Arrow,
    LabelledArrow,
    Text(&'static str),
    Silent,
}

/// What is written on an arrow such as `-0->` or `\xrightarrow{0}`.
pub(super) fn label_of(arrow: &str) -> Option<&str> {
    let after_start = match arrow.strip_prefix('\\') {
        Some(typed) => (LABELLED_ARROWS.split(' ')).find_map(|name| typed.strip_prefix(name))?,
        None => arrow.strip_prefix(DASHES)?,
    };
    let mut words = after_start.split(|c: char| !c.is_alphanumeric());
    words.find(|word| !word.is_empty())
}

pub(super) struct Scan<'a> {
    pub alphabet: &'a Alphabet,
    /// The given states whose names would be cut apart, such as `{p,q}`. The longest is first.
    long_names: Vec<&'a str>,
}

impl<'a> Scan<'a> {
    pub fn new(question: &'a Question) -> Self {
        let mut scan = Self {
            alphabet: &question.alphabet,
            long_names: Vec::new(),
        };
        let names = question.shown().flat_map(|machine| machine.names.iter());
        let is_cut = |name: &&str| scan.tokens(name, 2).len() > 1;
        let mut long_names: Vec<_> = names.filter(is_cut).take(1000).collect();
        long_names.sort_by_key(|name| std::cmp::Reverse(name.len()));
        scan.long_names = long_names;
        scan
    }

    /// Stops after more than `most`.
    pub fn tokens(&self, text: &str, most: usize) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            let mut scanner = Scanner::new(&text[..start + self.before_comment(line).len()]);
            scanner.jump(start);
            self.skip_bullets(&mut scanner);
            while !scanner.done() && tokens.len() <= most {
                let gap = scanner.eat_whitespace();
                let offset = scanner.cursor();
                if !scanner.done() && (gap.contains('\t') || gap.len() > 1) {
                    tokens.push(Token::new(Sign::Cell, gap, offset));
                }
                if let Some((sign, text)) = self.token(&mut scanner) {
                    tokens.push(Token {
                        is_attached: gap.is_empty(),
                        ..Token::new(sign, text, offset)
                    });
                }
            }
            start += line.len();
            let is_ended = tokens.last().is_none_or(|last| last.sign == Sign::Stop);
            if start < text.len() && !is_ended {
                tokens.push(Token::new(Sign::Stop, "\n", start - 1));
            }
        }
        tokens
    }

    fn is_symbol(&self, sign: &str) -> bool {
        self.alphabet.contains(sign)
    }

    /// A ruling counts as a comment.
    fn before_comment<'t>(&self, line: &'t str) -> &'t str {
        let is_ruling = line.contains("---") && line.chars().all(|c| "-=+|: \r\n".contains(c));
        let starts = [
            hash_comment(line, self.is_symbol("#")),
            percent_comment(line).filter(|_| !self.is_symbol("%")),
            slash_comment(line).filter(|_| !self.is_symbol("/")),
            (is_ruling && !self.is_symbol("-")).then_some(0),
        ];
        &line[..starts.into_iter().flatten().min().unwrap_or(line.len())]
    }

    fn skip_bullets(&self, scanner: &mut Scanner) {
        scanner.eat_whitespace();
        let is_here = |bullet: &&str| scanner.at(*bullet) && !self.is_symbol(bullet.trim_end());
        if let Some(bullet) = BULLETS.into_iter().find(is_here) {
            scanner.eat_if(bullet);
        }
        scanner.eat_whitespace();
        skip_list_label(scanner);
    }

    /// `None` for what prints nothing.
    fn token<'t>(&self, scanner: &mut Scanner<'t>) -> Option<(Sign, &'t str)>
    where
        'a: 't,
    {
        let start = scanner.cursor();
        scanner.peek()?;
        if let Some(name) = self.long_names.iter().find(|name| eat_name(scanner, name)) {
            return Some((Sign::Quoted, name));
        }
        if let Some(inside) = self.quotation(scanner) {
            return Some((Sign::Quoted, inside));
        }
        if let Some(command) = self.command(scanner) {
            return match command {
                Command::Text(text) => Some((Sign::Text, text)),
                Command::Silent => None,
                Command::Arrow | Command::LabelledArrow => Some((Sign::Arrow, scanner.from(start))),
            };
        }
        if let Some(sign) = self.sign(scanner) {
            return Some((sign, scanner.from(start)));
        }
        self.word(scanner);
        Some((Sign::Text, scanner.from(start)))
    }

    fn quotation<'t>(&self, scanner: &mut Scanner<'t>) -> Option<&'t str> {
        let quote = ["\"", "'"].into_iter().find(|quote| scanner.at(*quote))?;
        let (inside, _) = near(&scanner.after()[1..]).split_once(quote)?;
        if self.is_symbol(quote) {
            return None;
        }
        scanner.jump(scanner.cursor() + inside.len() + 2);
        Some(inside)
    }

    fn command(&self, scanner: &mut Scanner) -> Option<Command> {
        let typed = scanner.after().strip_prefix('\\')?;
        let is_typed = |name: &&str| typed.starts_with(name);
        let mut rows = COMMANDS.iter();
        let (name, command) =
            rows.find_map(|(names, command)| Some((names.split(' ').find(is_typed)?, *command)))?;
        scanner.jump(scanner.cursor() + 1 + name.len());
        match command {
            Command::Arrow => eat_index(scanner),
            Command::LabelledArrow => {
                if !eat_group(scanner, '{', '}') {
                    self.eat_symbol(scanner);
                }
                // The arrow that the label is set over.
                if !name.starts_with('x') && !eat_group(scanner, '{', '}') {
                    self.sign(scanner);
                }
            }
            Command::Text(_) | Command::Silent => {}
        }
        Some(command)
    }

    fn eat_symbol(&self, scanner: &mut Scanner) -> bool {
        let symbols = self.alphabet.symbols().iter().map(|symbol| &**symbol);
        let present = symbols
            .chain(["ε", "λ", "eps"])
            .filter(|own| scanner.at(*own));
        let longest = present.max_by_key(|own| own.len());
        longest.is_some_and(|symbol| scanner.eat_if(symbol))
    }

    fn sign(&self, scanner: &mut Scanner) -> Option<Sign> {
        let next = scanner.peek()?;
        if next.is_alphanumeric()
            || self.is_symbol(next.encode_utf8(&mut [0; 4]))
            || is_at_power(scanner)
        {
            return None;
        }
        if RELATIONS.iter().any(|relation| scanner.eat_if(*relation)) {
            return Some(Sign::Text);
        }
        let ends_sentence = scanner.scout(1).is_none_or(char::is_whitespace);
        if ends_sentence && !is_epsilon_here(scanner) && scanner.eat_if(['.', '!', '。']) {
            return Some(Sign::Stop);
        }
        let mut sign = self.eat_dashed_arrow(scanner).then_some(Sign::Arrow);
        for (known, spellings) in SIGNS {
            if sign.is_none() && spellings.split(' ').any(|own| scanner.eat_if(own)) {
                sign = Some(known);
            }
        }
        if sign == Some(Sign::Arrow) {
            eat_index(scanner);
        }
        sign
    }

    /// As in `->`, `--0-->` or `-(a)→`.
    fn eat_dashed_arrow(&self, scanner: &mut Scanner) -> bool {
        let mut ahead = Scanner::new(near(scanner.after()));
        if ahead.eat_while(DASHES).is_empty() {
            return false;
        }
        let is_head = |c: char| ">→⟶".contains(c);
        if !ahead.at(is_head) {
            ahead.eat_while([' ', '(', '[']);
            if !self.eat_symbol(&mut ahead) {
                return false;
            }
            ahead.eat_while([' ', ')', ']']);
            ahead.eat_while(DASHES);
        }
        let is_arrow = ahead.eat_if(is_head);
        if is_arrow {
            scanner.jump(scanner.cursor() + ahead.cursor());
        }
        is_arrow
    }

    /// Takes at least one character.
    fn word(&self, scanner: &mut Scanner) {
        loop {
            let is_power = is_at_power(scanner) && eat_group(scanner, '(', ')');
            if !is_power && matches!(scanner.eat(), Some('^' | '_')) {
                eat_group(scanner, '{', '}');
            }
            let is_at_command = scanner.at('\\') && !self.is_symbol("\\");
            let is_at_space = scanner.peek().is_none_or(char::is_whitespace);
            if is_at_space || is_at_command || self.sign(&mut scanner.clone()).is_some() {
                return;
            }
        }
    }
}

/// The start of a text, so that no search goes through all of it again and again.
fn near(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_GROUP)]
}

/// As in `b. non-members: …`. Without a key after it, the label might be a word.
fn skip_list_label(scanner: &mut Scanner) {
    let mut ahead = *scanner;
    ahead.eat_if('(');
    if ahead.eat_if(char::is_alphanumeric) && ahead.eat_if(['.', ')']) && ahead.eat_if(' ') {
        let (key, _) = near(ahead.after()).split_once(':').unwrap_or_default();
        if key.split([' ', '-', '_']).any(is_english_like) && key.split(' ').count() <= 3 {
            *scanner = ahead;
        }
    }
}

/// JFLAP's `!` is the empty word where it stands alone.
fn is_epsilon_here(scanner: &Scanner) -> bool {
    let before = scanner.before().chars().next_back();
    scanner.at('!') && before.is_none_or(char::is_whitespace)
}

/// As in `(ab)^2`.
fn is_at_power(scanner: &Scanner) -> bool {
    let group = near(scanner.after()).strip_prefix('(');
    let parts = group.and_then(|group| group.split_once(')'));
    parts.is_some_and(|(inside, after)| {
        !inside.contains([',', ' ']) && after.starts_with(|c| "^²³⁴⁵⁶⁷⁸⁹".contains(c))
    })
}

fn eat_group(scanner: &mut Scanner, open: char, close: char) -> bool {
    let rest = near(scanner.after());
    let Some(end) = rest.find(close).filter(|_| rest.starts_with(open)) else {
        return false;
    };
    scanner.jump(scanner.cursor() + end + 1);
    true
}

/// As in `→^a` and `⊢_M`.
fn eat_index(scanner: &mut Scanner) {
    while scanner.eat_if(['^', '_']) {
        if !eat_group(scanner, '{', '}') {
            scanner.eat();
        }
    }
}

/// Takes a name if it comes next, whatever its spaces and underscores.
fn eat_name(scanner: &mut Scanner, name: &str) -> bool {
    let is_loose = |c: char| c == ' ' || c == '_';
    let mut ahead = *scanner;
    for wanted in name.chars().filter(|&c| !is_loose(c)) {
        ahead.eat_if(is_loose);
        if !ahead.eat_if(wanted) {
            return false;
        }
    }
    let goes_on = name.ends_with(char::is_alphanumeric) && ahead.at(char::is_alphanumeric);
    let is_whole = !goes_on && ahead.cursor() > scanner.cursor();
    if is_whole {
        *scanner = ahead;
    }
    is_whole
}
