//! Unicode normal forms, from the browser where there is one.

#[cfg(target_arch = "wasm32")]
fn normalize(text: &str, compatible: bool) -> String {
    js_sys::JsString::from(text).normalize(if compatible { "NFKC" } else { "NFC" }).into()
}

#[cfg(not(target_arch = "wasm32"))]
fn normalize(text: &str, compatible: bool) -> String {
    use unicode_normalization::UnicodeNormalization;
    if compatible { text.nfkc().collect() } else { text.nfc().collect() }
}

/// Accents joined to their letters.
pub(crate) fn composed(text: &str) -> String {
    // Nothing below the combining accents ever changes, and a call into the browser is slow.
    if text.chars().all(|c| c < '\u{300}') { text.to_owned() } else { normalize(text, false) }
}

/// As [`composed`], and with styled, wide, subscript and ligature forms as plain characters.
pub(crate) fn plain(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { normalize(text, true) }
}

pub(crate) fn is_combining(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{1ab0}'..='\u{1aff}' | '\u{1dc0}'..='\u{1dff}' | '\u{20d0}'..='\u{20ff}' | '\u{3099}' | '\u{309a}')
}

/// Characters that take no room, and come along with pasted text.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
