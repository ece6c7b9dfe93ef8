//! Archives as zips, and zips that are made to do harm.

use crate::support::{Folder, Run};
use crate::{MODEL, archived, contents, edit, last_line};
use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use zip::{DateTime, ZipArchive};

/// An entry, with each field free to lie. No library writes such zips.
#[derive(Clone)]
struct Entry {
    name: String,
    local_name: String,
    flags: u16,
    method: u16,
    crc: u32,
    size: u32,
    data: Vec<u8>,
    extra: Vec<u8>,
    mode: u32,
    is_listed: bool,
}

fn crc(bytes: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(bytes);
    crc.sum()
}

impl Entry {
    fn new(name: &str, content: &[u8]) -> Entry {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(content).unwrap();
        Entry {
            name: name.to_string(),
            local_name: name.to_string(),
            flags: 0,
            method: 8,
            crc: crc(content),
            size: content.len() as u32,
            data: encoder.finish().unwrap(),
            extra: Vec::new(),
            mode: 0o100_644,
            is_listed: true,
        }
    }

    /// What the local header and the central one share.
    fn fields(&self, name: &str) -> Vec<u8> {
        let start = [20, self.flags, self.method, 0, 0x21].map(u16::to_le_bytes);
        let sizes = [self.crc, self.data.len() as u32, self.size].map(u32::to_le_bytes);
        let lengths = [name.len() as u16, self.extra.len() as u16].map(u16::to_le_bytes);
        [start.concat(), sizes.concat(), lengths.concat()].concat()
    }
}

fn zip(entries: &[Entry]) -> Vec<u8> {
    let (mut body, mut directory, mut count) = (Vec::new(), Vec::new(), 0_u16);
    for entry in entries {
        let Entry {
            name,
            local_name,
            extra,
            data,
            ..
        } = entry;
        if entry.is_listed {
            let place = [entry.mode << 16, body.len() as u32]
                .map(u32::to_le_bytes)
                .concat();
            let start = [
                b"PK\x01\x02\x14\x03",
                &entry.fields(name)[..],
                &[0; 6],
                &place,
            ];
            directory.extend([&start.concat(), name.as_bytes(), extra].concat());
            count += 1;
        }
        let header = [
            b"PK\x03\x04",
            &entry.fields(local_name)[..],
            local_name.as_bytes(),
        ];
        body.extend([&header.concat()[..], extra, data].concat());
    }
    let counts = [0, 0, count, count].map(u16::to_le_bytes).concat();
    let place = [directory.len() as u32, body.len() as u32]
        .map(u32::to_le_bytes)
        .concat();
    [
        &body[..],
        &directory,
        b"PK\x05\x06",
        &counts,
        &place,
        &[0; 2],
    ]
    .concat()
}

fn entries(files: &BTreeMap<String, Vec<u8>>, prefix: &str) -> Vec<Entry> {
    let entry = |(name, bytes): (_, &Vec<u8>)| Entry::new(&format!("{prefix}{name}"), bytes);
    files.iter().map(entry).collect()
}

pub fn zip_of(files: &BTreeMap<String, Vec<u8>>) -> Vec<u8> {
    zip(&entries(files, ""))
}

/// Also sees that nothing is written: where it runs, above that, or among temporary files.
fn verify(bytes: &[u8]) -> Run {
    let folder = Folder::new();
    let path = folder.write("here/a.zip", bytes);
    let mut command = folder.command(&["verify", "a.zip"]);
    command.current_dir(folder.path("here"));
    let output = command.env("TMPDIR", folder.path("here")).output().unwrap();
    assert_eq!(
        Vec::from_iter(contents(&folder.path("")).keys()),
        ["here/a.zip"]
    );
    assert_eq!(path.parent().unwrap().read_dir().unwrap().count(), 1);
    output.into()
}

fn sound_entries() -> Vec<Entry> {
    entries(&contents(&archived().path("out")), "")
}

#[test]
fn a_zip_holds_the_folder_and_is_the_same_every_time() {
    let (folder, other) = (archived(), Folder::new());
    folder.run(&["archive", "m.psi", "-o", "a.zip"]).expect(0);
    (other.run_with_input(&["archive", "-", "-o", "far/b.ZIP"], MODEL)).expect(0);
    let bytes = folder.read("a.zip");
    assert!(bytes == other.read("far/b.ZIP"));

    let mut zip = ZipArchive::new(Cursor::new(&bytes)).unwrap();
    let files = contents(&folder.path("out"));
    assert_eq!(zip.len(), files.len());
    for (index, (name, expected)) in files.iter().enumerate() {
        let (mut entry, mut found) = (zip.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut found).unwrap();
        assert!(
            entry.name_raw() == name.as_bytes() && found == *expected,
            "{name}"
        );
        assert_eq!(entry.last_modified(), Some(DateTime::DEFAULT));
        assert_eq!(entry.unix_mode(), Some(0o100_644));
    }
    assert!(last_line(&verify(&bytes).expect(0)).ends_with("exactly as in a.zip/model.psi"));
    folder.run_with_input(&["verify", "-"], &bytes).expect(0);
    (folder.run(&["verify", "a.zip", "--against", "m.psi"])).expect_error(2, "its own model");
}

#[test]
fn a_zip_that_a_file_browser_made_of_the_folder_verifies() {
    let folder = Folder::new();
    folder.write("c.psi", "calculus c extends pi { }");
    folder.write("m.psi", "calculus \"c.psi\" claim c: a -[a]-> 0");
    folder.run(&["archive", "m.psi", "-o", "out"]).expect(0);
    let mut all = entries(&contents(&folder.path("out")), "Belege für π/");
    for name in [
        "Belege für π/",
        "Belege für π/.DS_Store",
        "__MACOSX/x/._README.md",
    ] {
        all.push(Entry::new(name, b""));
    }
    verify(&zip(&all)).expect(0);
}

