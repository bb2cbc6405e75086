#!/usr/bin/env bash
# Installs GMP and FLINT with the system's package manager, if they are missing and no password is needed.
set -euo pipefail
if ! ldconfig -p 2>/dev/null | grep libflint >/dev/null && [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
  apt-get update -qq && apt-get install -y -qq libflint-dev
fi
