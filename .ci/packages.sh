# Sourced by the scripts that test the crates as packages, from the root of the checkout.

libraries=(bem-runtime bem-sheets bem-engine bem-macros bem-classes)
crates=("${libraries[@]}" cargo-bem)
version=$(cargo pkgid -p bem-classes | sed 's/.*[#@]//')

# unpack_packages FOLDER: packages each crate, and unpacks it in FOLDER/NAME-VERSION.
unpack_packages() {
  local crate
  cargo package --quiet --allow-dirty --no-verify "${crates[@]/#/--package=}"
  for crate in "${crates[@]}"; do
    # A package's files all have one old date. With that date, Cargo would not notice a change.
    tar -xzf "$CARGO_TARGET_DIR/package/$crate-$version.crate" -C "$1" --touch
  done
}

# patch_packages FOLDER: prints the TOML that takes the libraries from FOLDER, not from the registry.
patch_packages() {
  local crate
  echo '[patch.crates-io]'
  for crate in "${libraries[@]}"; do
    echo "$crate = { path = '$1/$crate-$version' }"
  done
}
