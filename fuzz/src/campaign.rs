//! Starts libFuzzer on a target, with its seeds and its dictionary.

use crate::{TARGETS, Target, repository};
use std::path::Path;
use std::process::{Command, ExitStatus, exit};
use std::{env, fs, io};

/// libFuzzer passes over an argument that starts with two hyphens.
const CHOICE: &str = "--target=";

/// The target that this process is to fuzz. libFuzzer takes its settings from the command line
/// alone, so the process that the user starts only runs a second one, and does not return.
pub fn target_or_launch() -> &'static Target {
    let mut arguments = env::args().skip(1);
    let first = arguments.next().unwrap_or_default();
    let chosen = first.strip_prefix(CHOICE);
    let name = chosen.unwrap_or(&first);
    let Some(target) = TARGETS.into_iter().find(|target| target.name == name) else {
        let names = TARGETS.map(|target| target.name).join(", ");
        eprintln!("the first argument must be a target: {names}");
        exit(2);
    };
    if chosen.is_some() {
        return target;
    }
    let folder = repository().join("target/fuzz").join(name);
    let status = prepare(target, &folder, arguments.collect())
        .and_then(|arguments| rerun_on_large_stack(&arguments));
    match status {
        Ok(status) if status.success() => exit(0),
        Ok(status) => eprintln!("the fuzzer ended with {status}"),
        Err(error) => eprintln!("cannot fuzz in {}: {error}", folder.display()),
    }
    exit(1)
}

/// libFuzzer's alarm watches the main thread only, so that thread needs the large stack.
fn rerun_on_large_stack(arguments: &[String]) -> io::Result<ExitStatus> {
    let script = format!(
        "ulimit -s {}; exec \"$0\" \"$@\"",
        psi_kernel::STACK_BYTES / 1024
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .arg(env::current_exe()?)
        .args(arguments)
        .status()
}

/// Writes the seeds and the dictionary, and gives libFuzzer's arguments. Of two settings of a flag
/// the later one holds, so the user's come last.
fn prepare(target: &Target, folder: &Path, given: Vec<String>) -> io::Result<Vec<String>> {
    let (corpus, dictionary) = (folder.join("corpus"), folder.join("dictionary"));
    fs::create_dir_all(&corpus)?;
    for (number, seed) in (target.seeds)().iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed)?;
    }
    let escaped = |word: &str| String::from_iter(word.bytes().map(|b| format!("\\x{b:02x}")));
    let entries = target
        .words()
        .map(|word| format!("\"{}\"\n", escaped(word)));
    fs::write(&dictionary, String::from_iter(entries))?;
    let mut arguments = vec![
        format!("{CHOICE}{}", target.name),
        format!("-dict={}", dictionary.display()),
        format!("-artifact_prefix={}/", folder.display()),
        format!("-max_len={}", target.max_length),
        "-timeout=60".to_string(),
        "-print_final_stats=1".to_string(),
    ];
    if given.iter().all(|argument| argument.starts_with('-')) {
        arguments.push(corpus.display().to_string());
    }
    Ok([arguments, given].concat())
}
