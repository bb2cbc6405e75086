#!/bin/sh
# Installs GMP and FLINT with the system's package manager if FLINT, which brings GMP, is missing.
# It acts only as root or through sudo without a password, and never prompts. HPCT_NO_INSTALL=1 turns it off.
# Status 0: installed, present or turned off. Otherwise the libraries are still missing.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

present() {
  { ldconfig -p || /sbin/ldconfig -p; } 2>/dev/null | grep -q 'libflint\.so' && return 0
  for folder in /usr/lib /usr/lib64 /usr/local/lib /opt/homebrew/lib /opt/local/lib "${MINGW_PREFIX:-/usr}/bin"; do
    for file in "$folder"/libflint.so* "$folder"/libflint*.dylib "$folder"/libflint*.dll; do
      [ -e "$file" ] && return 0
    done
  done
  return 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif has sudo && sudo -n true 2>/dev/null; then
    sudo -n "$@"
  else
    echo "Installing GMP and FLINT needs root: $*" >&2
    return 1
  fi
}

install() {
  if [ -n "${MINGW_PACKAGE_PREFIX:-}" ] && has pacman; then
    pacman -S --needed --noconfirm "$MINGW_PACKAGE_PREFIX-gmp" "$MINGW_PACKAGE_PREFIX-flint"
  elif has apt-get; then
    as_root sh -c 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends libflint-dev'
  elif has dnf; then
    as_root dnf install -y -q gmp-devel flint-devel
  elif has pacman; then
    as_root pacman -S --needed --noconfirm gmp flint
  elif has apk; then
    as_root apk add --quiet gmp-dev flint-dev
  elif has brew; then
    NONINTERACTIVE=1 brew install gmp flint
  else
    echo "No known package manager was found; install GMP and FLINT 2.9 or 3 by hand." >&2
    return 1
  fi
}

if [ "${HPCT_NO_INSTALL:-0}" = 0 ] && [ -z "${HPCT_FLINT:-}" ] && ! present; then
  install </dev/null
fi
