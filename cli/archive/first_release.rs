//! An archive of psi-cert 0.1.0. Its wording is known, but not how it illustrated or exported a
//! proof: where that differs from today's, it goes unchecked.

use super::page::{self, FIRST};
use super::{Companions, FORMAT, Files, Findings, PAGE, README, SESSION, any_version, notes};
use crate::terminal;
use psi_certs::internal::sha256;

const PARAGRAPH: &str = "cite.tex";
const STATEMENTS: &str = "statements.tex";
const RULES: &str = "Model_Rules.thy";
const FORMAT_SHA256: &str = "367c486f8d0f5a49dfc64fdec9cb3c5ec8e965dcc79b0ee98e1a780dd39ff0dd";
const LIBRARY: &str = "isabelle/library/";
/// Of the path and the text of each theory in that folder, in order, each followed by a zero byte.
const LIBRARY_SHA256: &str = "6e9e56255576436a935473f32649158495da652b743f9732747ffb287a736c9f";

pub fn audit(mut found: Files, companions: &Companions, findings: &mut Findings) {
    let (report, mut take) = (&companions.report, |name| found.remove(name));
    let has_todays_session = readme(&take(README).unwrap_or_default(), companions, findings);
    page(&take(PAGE).unwrap_or_default(), companions, findings);
    let paragraph = notes::paragraph(FIRST, report);
    findings.compare(PARAGRAPH, take(PARAGRAPH).as_deref(), paragraph.as_bytes());
    let sum = take(FORMAT).map(|text| sha256(&text).into_bytes());
    findings.compare(FORMAT, sum.as_deref(), FORMAT_SHA256.as_bytes());

    library(&mut found, findings);
    let is_due = |file: &str| has_todays_session || found.contains_key(&format!("{SESSION}{file}"));
    let mut expected = theories(companions, is_due);
    let claims = Vec::from_iter(0..report.statements().len());
    let latex = companions.exhibits.latex(&claims, report);
    expected.insert(STATEMENTS.to_string(), latex.into_bytes());
    for name in expected.keys().filter(|name| !found.contains_key(*name)) {
        findings.fault(name, "is missing");
    }
    let has_model = !companions.session.exported.is_empty();
    found.retain(|name, _| {
        // That release wrote `Model_Rules` for a large model too, needed or not.
        let is_own = expected.contains_key(name)
            || (name.strip_prefix(SESSION))
                .is_some_and(|file| !has_todays_session || (has_model && file == RULES));
        if !is_own {
            findings.fault(name, "has been added");
        }
        is_own
    });
    any_version::audit(&found, &expected, companions, findings);
    if (report.statements().iter()).any(|statement| statement.proviso().is_some()) {
        terminal::note(
            "warning: psi-cert 0.1.0 wrote this archive, so its files do not tell of the \
            assumptions that its statements rest on\n",
        );
    }
}

/// Takes the library out of `found`. Every session of that release has the same one.
fn library(found: &mut Files, findings: &mut Findings) {
    if found.keys().any(|name| name.starts_with(SESSION)) {
        let files = found.iter().filter(|(name, _)| name.starts_with(LIBRARY));
        let pieces = files.flat_map(|(name, text)| [name.as_bytes(), &[0], text, &[0]]);
        if sha256(&Vec::from_iter(pieces).concat()) != LIBRARY_SHA256 {
            findings.fault(LIBRARY, "is not the library that psi-cert 0.1.0 wrote");
        }
        found.retain(|name, _| !name.starts_with(LIBRARY));
    }
}

/// Those of today's theories that the release had too, and its `ROOT` for them. It declined some
/// claims that are exported today, so `is_due` tells whether a claim's theory is expected.
fn theories(companions: &Companions, is_due: impl Fn(&str) -> bool) -> Files {
    let claims = companions.session.exported.iter();
    let claims = claims.map(|(_, file)| file.as_str());
    let claims = Vec::from_iter(claims.filter(|file| is_due(file)));
    if claims.is_empty() {
        return Files::new();
    }
    let names = [&["Model.thy", RULES], &claims[..]].concat();
    let mut files = companions.theories(SESSION);
    files.retain(|path, _| names.contains(&&path[SESSION.len()..]));
    let line = |name: &&str| format!("    {}\n", name.trim_end_matches(".thy"));
    let lines = String::from_iter(names.iter().map(line));
    let root = include_str!("root-0.1.0.txt").to_string() + &lines;
    files.insert(format!("{SESSION}ROOT"), root.into_bytes());
    files
}

/// Tells whether it describes the session that would be exported today.
fn readme(found: &[u8], companions: &Companions, findings: &mut Findings) -> bool {
    let (report, text) = (&companions.report, String::from_utf8_lossy(found));
    let isabelle = (text.split_once("\n## Checking it with Isabelle\n\n"))
        .and_then(|(_, rest)| rest.split_once("\n## Files\n"))
        .map_or("", |(section, _)| section);
    let expected = notes::mark(FIRST.version)
        + &format!(
            include_str!("readme-0.1.0.md"),
            claims = String::from_iter(report.statements().iter().map(notes::entry)),
            isabelle = isabelle
        );
    findings.compare(README, Some(found), expected.as_bytes());
    let is_todays = isabelle == notes::isabelle(report, &companions.session, false);
    if !is_todays {
        any_version::check_prose(isabelle, findings);
        findings.pass_over(README, Some("section on Isabelle"));
    }
    is_todays
}

fn page(found: &[u8], companions: &Companions, findings: &mut Findings) {
    let (_, mut shown) = page::split(&String::from_utf8_lossy(found));
    shown.resize(companions.illustrations.len(), String::new());
    let expected = page::write(FIRST, &companions.report, &shown, &companions.model);
    findings.compare(PAGE, Some(found), expected.as_bytes());
    if shown != companions.illustrations {
        any_version::check_illustration(&shown.concat(), findings);
        findings.pass_over(PAGE, Some("illustrations"));
    }
}
