# shellcheck shell=bash
# Sourced by every script. Each need_* function installs what is missing, says so, and otherwise does nothing.
# All of a user's checkouts share one copy of the tools.

LIMIAR_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
LIMIAR_CACHE=${LIMIAR_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/limiar}
TRUNK_VERSION=0.21.14
WASM_PACK_VERSION=0.15.0
WASM_SPLIT_VERSION=0.2.4
OLDEST_NODE=20
SBML_PEERS=(python-libsbml==5.22.0 libroadrunner==2.12.0)

put_first_on_path() {
  export PATH="$1:$PATH"
  hash -r
}

# shellcheck source=scripts/setup/system.sh
. "$LIMIAR_ROOT/scripts/setup/system.sh"
# shellcheck source=scripts/setup/rust.sh
. "$LIMIAR_ROOT/scripts/setup/rust.sh"
# shellcheck source=scripts/setup/browsers.sh
. "$LIMIAR_ROOT/scripts/setup/browsers.sh"

cd "$LIMIAR_ROOT" || exit
put_first_on_path "$LIMIAR_CACHE/bin:$LIMIAR_CACHE/node/node_modules/.bin:$LIMIAR_ROOT/node_modules/.bin"

# Usage: need_cargo_tool COMMAND CRATE VERSION [cargo install options]
need_cargo_tool() {
  local command=$1 crate=$2 version=$3
  [ -x "$LIMIAR_CACHE/bin/$command" ] && grep -qsF "\"$crate $version " "$LIMIAR_CACHE/.crates.toml" && return
  "$command" --version 2>/dev/null | grep -qF " $version" && return
  say "compiling $crate $version into $LIMIAR_CACHE/bin (once; some minutes)"
  # Unoptimised tools compile several times sooner and are quick enough.
  local install=(env CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 CARGO_TARGET_DIR="$LIMIAR_CACHE/tool-builds"
    cargo install --quiet --debug --force --root "$LIMIAR_CACHE" "$crate" --version "$version" --bin "$command" "${@:4}")
  # Unlocked, a tool would one day need a newer Rust. But a registry may lack a version that its lockfile names.
  if ! "${install[@]}" --locked; then
    say "compiling $crate again, with the newest dependencies that this Rust supports"
    CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback "${install[@]}"
  fi
  hash -r
}

# The command must have the very version of the library that it post-processes.
locked_wasm_bindgen_version() {
  sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock
}

node_is_recent() { [ "$(node -p 'parseInt(process.versions.node)')" -ge "$OLDEST_NODE" ]; }

need_node_packages() {
  need_command npm nodejs npm
  if ! node_is_recent; then
    say "installing Node $OLDEST_NODE, from its npm package, into $LIMIAR_CACHE/node"
    npm install --no-audit --no-fund --loglevel=error --prefix "$LIMIAR_CACHE/node" "node@$OLDEST_NODE"
    hash -r
  fi
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  say "installing the npm packages of package.json into node_modules/"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-lock.json
}

need_site_tools() {
  need_rust
  need_node_packages
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$(locked_wasm_bindgen_version)"
  need_cargo_tool wasm-split-cli wasm_split_cli_support "$WASM_SPLIT_VERSION" --features build-binary
  need_cargo_tool trunk trunk "$TRUNK_VERSION"
}

need_package_tools() {
  need_cargo_tool wasm-pack wasm-pack "$WASM_PACK_VERSION"
}

# Exports PYTHON. The python3 on the path may not be the one that has SciPy.
need_scipy() {
  for PYTHON in python3 /usr/bin/python3; do
    "$PYTHON" -c "import scipy" 2>/dev/null && export PYTHON && return
  done
  install_debian_packages python3-scipy
  export PYTHON
}

# The programs that run the exported scripts.
need_export_targets() {
  local missing=()
  need_scipy
  Rscript -e "library(deSolve)" >/dev/null 2>&1 || missing+=(r-cran-desolve)
  have xppaut || missing+=(xppaut)
  if [ "${#missing[@]}" -gt 0 ]; then
    have apt-get || say "the export tests need python3 with SciPy, Rscript with deSolve, and xppaut, on the path"
    install_debian_packages "${missing[@]}"
  fi
}

# Usage: need_python_packages FOLDER MODULES PACKAGE...
need_python_packages() {
  PYTHONPATH=$1 python3 -c "import $2" 2>/dev/null && return
  python3 -m pip --version >/dev/null 2>&1 || install_debian_packages python3-pip
  say "installing ${*:3} into $1"
  python3 -m pip install --quiet --disable-pip-version-check --upgrade --target "$1" "${@:3}"
}

# The programs that check exported SBML. Exports SBML_PYTHONPATH, the folder that holds them.
need_sbml_peers() {
  export SBML_PYTHONPATH=$LIMIAR_CACHE/sbml-peers
  need_python_packages "$SBML_PYTHONPATH" "libsbml, roadrunner" "${SBML_PEERS[@]}"
}

need_linters() {
  need_command shellcheck shellcheck
  if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    say "adding clippy and rustfmt with rustup"
    patient_rustup component add clippy rustfmt || fail "please install clippy and rustfmt, then run this again"
  fi
}
