//! Rust source as words and signs, without its comments and literals.

/// Each word, each `::`, and each other sign by itself.
pub fn tokens(source: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while let Some(first) = rest.chars().next() {
        if let Some(after) = after_comment(rest).or_else(|| after_literal(rest)) {
            rest = after.trim_start();
            continue;
        }
        let length = if is_word(rest) {
            rest.find(|c| !is_in_word(c)).unwrap_or(rest.len())
        } else if rest.starts_with("::") {
            2
        } else {
            first.len_utf8()
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}

/// Whether a token is a name, a keyword or a number.
pub fn is_word(token: &str) -> bool {
    token.starts_with(is_in_word)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn after_comment(text: &str) -> Option<&str> {
    if text.starts_with("//") {
        return Some(text.split_once('\n').map_or("", |(_, after)| after));
    }
    let mut rest = text.strip_prefix("/*")?;
    while !rest.starts_with("*/") {
        // Block comments nest.
        let nested = if rest.starts_with("/*") {
            after_comment(rest)
        } else {
            None
        };
        rest = nested.or(after_character(rest))?;
    }
    rest.strip_prefix("*/")
}

fn after_literal(text: &str) -> Option<&str> {
    let text = text.strip_prefix(['b', 'c']).unwrap_or(text);
    if let Some(raw) = text.strip_prefix('r') {
        let quoted = raw.trim_start_matches('#');
        let closing = format!("\"{}", raw.strip_suffix(quoted)?);
        let (_, after) = quoted.strip_prefix('"')?.split_once(&closing)?;
        return Some(after);
    }
    if let Some(inside) = text.strip_prefix('"') {
        return after_closing('"', inside);
    }
    let inside = text.strip_prefix('\'')?;
    let closes_at_once = after_character(inside)?.starts_with('\'');
    let is_lifetime = !inside.starts_with('\\') && !closes_at_once;
    if is_lifetime {
        None
    } else {
        after_closing('\'', inside)
    }
}

fn after_closing(quote: char, inside: &str) -> Option<&str> {
    let mut characters = inside.chars();
    loop {
        match characters.next()? {
            '\\' => _ = characters.next(),
            c if c == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}

fn after_character(text: &str) -> Option<&str> {
    text.strip_prefix(|_| true)
}
