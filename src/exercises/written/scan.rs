//! From plain text to tokens. A symbol of the alphabet is never a sign.

use super::token::{Sign, Token};
use crate::automata::Alphabet;
use crate::documents::BOX;
use crate::exercises::Question;
use crate::notation::comments::{hash_comment, percent_comment, slash_comment};
use crate::notation::prose::is_english_like;
use crate::notation::signs::arrow_at_start_of;
use crate::notation::words;
use crate::text::Scanner;
use crate::text::numbering::{BULLETS, is_label};

/// So many words and signs are read. An answer has dozens.
pub(super) const MOST_TOKENS: usize = 20_000;
/// A quotation, a label or an index is closed within so many bytes.
const LONGEST_GROUP: usize = 60;
const DASHES: [char; 4] = ['-', '–', '—', '─'];
/// Of two spellings that start alike, the longer comes first.
const SIGNS: [(Sign, &str); 11] = [
    (Sign::Arrow, "|-- |- ⊢"),
    (Sign::Open('('), "( ⟨ <"),
    (Sign::Open('['), "["),
    (Sign::Open('{'), "{"),
    (Sign::Close, ") ] } ⟩ >"),
    (Sign::Comma, ", ， 、"),
    (Sign::Is, ":= == = : ："),
    (Sign::Cell, "| &"),
    (Sign::Box, BOX),
    (Sign::Stop, "; ?"),
    // Each is a word by itself, with or without spaces round it.
    (Sign::Text, "!= ∈ ∉ ≡ ≢ ≠ ∅ ∩ ∪"),
];

pub(super) struct Lexer<'a> {
    pub alphabet: &'a Alphabet,
    /// The given states whose names would be cut apart, such as `{p,q}`. The longest is first.
    long_names: Vec<&'a str>,
    /// Whether an `(a)` that opens a line is an option, and no label.
    has_options: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(question: &'a Question) -> Self {
        let mut lexer = Self {
            alphabet: &question.alphabet,
            long_names: Vec::new(),
            has_options: !question.options.is_empty(),
        };
        let names = question.shown().flat_map(|machine| machine.names.iter());
        let is_cut = |name: &&str| lexer.tokens(name, 2).len() > 1;
        let mut long_names: Vec<_> = names.filter(is_cut).take(1000).collect();
        long_names.sort_by_key(|name| std::cmp::Reverse(name.len()));
        lexer.long_names = long_names;
        lexer
    }

    /// Stops after more than `most` tokens.
    pub fn tokens(&self, text: &str, most: usize) -> Vec<Token> {
        let is_list = text.lines().filter_map(item_label).nth(1).is_some();
        let mut tokens = Vec::new();
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            if tokens.len() > most {
                break;
            }
            if tokens
                .last()
                .is_some_and(|last: &Token| last.sign != Sign::Stop)
            {
                tokens.push(Token::new(Sign::Stop, "\n", start - 1));
            }
            let mut scanner = Scanner::new(&text[..start + self.before_comment(line).len()]);
            scanner.jump(start);
            self.skip_bullet_and_label(&mut scanner, is_list);
            self.add_line(scanner, &mut tokens, most);
            start += line.len();
        }
        tokens
    }

    fn add_line<'t>(&self, mut scanner: Scanner<'t>, tokens: &mut Vec<Token>, most: usize)
    where
        'a: 't,
    {
        while tokens.len() <= most {
            let gap = scanner.eat_whitespace();
            let offset = scanner.cursor();
            if scanner.done() {
                return;
            }
            let (sign, text) = self.token(&mut scanner);
            // Spaces that align columns, and not those that pad a sign.
            let starts_item = matches!(sign, Sign::Text | Sign::Quoted | Sign::Open(_));
            let ends_item =
                |last: &Token| matches!(last.sign, Sign::Text | Sign::Quoted | Sign::Close);
            if (gap.contains('\t') || gap.len() > 1)
                && starts_item
                && tokens.last().is_some_and(ends_item)
            {
                tokens.push(Token::new(Sign::Cell, gap, offset));
            }
            tokens.push(Token::new(sign, text, offset));
        }
    }

    /// A ruling counts as a comment.
    fn before_comment<'t>(&self, line: &'t str) -> &'t str {
        let is_symbol = |sign| self.alphabet.contains(sign);
        let is_ruling = line.contains("---") && line.chars().all(|c| "-=+|: \r\n".contains(c));
        let hash = match is_symbol("#") {
            true => hash_before_prose(line),
            false => hash_comment(line, false),
        };
        let starts = [
            hash,
            percent_comment(line).filter(|_| !is_symbol("%")),
            slash_comment(line).filter(|_| !is_symbol("/")),
            (is_ruling && !is_symbol("-")).then_some(0),
        ];
        &line[..starts.into_iter().flatten().min().unwrap_or(line.len())]
    }

    /// Outside a list, the `1.` that opens a line may be a word.
    fn skip_bullet_and_label(&self, scanner: &mut Scanner, is_list: bool) {
        scanner.eat_whitespace();
        let is_bullet =
            |bullet: &&str| scanner.at(*bullet) && !self.alphabet.contains(bullet.trim_end());
        if let Some(bullet) = BULLETS.into_iter().find(is_bullet) {
            scanner.eat_if(bullet);
        }
        if let Some(label) = item_label(scanner.after())
            && !self.has_options
            && (is_list || words::spell(label, self.alphabet).is_none())
        {
            scanner.eat_until(' ');
        }
    }

    fn token<'t>(&self, scanner: &mut Scanner<'t>) -> (Sign, &'t str)
    where
        'a: 't,
    {
        let start = scanner.cursor();
        if let Some(name) = self.long_names.iter().find(|name| eat_name(scanner, name)) {
            return (Sign::Quoted, name);
        }
        if let Some(token) = self.quotation(scanner).or_else(|| self.sign(scanner)) {
            return token;
        }
        loop {
            let is_power = is_at_power(scanner) && eat_group(scanner, '(', ')');
            if !is_power && matches!(scanner.eat(), Some('^' | '_')) {
                eat_group(scanner, '{', '}');
            }
            let is_at_space = scanner.peek().is_none_or(char::is_whitespace);
            if is_at_space || self.sign(&mut scanner.clone()).is_some() {
                return (Sign::Text, scanner.from(start));
            }
        }
    }

    fn quotation<'t>(&self, scanner: &mut Scanner<'t>) -> Option<(Sign, &'t str)> {
        let is_quote = |quote: &&str| scanner.at(*quote) && !self.alphabet.contains(quote);
        let quote = ["\"", "'"].into_iter().find(is_quote)?;
        let (inside, _) = near(&scanner.after()[1..]).split_once(quote)?;
        scanner.jump(scanner.cursor() + inside.len() + 2);
        Some((Sign::Quoted, inside))
    }

    fn sign<'t>(&self, scanner: &mut Scanner<'t>) -> Option<(Sign, &'t str)> {
        let (start, next) = (scanner.cursor(), scanner.peek()?);
        let is_symbol = self.alphabet.contains(next.encode_utf8(&mut [0; 4]));
        if next.is_alphanumeric() || is_symbol || is_at_power(scanner) {
            return None;
        }
        if scanner.scout(1).is_none_or(char::is_whitespace) && scanner.eat_if(['.', '。']) {
            return Some((Sign::Stop, "."));
        }
        if let Some(label) = eat_arrow(scanner) {
            return Some((Sign::Arrow, label));
        }
        let mut eats_one = |spellings: &str| spellings.split(' ').any(|own| scanner.eat_if(own));
        let (sign, _) = SIGNS
            .into_iter()
            .find(|(_, spellings)| eats_one(spellings))?;
        if sign != Sign::Arrow {
            return Some((sign, scanner.from(start)));
        }
        // As in `⊢_M`.
        if scanner.eat_if('_') {
            scanner.eat();
        }
        Some((sign, ""))
    }
}

