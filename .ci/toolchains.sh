# Sourced by the other scripts. Provides what a plain Rust install lacks, from rustup where it is
# already there and otherwise from Debian's packages, unpacked into a cache folder.

tools=${XDG_CACHE_HOME:-$HOME/.cache}/bem-ci
old_rust=1.85
old_rust_of_command=1.88

apt_update_once() {
  [ -n "${apt_is_updated:-}" ] || apt-get update -qq
  apt_is_updated=1
}

# apt_install COMMAND PACKAGE...: installs the packages unless the command exists.
apt_install() {
  command -v "$1" >/dev/null && return
  shift
  apt_update_once
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# unpack_rust NAME VERSION_PREFIX PACKAGE...: unpacks Debian's Rust and its libraries in $tools/NAME.
unpack_rust() {
  local root=$tools/$1 prefix=$2 version std llvm
  shift 2
  [ -e "$root/complete" ] && return
  apt_update_once
  version=$(apt-cache madison rustc-web | awk -v p="$prefix" 'p == "" || index($3, p) == 1 { print $3 }' | sed -n 1p)
  std=libstd-rust-web-$(cut -d. -f1,2 <<<"$version")
  llvm=$(apt-cache depends "$std=$version" | awk '/Depends: libllvm/ { print $2 }')
  apt-get install -y -qq --no-install-recommends libedit2 libxml2 libz3-4 >/dev/null
  rm -rf "$root" && mkdir -p "$root/debs"
  (cd "$root/debs" && apt-get -o APT::Sandbox::User="$(id -un)" download -qq "$llvm" "$std=$version" "${@/%/=$version}")
  for deb in "$root"/debs/*.deb; do dpkg -x "$deb" "$root"; done
  rm -r "$root/debs"
  # Wrap the Rust programs, so that no other program loads the unpacked libraries.
  mkdir "$root/bin"
  for program in rustc rust-analyzer; do
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" "$@"\n' \
      "$(echo "$root"/usr/lib/*-linux-gnu)" "$root/usr/bin/$program" >"$root/bin/$program"
    chmod +x "$root/bin/$program"
  done
  touch "$root/complete"
}

unpack_new_rust() {
  unpack_rust new "" rustc-web libstd-rust-web-dev rust-web-src rust-web-analyzer
}

# with_rust_analyzer COMMAND...: runs the command with RUST_ANALYZER set.
with_rust_analyzer() {
  unpack_new_rust
  RUST_ANALYZER=$tools/new/bin/rust-analyzer RUST_SRC_PATH=$(echo "$tools"/new/usr/src/rustc-*/library) "$@"
}

# conda_install PROGRAM [PACKAGE]: installs conda-forge's build in $tools/PROGRAM/bin, as Debian's is too
# old or absent.
conda_install() {
  [ -x "$tools/$1/bin/$1" ] || micromamba create --yes --quiet --prefix "$tools/$1" --override-channels --channel conda-forge "${2:-$1}" >/dev/null
}

# with_wasm COMMAND...: runs the command so that `cargo build --target wasm32-unknown-unknown` works.
with_wasm() {
  local sysroot
  sysroot=$(rustc --print sysroot)
  if [ -d "$sysroot/lib/rustlib/wasm32-unknown-unknown" ]; then
    "$@"
    return
  fi
  unpack_new_rust
  RUSTC=$tools/new/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(echo "$sysroot"/lib/rustlib/*/bin/rust-lld) "$@"
}

# with_old_rust COMMAND...: runs the command with the oldest supported compiler.
with_old_rust() {
  unpack_rust old "$old_rust" rustc-web libstd-rust-web-dev
  RUSTC=$tools/old/bin/rustc "$@"
}

# old_cargo_of_command ARGUMENT...: runs the oldest Cargo and rustc that can build `cargo-bem`.
old_cargo_of_command() {
  conda_install cargo "rust=$old_rust_of_command"
  RUSTC=$tools/cargo/bin/rustc CARGO_TARGET_DIR=target/rust-$old_rust_of_command "$tools/cargo/bin/cargo" "$@"
}
