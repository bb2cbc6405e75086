#!/usr/bin/env bash
# Runs a target of build.cake; without arguments, lint and tests.
set -euo pipefail
cd "$(dirname "$0")"
native/install.sh >&2 || echo "GMP and FLINT could not be installed; the managed backend does without them." >&2
dotnet tool restore --verbosity quiet >/dev/null
exec dotnet cake build.cake "$@"
