//! Tests that the cache of compiled Sass never changes a result.

mod support;

use bem_sheets::Request;
use std::fs;
use std::path::PathBuf;
use support::{names, project, request, write};
use tempfile::TempDir;

/// Creates a cached project whose only class differs on each compile, which reveals a cache hit.
fn cached() -> (TempDir, Request) {
    let sheet = "@use 'name'; @use 'sass:string'; .#{name.$it}-#{string.unique-id()} { a: b }";
    let folder = project(&[("a.scss", sheet), ("vendor/_name.scss", "$it: old;")]);
    let request =
        Request { cache: Some(folder.path().join("cache")), ..request(&folder, "a.scss") };
    (folder, request)
}

fn only_file(request: &Request) -> PathBuf {
    let files: Vec<_> = request.cache.as_ref().unwrap().read_dir().unwrap().collect();
    assert_eq!(files.len(), 1);
    files[0].as_ref().unwrap().path()
}

#[test]
fn it_holds_until_what_was_read_or_looked_for_changes() {
    let (folder, request) = cached();
    let first = names(&request).unwrap();
    let stamp = || only_file(&request).metadata().unwrap().modified().unwrap();
    let written = stamp();
    write(folder.path(), "vendor/_name.scss", "$it: old;");
    assert_eq!((names(&request).unwrap(), stamp()), (first, written));
    assert_eq!(bem_sheets::load(&request).files_read().count(), 2);
    write(folder.path(), "vendor/_name.scss", "$it: new;");
    assert!(names(&request).unwrap().starts_with("new-"));
    write(folder.path(), "name.scss", "$it: nearer;");
    assert!(names(&request).unwrap().starts_with("nearer-"));
    fs::remove_file(folder.path().join("name.scss")).unwrap();
    assert!(names(&Request { load_paths: Vec::new(), ..request }).is_err());
}

#[test]
fn it_can_be_deleted_cut_short_or_damaged() {
    let (_folder, request) = cached();
    names(&request).unwrap();
    let (file, whole) = (only_file(&request), fs::read(only_file(&request)).unwrap());
    let changed = |from: &str, to: &str| {
        let at = whole.windows(from.len()).position(|bytes| bytes == from.as_bytes()).unwrap();
        [&whole[..at], to.as_bytes(), &whole[at + to.len()..]].concat()
    };
    let cuts = [0, 5, 9, whole.len() / 2, whole.len() - 1].map(|len| whole[..len].to_vec());
    for bytes in
        cuts.into_iter().chain([changed(".old", ".bad"), changed(env!("CARGO_PKG_VERSION"), "9")])
    {
        fs::write(&file, &bytes).unwrap();
        assert!(names(&request).unwrap().starts_with("old-"));
        assert!(bem_sheets::fuzzing::parse_cache(&fs::read(&file).unwrap()).is_some());
    }
    fs::remove_dir_all(file.parent().unwrap()).unwrap();
    assert!(names(&request).unwrap().starts_with("old-"));
}

/// Uses cache paths that nobody can write to, because permissions would not stop the superuser.
#[test]
fn it_can_be_read_only() {
    let (folder, request) = cached();
    names(&request).unwrap();
    let file = only_file(&request);
    fs::remove_file(&file).unwrap();
    write(&file, "in-the-way", "");
    let below_a_file =
        Request { cache: Some(folder.path().join("a.scss/cache")), ..request.clone() };
    assert!([&request, &below_a_file].iter().all(|it| names(it).unwrap().starts_with("old-")));
    assert_eq!(only_file(&request), file);
}

#[test]
fn parallel_builds_share_it() {
    let (folder, request) = cached();
    for name in ["one", "two", "three"] {
        write(folder.path(), "vendor/_name.scss", format!("$it: {name};"));
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| assert!(names(&request).unwrap().starts_with(name)));
            }
        });
        only_file(&request);
    }
}
