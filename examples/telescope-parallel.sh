#!/usr/bin/env bash
# Shares the primes of one telescoper among processes under GNU parallel, then lifts and checks the result.
# Usage: telescope-parallel.sh TERM DIR SHARDS [options of parallel, such as --sshloginfile hosts --workdir .]
# DIR must be shared by all machines. Run the script again after any failure: finished primes are kept.
set -u
term=$1 directory=$2 shards=$3 hpct=${HPCT:-hpct}
shift 3

# The term goes through a file, since parallel would replace the braces of LaTeX or Mathematica in a command line.
mkdir -p "$directory" && given=$(mktemp "$directory/term-XXXXXX") || exit 2
if [[ $term == @* ]]; then cat "${term#@}"; else printf '%s\n' "$term"; fi >"$given"
seq "$shards" | parallel --quote "$@" \
  "$hpct" telescope "@$given" --checkpoint "$directory" --shard "{}/$shards" --threads 1 >&2
rm -f "$given"

# The merge runs even if shards have failed: the others may have done their part, and if not it says what is missing.
exec "$hpct" telescope "$term" --checkpoint "$directory" --merge --format json