/// Where `#` is a symbol, it starts a comment only before a word of English.
fn hash_before_prose(line: &str) -> Option<usize> {
    let is_before_prose = |&at: &usize| {
        let next = near(&line[at + 1..])
            .split_whitespace()
            .next()
            .unwrap_or_default();
        (at == 0 || line[..at].ends_with(' ')) && next.split('-').any(is_english_like)
    };
    line.match_indices('#')
        .map(|(at, _)| at)
        .find(is_before_prose)
}

/// The `2` of a line that opens with `2.` or `2)`, and goes on.
fn item_label(line: &str) -> Option<&str> {
    let (first, _) = line.trim().split_once(' ')?;
    let label = first.strip_suffix(['.', ')'])?.trim_start_matches('(');
    (is_label(label) && !label.starts_with('0')).then_some(label)
}

/// Takes an arrow such as `→`, `--0-->` or `-(a)→`, and returns its label.
fn eat_arrow<'t>(scanner: &mut Scanner<'t>) -> Option<&'t str> {
    let mut ahead = Scanner::new(near(scanner.after()));
    let mut label = "";
    if let Some(length) = arrow_at_start_of(ahead.after()) {
        ahead.jump(length);
    } else {
        ahead.eat_if(DASHES).then_some(())?;
        ahead.eat_while(|c: char| DASHES.contains(&c) || " ([".contains(c));
        label = ahead.eat_while(char::is_alphanumeric);
        ahead.eat_while(|c: char| DASHES.contains(&c) || " )]".contains(c));
        ahead.eat_if(['>', '→', '⟶']).then_some(())?;
    }
    scanner.jump(scanner.cursor() + ahead.cursor());
    Some(label)
}

/// The start of a text, so that no search goes through all of it again and again.
fn near(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_GROUP)]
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
    let end = rest.find(close).filter(|_| rest.starts_with(open));
    end.inspect(|end| scanner.jump(scanner.cursor() + end + 1))
        .is_some()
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
