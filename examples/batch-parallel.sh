#!/usr/bin/env bash
# Shares a file of problems among processes under GNU parallel, then prints all results in the order of the file.
# Usage: batch-parallel.sh FILE DIR SHARDS [options of parallel, such as --sshloginfile hosts --workdir .]
# FILE and DIR must be shared by all machines. Run the script again after any failure: finished problems are kept.
set -u
file=$1 directory=$2 shards=$3 hpct=${HPCT:-hpct}
shift 3

seq "$shards" | parallel --quote "$@" \
  "$hpct" batch "$file" --checkpoint "$directory" --shard "{}/$shards" --time-limit "${TIME_LIMIT:-600}" --threads 1 >/dev/null

exec "$hpct" batch "$file" --checkpoint "$directory" --merge
