//! The names that tools and projects conventionally give to folders, files and variables.

/// The folder in which npm and similar tools install packages.
pub const NPM_FOLDER: &str = "node_modules";

/// The names of folders that usually hold third-party code.
pub const VENDOR_FOLDERS: [&str; 9] = [
    NPM_FOLDER,
    "bower_components",
    "vendor",
    "vendors",
    "vendored",
    "third_party",
    "third-party",
    "thirdparty",
    "3rdparty",
];

/// The names of folders and Rust modules that hold tests or benchmarks.
pub const TEST_FOLDERS: [&str; 4] = ["tests", "test", "__tests__", "benches"];

/// The text that marks a file name as a JavaScript test, as in `menu.spec.js`.
pub const TEST_FILE_MARKS: [&str; 2] = [".test.", ".spec."];

/// The names of folders and Rust modules that hold the data of tests, such as saved pages.
pub const FIXTURE_FOLDERS: [&str; 2] = ["fixtures", "testdata"];

/// The names of folders and Rust modules that hold examples.
pub const EXAMPLE_FOLDERS: [&str; 1] = ["examples"];

/// The names of Trunk's configuration file, in the order in which Trunk looks for them.
pub const TRUNK_CONFIGURATIONS: [&str; 6] =
    ["Trunk.toml", ".trunk.toml", "Trunk.yaml", ".trunk.yaml", "Trunk.json", ".trunk.json"];

/// The name of Askama's configuration file, which lies beside a package's manifest.
pub const ASKAMA_CONFIGURATION: &str = "askama.toml";

/// The name of mdBook's configuration file.
pub const BOOK_CONFIGURATION: &str = "book.toml";

/// The texts that begin a line in the attributes of an Askama template's Rust type. The compiler
/// locates the template's macro calls on such a line, which is how they are recognised.
pub const ASKAMA_ATTRIBUTE_STARTS: [&str; 4] = ["#[derive", "#[template", "path =", "source ="];

/// The environment variables that cargo-leptos 0.3 sets for a build.
///
/// Each row holds the variable, the key in `metadata.leptos` that supplies its value, and the
/// default value. A variable with neither a setting nor a default is left unset.
pub const LEPTOS_VARIABLES: [(&str, &str, Option<&str>); 10] = [
    ("LEPTOS_SITE_ROOT", "site-root", Some("target/site")),
    ("LEPTOS_SITE_PKG_DIR", "site-pkg-dir", Some("pkg")),
    ("LEPTOS_SITE_ADDR", "site-addr", Some("127.0.0.1:3000")),
    ("LEPTOS_RELOAD_PORT", "reload-port", Some("3001")),
    ("LEPTOS_JS_MINIFY", "js-minify", Some("false")),
    ("LEPTOS_HASH_FILES", "hash-files", Some("false")),
    ("LEPTOS_HASH_FILE_NAME", "hash-file-name", Some("hash.txt")),
    ("SERVER_FN_PREFIX", "server-fn-prefix", None),
    ("DISABLE_SERVER_FN_HASH", "disable-server-fn-hash", None),
    ("SERVER_FN_MOD_PATH", "server-fn-mod-path", None),
];
