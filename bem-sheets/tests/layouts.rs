//! Tests how stylesheets are found through folders, patterns, imports and packages.

mod support;

use support::{names, project, read, request};

#[test]
fn local_imports_are_followed_through_cycles() {
    let files: [(&str, &[u8]); 4] = [
        ("mes feuilles/é.css", b"@import url(sub/b%20b.css?v=1) layer(x); @import 'https://example.invalid/x.css'; @import '//example.invalid/y'; @import '/z.css'; .a{}"),
        ("mes feuilles/sub/b b.css", "@IMPORT \"../é.css\"; @import 'kit'; .b{}".as_bytes()),
        ("vendor/kit.css", b".c{}"),
        ("unused.css", b".d{}"),
    ];
    assert_eq!(read(&files).unwrap(), "a b c");
    assert_eq!(read(&files[..2]).unwrap(), "a b");
}

#[test]
fn folders_and_patterns() {
    let folder = project(&[
        ("s/a.css", ".a {}"),
        ("s/_partial.scss", ".broken {"),
        ("s/notes.txt", ".notes {}"),
        ("s/x/b.scss", ".b { c: d }"),
        ("s/x/y/c.css", ".c {}"),
        ("s/.hidden/d.css", ".d {}"),
        ("s/node_modules/kit/e.css", ".e {}"),
        ("s/target/CACHEDIR.TAG", ""),
        ("s/target/f.css", ".f {}"),
        ("[odd]/g.css", ".g {}"),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path().join("s/x/loop")).unwrap();
    let found = |path| names(&request(&folder, path));
    for (path, classes) in [
        ("s", "a b c"),
        ("./s/**", "a b c"),
        ("s/**/**/*", "a b c"),
        ("s/*", "a"),
        ("s/**/*.css", "a c"),
        ("*/x/y", "c"),
        ("s/node_modules/*/*.css", "e"),
        ("[odd]/*.css", "g"),
        ("s/**/*.{css,scss}", "a b c"),
        ("{s/{a.css,x/y},absent}", "a c"),
    ] {
        assert_eq!(found(path).unwrap(), classes, "{path}");
    }
    assert!(found("s/*.sass").unwrap_err().contains("`s/*.sass`"));
    assert!(found("s/*.scss").unwrap_err().contains("only Sass partials"));
}

#[cfg(unix)]
#[test]
fn a_file_comes_before_a_pattern() {
    assert_eq!(read(&[("*.css", ".star {}"), ("a.css", ".a {}")]).unwrap(), "star");
}

#[test]
fn packages() {
    let exports = r#"{ "sass": "no.scss", "exports": {
        ".": { "import": "./a.js", "sass": ["./absent.scss", "./s/main.scss"], "style": "./s/main.css" },
        "./tabs": { "sass": "./s/p/_tab.scss" },
        "./parts/*": { "default": "./s/p/*" }, "./parts/old/*.scss": "./s/old/_*.scss" } }"#;
    let found = |name, text| {
        read(&[
            (name, text),
            ("node_modules/kit/index.css", ".far {}"),
            (
                "app/node_modules/kit/package.json",
                r#"{ "main": "a.js", "sass": "k.scss", "style": "k.css" }"#,
            ),
            ("app/node_modules/kit/k.scss", "$x: 1; .kit-sass { a: b }"),
            ("app/node_modules/kit/k.css", "@import 'bare'; .kit-css {}"),
            ("node_modules/bare/package.json", "not JSON"),
            ("node_modules/bare/index.css", ".bare { a: b }"),
            ("node_modules/@s/ui/package.json", exports),
            ("node_modules/@s/ui/s/main.scss", ".ui-sass { a: b }"),
            ("node_modules/@s/ui/s/main.css", ".ui-css {}"),
            ("node_modules/@s/ui/s/p/_tab.scss", ".tab { a: b }"),
            ("node_modules/@s/ui/s/p/menu/_index.scss", ".menu { a: b }"),
            ("node_modules/@s/ui/s/old/_tab.scss", ".old { a: b }"),
        ])
        .unwrap()
    };
    assert_eq!(found("app/a.css", "@import 'kit'; @import '~@s/ui';"), "bare kit-css ui-css");
    assert_eq!(found("app/a.scss", "@use 'pkg:@s/ui/tabs';"), "tab");
    assert_eq!(found("app/a.scss", "@use 'pkg:kit'; .a { b: kit.$x }"), "a kit-sass");
    assert_eq!(found("app/a.scss", "@use 'pkg:@s/ui'; @use 'pkg:bare';"), "bare ui-sass");
    assert_eq!(
        found("app/a.scss", "@use 'pkg:@s/ui/parts/tab'; @use '@s/ui/parts/menu';"),
        "menu tab"
    );
    assert_eq!(found("app/a.scss", "@import '~@s/ui/parts/old/tab', '~kit/k';"), "kit-sass old");
}

#[test]
fn a_css_import_in_a_partial_is_beside_that_partial() {
    let files = [
        ("a.scss", "@use 'x/p'; @use 'y/q';"),
        ("x/_p.scss", "@import './more.css';"),
        ("x/more.css", ".wanted {}"),
        ("y/_q.scss", ""),
        ("y/more.css", ".stray {}"),
    ];
    assert_eq!(read(&files).unwrap(), "wanted");
}

#[test]
fn less_is_read_with_one_warning() {
    let folder = project(&[("a.less", ".a {}"), ("b.styl", ".b {}")]);
    let sheets = bem_sheets::load(&request(&folder, "."));
    assert_eq!((sheets.classes.len(), sheets.warnings.len()), (2, 1));
}

#[test]
fn sass_that_another_sheet_imports_need_not_compile_alone() {
    let found = |main| {
        let folder = project(&[("s/card.scss", ".card { a: $ink }"), ("s/main.scss", main)]);
        names(&request(&folder, "s"))
    };
    assert_eq!(found("$ink: red; @import 'card';").unwrap(), "card");
    assert!(found("// @import 'card';").unwrap_err().contains("card.scss"));
}

#[test]
fn a_pkg_url_does_not_take_the_main_field() {
    let files = [
        ("a.scss", "@use 'pkg:kit';"),
        ("node_modules/kit/package.json", r#"{ "main": "built.css" }"#),
        ("node_modules/kit/built.css", ".built {}"),
        ("node_modules/kit/index.scss", ".source { a: b }"),
    ];
    assert_eq!(read(&files).unwrap(), "source");
}

#[cfg(unix)]
#[test]
fn a_package_behind_two_links_is_one_module() {
    let folder = project(&[
        ("a.scss", "@use 'pkg:base' with ($name: set); @use 'pkg:kit';"),
        ("store/base/index.scss", "$name: unset !default; .#{$name} { a: b }"),
        ("node_modules/kit/index.scss", "@use 'pkg:base';"),
        ("node_modules/kit/node_modules/.keep", ""),
    ]);
    for link in ["node_modules/base", "node_modules/kit/node_modules/base"] {
        std::os::unix::fs::symlink(folder.path().join("store/base"), folder.path().join(link))
            .unwrap();
    }
    assert_eq!(names(&request(&folder, "a.scss")).unwrap(), "set");
}
