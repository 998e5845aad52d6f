//! The one-file page with problems in it, and that page as a SCORM 1.2 package.

use crate::zip::zip;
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
