# shellcheck shell=bash
# Builds the two things that Limiar ships. Source tools.sh first.

build_site() {
  # Elsewhere the site builds without it, with a warning.
  if command -v apt-get >/dev/null; then need_command xz xz-utils; fi
  say "building the site into dist/"
  trunk build --release --locked
}

build_package() {
  say "building the JavaScript package into pkg/"
  rm -rf pkg
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Ctarget-feature=+simd128 \
    wasm-pack --quiet build crates/wasm --target web --mode no-install --no-pack --out-dir ../../pkg --out-name limiar -- --locked
  # Our own entry point goes in front of the generated one, which cannot load itself in Node.
  mv pkg/limiar.js pkg/bindings.js
  cp pkg/limiar.d.ts pkg/bindings.d.ts
  cp crates/wasm/js/limiar.js crates/wasm/js/package.json LICENSE pkg/
  rm -f pkg/.gitignore
}
