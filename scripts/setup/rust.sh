# shellcheck shell=bash
# Puts a Rust toolchain that can build WebAssembly first on PATH: the one already there, rustup's, or Debian's.

WASM_TARGET=wasm32-unknown-unknown
OLDEST_RUST_MINOR=95
# What is installed where there is no recent one. A later Clippy may have lints that this code has not met.
RUST_VERSION=1.95.0
DEBIAN_RUST_LINKS="$LIMIAR_CACHE/debian-rust"

rust_is_recent() {
  local minor
  minor=$(rustc --version 2>/dev/null | cut -d. -f2) || return 1
  [ "${minor:-0}" -ge "$OLDEST_RUST_MINOR" ]
}

wasm_library_folder() { echo "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib"; }

rust_is_ready() {
  rust_is_recent && compgen -G "$(wasm_library_folder)/libstd-*.rlib" >/dev/null
}

# rustup hangs where it cannot download. It is stopped only once its files have not grown for a while, so that a slow
# line may take as long as it needs.
patient_rustup() {
  local home=${RUSTUP_HOME:-$HOME/.rustup} patience=${LIMIAR_RUSTUP_SECONDS:-60} idle=0 job size last_size=
  rustup "$@" &
  job=$!
  while kill -0 "$job" 2>/dev/null; do
    sleep 1
    size=$(du -sk "$home/downloads" "$home/tmp" 2>/dev/null || true)
    if [ "$size" = "$last_size" ]; then idle=$((idle + 1)); else idle=0; fi
    last_size=$size
    if [ "$idle" -ge "$patience" ] && kill "$job" 2>/dev/null; then
      say "rustup has downloaded nothing for $patience seconds (LIMIAR_RUSTUP_SECONDS sets how long to wait)"
      return 1
    fi
  done
  wait "$job"
}

add_target_with_rustup() {
  have rustup || return 1
  if ! rust_is_recent; then
    say "installing Rust $RUST_VERSION with rustup"
    patient_rustup toolchain install "$RUST_VERSION" --profile default || return 1
    export RUSTUP_TOOLCHAIN=$RUST_VERSION
  fi
  say "adding the $WASM_TARGET target with rustup"
  patient_rustup target add "$WASM_TARGET" && rust_is_ready
}

# Links, rather than /usr/bin at the head of PATH, so that only the Rust tools change.
link_debian_rust() {
  local tool
  mkdir -p "$DEBIAN_RUST_LINKS"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$DEBIAN_RUST_LINKS/$tool"
  done
  put_first_on_path "$DEBIAN_RUST_LINKS"
}

# Debian ships no WebAssembly standard library for its recent compiler, but it does ship the source.
build_wasm_standard_library() {
  local crate library
  crate=$(mktemp -d)
  library=$(wasm_library_folder)
  say "building Rust's standard library for WebAssembly into $library"
  (
    cd "$crate" || exit
    cargo init --quiet --lib --vcs none --name empty
    # Link-time optimisation needs the bitcode.
    RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes CARGO_TARGET_DIR=target \
      cargo build --quiet --release --target "$WASM_TARGET" -Zbuild-std=std,panic_abort
  )
  as_root mkdir -p "$library"
  as_root find "$crate/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$library" \;
  rm -rf "$crate"
}

install_debian_rust() {
  have apt-get || fail "no Rust 1.$OLDEST_RUST_MINOR or later with the $WASM_TARGET target: install rustup, then run this again"
  install_debian_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm ca-certificates
  link_debian_rust
  # rust-lld is a link to the linker of the compiler's own LLVM.
  install_debian_packages "lld-$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
  rust_is_ready || build_wasm_standard_library
  rust_is_ready || fail "Debian's Rust is older than 1.$OLDEST_RUST_MINOR: install rustup, then run this again"
}

need_rust() {
  need_command cc build-essential
  rust_is_ready && return
  if [ -d "$DEBIAN_RUST_LINKS" ]; then
    put_first_on_path "$DEBIAN_RUST_LINKS"
    rust_is_ready && return
    # Or they would hide a rustup that has been installed since.
    rm -r "$DEBIAN_RUST_LINKS"
    hash -r
  fi
  add_target_with_rustup || install_debian_rust
}
