//! With the `scss` feature, this build script is also the embedded Sass compiler. It copies itself
//! to `OUT_DIR`, and the library runs that copy as a child process. A build script is the only
//! executable that Cargo will build for a macro.

#[cfg(feature = "scss")]
#[path = "src/sass/wire.rs"]
mod wire;
#[cfg(feature = "scss")]
#[path = "src/sass/worker.rs"]
mod worker;

#[cfg(feature = "scss")]
#[global_allocator]
static ALLOCATOR: cap::Cap<std::alloc::System> =
    cap::Cap::new(std::alloc::System, worker::MOST_MEMORY);

fn main() {
    #[cfg(feature = "scss")]
    if std::env::args_os().nth(1).is_some_and(|argument| argument == wire::WORKER_FLAG) {
        return worker::serve();
    }
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "scss")]
    {
        let folder = std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
        let copy = std::path::Path::new(&folder).join("sass-worker.exe");
        std::env::current_exe()
            .and_then(|own| std::fs::copy(own, copy))
            .expect("the build script should be able to copy itself to OUT_DIR");
    }
}
