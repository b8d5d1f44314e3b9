# shellcheck shell=bash
# Finds or installs the browsers that the tests drive. Set one of the exported variables yourself to use another.

GECKODRIVER_VERSION=0.37.1

# Prints the path of the first of these commands that there is.
first_found() {
  local candidate
  for candidate in "$@"; do
    command -v "$candidate" && return
  done
  return 1
}

need_chromium() {
  if ! CHROMIUM=$(first_found "${CHROMIUM:-}" google-chrome chromium chromium-browser \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" "/Applications/Chromium.app/Contents/MacOS/Chromium"); then
    install_debian_packages chromium fonts-dejavu-core
    CHROMIUM=/usr/bin/chromium
  fi
  export CHROMIUM
}

need_firefox() {
  if ! FIREFOX=$(first_found "${FIREFOX:-}" firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox); then
    install_debian_packages firefox-esr
    FIREFOX=/usr/bin/firefox-esr
  fi
  if ! GECKODRIVER=$(first_found "${GECKODRIVER:-}" geckodriver); then
    need_cargo_tool geckodriver geckodriver "$GECKODRIVER_VERSION"
    GECKODRIVER="$LIMIAR_CACHE/bin/geckodriver"
  fi
  export FIREFOX GECKODRIVER
}

# Safari's engine, in its port to Linux. Elsewhere its tests are skipped.
need_webkit() {
  [ "$(uname)" = Linux ] || return 0
  need_command "${WEBKIT_DRIVER:-WebKitWebDriver}" webkit2gtk-driver
  need_command Xvfb xvfb
}