#[test]
fn only_an_unchanged_zip_is_overwritten() {
    let folder = archived();
    let again = || folder.run(&["archive", "m.psi", "-o", "a.zip"]);
    again().expect(0);
    edit(&folder, "m.psi", "a_step", "renamed");
    again().expect(0);
    assert!(
        folder
            .run(&["verify", "a.zip"])
            .expect(0)
            .stdout
            .contains("renamed")
    );
    let with = |name| zip(&[sound_entries(), vec![Entry::new(name, b"mine")]].concat());
    for (bytes, cause) in [
        (with("notes.txt"), "notes.txt is not listed"),
        (with(".notes"), "hidden files"),
        (zip(&[Entry::new("photo.jpg", b"")]), "not an archive"),
        (b"text".to_vec(), "not an archive"),
    ] {
        folder.write("a.zip", &bytes);
        again().expect_error(2, cause);
        assert!(folder.read("a.zip") == bytes);
    }
}

#[test]
fn no_path_leaves_a_zip() {
    let (sound, outside) = (sound_entries(), Folder::new());
    let absolute = outside.path("x").display().to_string();
    for name in [
        "../x",
        "a/../../x",
        "../",
        &absolute,
        r"..\x",
        "C:x",
        "a//x",
        "./x",
        "x\0",
        "x\n",
    ] {
        let entries = [&sound[..], &[Entry::new(name, b"x")]].concat();
        verify(&zip(&entries)).expect_error(1, "is not a plain path within the zip");
    }
    assert_eq!(outside.listing(), [""; 0]);

    let folder = archived();
    let calculus = outside.write("c.psi", "calculus c extends pi { }");
    edit(
        &folder,
        "out/model.psi",
        "calculus pi",
        &format!("calculus {calculus:?}"),
    );
    crate::renew_checksums(&folder);
    verify(&zip_of(&contents(&folder.path("out")))).expect_error(1, "no part of it");
}

#[test]
fn a_zip_that_programs_would_read_differently_is_refused() {
    let sound = sound_entries();
    verify(&zip(&sound)).expect(0);
    // A hidden file is passed over, so only the fault of the entry itself can be the cause.
    let changed = |change: fn(&mut Entry)| {
        let mut entry = Entry::new(".x", b"index.html");
        change(&mut entry);
        entry
    };
    verify(&zip(&[&sound[..], &[changed(|_| ())]].concat())).expect(0);
    let mut renamed = Entry::new("index.html", b"Nothing holds.");
    renamed.extra = [
        &b"up\x07\x00\x01"[..],
        &crc(b"index.html").to_le_bytes(),
        b".x",
    ]
    .concat();
    for (entry, cause) in [
        (Entry::new("index.html", b"Nothing holds."), "duplicate"),
        (Entry::new("INDEX.html", b"Nothing holds."), "occurs twice"),
        (renamed, "has a second name"),
        (
            changed(|entry| entry.local_name = "index.html".into()),
            "inconsistency",
        ),
        (
            changed(|entry| entry.is_listed = false),
            "missing from central directory",
        ),
        (
            changed(|entry| entry.mode = 0o120_777),
            "is not a plain file",
        ),
        (
            changed(|entry| entry.mode = 0o010_644),
            "is not a plain file",
        ),
        (changed(|entry| entry.flags = 1), "is encrypted"),
        (changed(|entry| entry.method = 12), "ompression"),
        (changed(|entry| entry.crc ^= 1), "checksum"),
    ] {
        verify(&zip(&[&[entry], &sound[..]].concat())).expect_error(1, cause);
    }
}

#[test]
fn what_a_zip_unpacks_to_is_bounded() {
    let megabyte = Entry::new("x", &vec![0; 1 << 20]);
    let named = |n: u32| Entry {
        name: format!(".{n}"),
        local_name: format!(".{n}"),
        ..megabyte.clone()
    };
    let sound = sound_entries();
    let padded = |count| zip(&[sound.clone(), (0..count).map(named).collect()].concat());
    // The archive itself takes between one and two.
    verify(&padded(254)).expect(0);
    verify(&padded(255)).expect_error(3, "more than 256 MiB");
    let sized = |size| {
        zip(&[Entry {
            size,
            ..megabyte.clone()
        }])
    };
    verify(&sized(u32::MAX - 1)).expect_error(3, "more than 256 MiB");
    for size in [10, 2 << 20] {
        verify(&sized(size)).expect_error(1, "the zip a.zip is damaged: \"x\": ");
    }
    verify(&b"PK\x01\x02".repeat(300_000)).expect_error(3, "more than 256 MiB");
}

#[test]
fn a_damaged_zip_is_an_error_or_the_same_archive() {
    let folder = Folder::new();
    folder.write("m.psi", "calculus ccs claim c: !a.(b + b) ~ !a.b");
    folder.run(&["archive", "m.psi", "-o", "a.zip"]).expect(0);
    let (bytes, mut random) = (folder.read("a.zip"), fastrand::Rng::with_seed(1));
    let sound = verify(&bytes).expect(0).stdout;
    for length in [2, 30, bytes.len() / 2, bytes.len() - 1] {
        verify(&bytes[..length]).expect_error(1, "is damaged");
    }
    verify(&zip(&[])).expect_error(1, "SHA256SUMS is missing");
    for _ in 0..100 {
        // The directory is at the end.
        let (mut bytes, place) = (bytes.clone(), bytes.len() - random.usize(1..500));
        bytes[place] ^= random.u8(1..);
        let run = verify(&bytes);
        assert!(
            [1, 3].contains(&run.status) || run.stdout == sound,
            "{place}: {run:?}"
        );
    }
}
