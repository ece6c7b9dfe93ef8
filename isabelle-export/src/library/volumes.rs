//! An archive has at most 100 files, so theories that belong together are shipped as one.

/// Theories in the order of their imports, each with its text. The volume has the name of the last.
pub type Volume = &'static [(&'static str, &'static str)];

pub fn name(volume: Volume) -> &'static str {
    volume.last().map_or("", |&(name, _)| name)
}

/// The text of a volume, which imports those of `all` that hold what its theories import.
pub fn text(volume: Volume, all: &[Volume]) -> String {
    if let [(_, text)] = volume {
        return text.to_string();
    }
    let (mut imports, mut chapters) = (Vec::new(), String::new());
    for (theory, text) in volume {
        let (about, rest) = text.split_once("\ntheory ").unwrap_or_default();
        let (header, body) = rest.split_once("\nbegin\n").unwrap_or_default();
        let body = body.trim_end().trim_end_matches("end").trim_end();
        chapters += &format!("\nchapter \\<open>{theory}\\<close>\n\n{about}{body}\n");
        for import in header.split_whitespace().skip(2) {
            let holds = |other: &&Volume| other.iter().any(|&(own, _)| own == import);
            let import = all.iter().find(holds).map_or(import, |other| name(other));
            if import != name(volume) && !imports.contains(&import) {
                imports.push(import);
            }
        }
    }
    let (name, imports) = (name(volume), imports.join(" "));
    let about = "Proof machinery. Each chapter is a theory of psi-cert's source.";
    format!("(* {about} *)\n\ntheory {name}\n  imports {imports}\nbegin\n{chapters}\nend\n")
}
