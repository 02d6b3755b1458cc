//! Tests what is known about a stylesheet that does not compile.

#![cfg(feature = "scss")]

use bem_sheets::paths::real;
use bem_sheets::{Request, SettingsIn, load};

#[test]
fn an_error_is_located_in_the_file_that_has_it_however_long_its_path() {
    for partial in ["part", &format!("{}/part", "deep".repeat(30))] {
        let folder = tempfile::tempdir().unwrap();
        let [entry, file] = ["a.scss", &format!("{partial}.scss")].map(|it| folder.path().join(it));
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(&entry, format!("@use '{partial}';")).unwrap();
        std::fs::write(&file, ".a {\n  color: $ink;\n}").unwrap();
        let sheets = load(&Request::new(folder.path(), vec!["a.scss".into(), "no.scss".into()]));
        let [broken] = &sheets.broken[..] else { panic!("{:?}", sheets.broken) };
        assert_eq!((&broken.file, broken.line), (&real(&file), Some(2)));
        assert_eq!(broken.source_text.as_deref(), Some("$ink"));
        assert!(broken.message.starts_with("cannot compile this stylesheet: Undefined variable"));
        assert!(broken.sources.contains(&real(&entry)));
    }
}

#[test]
fn a_message_spells_a_setting_as_its_user_does() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.scss"), "@use 'absent';").unwrap();
    for (settings_in, names) in [
        (SettingsIn::Macro, ["`sass_command`", "`load_paths`"]),
        (SettingsIn::Command, ["`sass-command`", "`load-paths`"]),
    ] {
        let request = Request { settings_in, ..Request::new(folder.path(), vec!["a.scss".into()]) };
        let message = &load(&request).errors[0].message;
        assert!(names.iter().all(|it| message.contains(it)), "{message}");
    }
}
