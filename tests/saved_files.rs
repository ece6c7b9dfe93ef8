//! Models as people save them give the clean file's certificate, or a message that names the cause.

mod support;

use support::Folder;

const MODEL: &str = "// A cell, after Milner
calculus pi
def Cell(i, o) = i(x).'o<x>.Cell(i, o) // it holds one
claim moves: Cell(a, b) -[a<c>]-> _ -['b<c>]-> Cell(a, b)
claim differs: not (new m)'a<m> ~ tau.0
";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn utf32(text: &str, order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(order).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn each_form_gives_the_same_certificate() {
    let marked = format!(
        "\u{feff}{}",
        MODEL.replace('\n', "\r\n").replace("new ", "ν")
    );
    let with = |old, new| MODEL.replace(old, new).into_bytes();
    let clean = support::certificate(MODEL);
    for (form, bytes) in [
        ("byte-order mark and CRLF", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE, unmarked", utf16(MODEL, u16::to_le_bytes)),
        ("UTF-16BE, unmarked", utf16(MODEL, u16::to_be_bytes)),
        ("UTF-32LE", utf32(&marked, u32::to_le_bytes)),
        ("UTF-32BE, unmarked", utf32(MODEL, u32::to_be_bytes)),
        (
            "Latin-1 comment",
            latin1(&MODEL.replace("Milner", "Borgström och Å")),
        ),
        ("CR", with("\n", "\r")),
        ("CR CR LF", with("\n", "\r\r\n")),
        ("line separators", with("\n", "\u{2028}")),
        ("form feeds", with("claim", "\x0cclaim")),
        ("tabs", with(" ", "\t")),
        ("non-breaking spaces", with(" ", "\u{a0}")),
        ("zero-width spaces", with("ll(", "l\u{200b}l(")),
        ("a ligature", with("ff", "ﬀ")),
        (
            "files joined, each with its mark",
            with("claim", "\u{feff}claim"),
        ),
        ("right quotes", with("'", "’")),
        ("left quotes", with("'", "‘")),
        ("a typeset minus", with("-", "−")),
        ("a typeset tilde", with("~", "˜")),
        ("no final newline", MODEL.trim_end().into()),
        ("Ctrl-Z", format!("{MODEL}\x1a").into_bytes()),
    ] {
        let folder = Folder::new();
        folder.write("m.psi", bytes);
        let run = folder.run(&["prove", "m.psi"]);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{form}");
        assert!(folder.read("m.cert") == clean, "{form}");
    }
}

#[test]
fn what_is_ambiguous_gets_its_cause_and_its_line() {
    let halved = utf16(MODEL, u16::to_le_bytes)[..21].to_vec();
    for (bytes, cause, place) in [
        (
            latin1(&MODEL.replace("def ", "def\u{a0}")),
            "not UTF-8",
            "m.psi:3:4",
        ),
        (
            latin1(&MODEL.replace("'o", "\u{92}o")),
            "not UTF-8",
            "m.psi:3:23",
        ),
        (
            MODEL.replace("moves", "flöde").into_bytes(),
            "ASCII letters",
            "m.psi:4:9",
        ),
        (
            MODEL.replace("~", "∼").into_bytes(),
            "`~=` or `~`",
            "m.psi:5:33",
        ),
        (
            MODEL.replace("pi", "pi\0").into_bytes(),
            "not a text file",
            "m.psi:2",
        ),
        (halved, "UTF-16", "m.psi"),
        (support::certificate(MODEL), "is a certificate", "m.psi"),
    ] {
        let run = Folder::new();
        run.write("m.psi", bytes);
        let run = run.run(&["prove", "m.psi"]);
        run.expect_error(2, cause).expect_error(2, place);
    }
}

#[test]
fn paths_may_have_spaces_and_accents() {
    let folder = Folder::new();
    folder.write(
        "mes modèles/l’algèbre à moi.psi",
        utf16("calculus ccs", u16::to_le_bytes),
    );
    let (model, certificate) = ("mes modèles/été v1.2.psi", "mes modèles/été v1.2.cert");
    for (open, close) in [('"', '"'), ('“', '”')] {
        folder.write(
            model,
            format!("calculus {open}l’algèbre à moi.psi{close} claim c: tau ~~ 0"),
        );
        folder.run(&["prove", model]).expect(0);
        folder
            .run(&["verify", certificate, "--against", model])
            .expect(0);
    }
}

/// What `check` underlines of a model whose one fault is at `place`.
#[track_caller]
fn underlined(model: &str, place: &str) -> String {
    let folder = Folder::new();
    folder.write("m.psi", model);
    let message = folder
        .run(&["check", "m.psi"])
        .expect_error(2, place)
        .stderr;
    let mut lines = message.lines().skip_while(|line| !line.contains("claim c"));
    let (quoted, marked) = (lines.next().unwrap(), lines.next().unwrap());
    let number = place.split(':').nth(1).unwrap();
    assert!(quoted.starts_with(&format!(" {number} │")), "{message}");
    // On a terminal the ideograph takes two cells, and the combining accent none.
    let cells = quoted.replace('界', "  ").replace('\u{301}', "");
    let pairs = cells.chars().zip(marked.chars());
    pairs
        .filter(|(_, mark)| "─┬".contains(*mark))
        .map(|pair| pair.0)
        .collect()
}

#[test]
fn carets_stay_right_after_the_papers_symbols() {
    for start in ["", "\u{feff}"] {
        let model = format!("{start}calculus pi\r\nclaim c: (νa)τ.τ.Lost ~ 0\r\n");
        assert_eq!(underlined(&model, "m.psi:2:18"), "Lost");
    }
}

/// A column counts characters, and ariadne places a caret by their widths.
#[test]
fn carets_stay_right_after_characters_of_any_width() {
    for filler in [
        "\t\t",
        "界界",
        "e\u{301}",
        "\x1b[",
        "\u{202e}x",
        "\u{a0}\u{3000}",
    ] {
        let model = format!(
            "calculus pi{}claim c: /*{filler}*/Lost ~ 0",
            "\n".repeat(99)
        );
        assert_eq!(underlined(&model, "m.psi:100:16"), "Lost", "{filler:?}");
    }
}

#[test]
fn a_message_escapes_the_control_characters_that_it_quotes() {
    let folder = Folder::new();
    let odd = "\x1b[2K\u{202e}";
    folder.write(&format!("{odd}.psi"), "calculus lost");
    for model in [
        format!("calculus \"{odd}\""),
        format!("calculus \"{odd}.psi\""),
        format!("calculus peano claim c: [succ(/*{odd}*/a)]0 ~ 0"),
    ] {
        folder.write("m.psi", model);
        let run = folder
            .run(&["check", "m.psi"])
            .expect_error(2, r"\u{1b}[2K\u{202e}");
        assert!(!run.stderr.contains(['\x1b', '\u{202e}']), "{run:?}");
    }
}
