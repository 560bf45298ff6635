//! The characters that a word processor or a web page substitutes for ASCII ones.

pub(super) const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];

/// The ASCII character that the author typed.
pub(super) fn plain(sign: char) -> char {
    match sign {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
        '\u{2010}'..='\u{2013}' | '\u{2212}' => '-',
        '‘' | '’' => '\'',
        _ => sign,
    }
}

/// Whether it takes no room: a form feed, a zero-width space or a byte-order mark.
pub(super) fn is_invisible(sign: char) -> bool {
    matches!(sign, '\u{c}' | '\u{200b}' | '\u{feff}')
}
