//! A problem as the part of an address after `#`: plain keys, or `z=1.` and the same keys deflated.

use crate::Problem;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use kleene_core::{Error, Result, limits};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const VERSION: u32 = 1;
/// Mail and chat programs start to break links at about this length.
const LONGEST_PLAIN: usize = 1500;
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'(')
    .remove(b')')
    .remove(b'*')
    .remove(b'+')
    .remove(b',')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b':');

fn plain(problem: &Problem) -> String {
    const FIRST: [&str; 4] = ["example", "op", "a", "b"];
    let leading = FIRST.into_iter().filter_map(|key| Some((key, problem.get(key)?)));
    let entries = leading.chain(problem.entries().filter(|(key, _)| !FIRST.contains(key) && *key != "step"));
    let pairs = entries.map(|(key, value)| {
        format!("{}={}", utf8_percent_encode(key, ENCODED), utf8_percent_encode(value, ENCODED))
    });
    pairs.collect::<Vec<_>>().join("&")
}

/// The step stays outside the packed part and comes last, so that it can be changed by hand.
pub fn write(problem: &Problem) -> String {
    let mut link = plain(problem);
    // An exercise's right answer should not be read at a glance.
    if link.len() > LONGEST_PLAIN || problem.get("target").is_some() {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(link.as_bytes(), 6);
        link = format!("z={VERSION}.{}", URL_SAFE_NO_PAD.encode(packed));
    }
    link.extend(problem.get("step").map(|step| format!("&step={}", utf8_percent_encode(step, ENCODED))));
    link
}

fn cut_off() -> Error {
    Error::syntax("This link is cut off or damaged. Ask for the whole link, or copy it again.")
}

fn read_plain(text: &str) -> Result<Problem> {
    let mut problem = Problem::default();
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        let decoded = |part| percent_decode_str(part).decode_utf8().map_err(|_| cut_off());
        // An address that has been through HTML twice keeps its “&amp;”.
        problem.set(decoded(key)?.trim_start_matches("amp;"), &decoded(value)?);
    }
    Ok(problem)
}

pub fn read(fragment: &str) -> Result<Problem> {
    let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
    limits::FILE_BYTES.check(fragment.len())?;
    if fragment.rsplit_once('%').is_some_and(|(_, tail)| tail.len() < 2) {
        return Err(cut_off());
    }
    let outer = read_plain(fragment)?;
    let Some(packed) = outer.get("z") else { return Ok(outer) };
    let (version, data) = packed.split_once('.').ok_or_else(cut_off)?;
    let version: u64 = version.parse().map_err(|_| cut_off())?;
    crate::json::require_known_version(Some(version), VERSION.into(), "link")?;
    let bytes = URL_SAFE_NO_PAD.decode(data).map_err(|_| cut_off())?;
    let unpacked = decompress_to_vec_zlib_with_limit(&bytes, limits::FILE_BYTES.most()).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { limits::FILE_BYTES.error() } else { cut_off() }
    })?;
    let inner = read_plain(std::str::from_utf8(&unpacked).map_err(|_| cut_off())?)?;
    Ok(inner.overlaid(&outer).without(&["z"]))
}
