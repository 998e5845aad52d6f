//! The one-file page with problems in it, and that page as a SCORM 1.2 package.

use crate::{Problem, link};
use kleene_core::{Error, Result};
use kleene_diagram::svg::escape;
use serde_json::Value;

/// What stands before and after the list in the page.
const SLOT: [&str; 2] = ["id=\"kleene-start\">", "</script>"];

/// `page` set to open on `problems`, which it keeps as a JSON list of links.
pub fn one_file(page: &str, problems: &[Problem]) -> Result<String> {
    let parts =
        page.split_once(SLOT[0]).and_then(|(before, rest)| Some((before, rest.split_once(SLOT[1])?.1)));
    let (before, after) =
        parts.ok_or_else(|| Error::input("kleene.html on this site is not Kleene’s one-file page."))?;
    // Links are percent-encoded, so they hold nothing that could end the script element.
    let links: Value = problems.iter().map(link::write).collect();
    Ok(format!("{before}{}{links}{}{after}", SLOT[0], SLOT[1]))
}

/// The problems that [`one_file`] put into a page.
pub fn read_start(slot: &str) -> Result<Vec<Problem>> {
    crate::json::parse(slot)?
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
        .map(link::read)
        .collect()
}

fn manifest(title: &str) -> String {
    let title = escape(&title.chars().take(200).collect::<String>());
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="kleene" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="exercises" identifierref="page"><title>{title}</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html"><file href="index.html"/></resource>
  </resources>
</manifest>
"#
    )
}

/// A zip for an LMS, whose one page sets `exercises`.
pub fn scorm(page: &str, title: &str, exercises: &[Problem]) -> Result<Vec<u8>> {
    let files = [("imsmanifest.xml", manifest(title)), ("index.html", one_file(page, exercises)?)];
    Ok(zip(&files))
}

fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32, _| crc >> 1 ^ 0xedb8_8320 & (crc & 1).wrapping_neg();
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shifted))
}

/// Deflated entries and a central directory, and no more: the lightest zip crate adds 20 KB to every visit.
fn zip(files: &[(&str, String)]) -> Vec<u8> {
    const VERSION: u32 = 20;
    const DEFLATE: u32 = 8;
    const FIRST_OF_JANUARY_1980: u32 = 0x21;
    let fields = |fields: &[(u32, usize)]| {
        fields
            .iter()
            .flat_map(|&(value, size)| value.to_le_bytes().into_iter().take(size))
            .collect::<Vec<u8>>()
    };
    let (mut entries, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in files {
        let packed = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 6);
        let sizes = [
            (crc32(text.as_bytes()), 4),
            (packed.len() as u32, 4),
            (text.len() as u32, 4),
            (name.len() as u32, 2),
            (0, 2),
        ];
        let header = [
            fields(&[(VERSION, 2), (0, 2), (DEFLATE, 2), (0, 2), (FIRST_OF_JANUARY_1980, 2)]),
            fields(&sizes),
        ]
        .concat();
        let offset = fields(&[(0, 2), (0, 2), (0, 2), (0, 4), (entries.len() as u32, 4)]);
        directory.extend(
            [b"PK\x01\x02", &fields(&[(VERSION, 2)])[..], &header, &offset, name.as_bytes()].concat(),
        );
        entries.extend([b"PK\x03\x04", &header[..], name.as_bytes(), &packed].concat());
    }
    let count = files.len() as u32;
    let end = fields(&[
        (0, 4),
        (count, 2),
        (count, 2),
        (directory.len() as u32, 4),
        (entries.len() as u32, 4),
        (0, 2),
    ]);
    [&entries[..], &directory, b"PK\x05\x06", &end].concat()
}
