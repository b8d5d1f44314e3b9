# shellcheck shell=bash
# What the set-up needs from the operating system: messages and Debian's packages.

say() { printf 'limiar: %s\n' "$*" >&2; }

fail() {
  say "$*"
  exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif have sudo; then
    sudo "$@"
  else
    fail "this step needs root and sudo is missing: $*"
  fi
}

install_debian_packages() {
  have apt-get || fail "please install these with your package manager, then run this again: $*"
  say "installing Debian packages: $*"
  if [ -z "${package_lists_are_fresh:-}" ]; then
    as_root apt-get update -qq
    package_lists_are_fresh=yes
  fi
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Usage: need_command COMMAND DEBIAN_PACKAGE...
need_command() {
  have "$1" || install_debian_packages "${@:2}"
}
