#!/usr/bin/env bash
# Submits a telescoper or a batch to Slurm as a job array, and a merge that waits for it. Prints the id of the merge.
# Usage: slurm.sh DIR SHARDS telescope TERM
#        slurm.sh DIR SHARDS batch FILE --time-limit 600
# DIR must be shared by all nodes; it gets the logs and, at the end, result.json. Choose the partition and time
# through SBATCH_PARTITION and SBATCH_TIMELIMIT. Submit again after any failure: finished work is kept.
set -eu
directory=$1 shards=$2 hpct=${HPCT:-hpct}
shift 2
mkdir -p "$directory"

# The words reach each job as arguments of its script, so no shell reads the term again.
array=$(sbatch --parsable --job-name hpct-shard --array "1-$shards" --cpus-per-task "${CPUS:-1}" --output "$directory/shard-%a.log" \
  /dev/stdin "$shards" "$hpct" "$@" --checkpoint "$directory" <<'JOB'
#!/bin/sh
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
)

# afterany: the merge runs even if shards have failed, and then says what is missing.
sbatch --parsable --job-name hpct-merge --dependency "afterany:${array%%;*}" --cpus-per-task "${CPUS:-1}" --output "$directory/merge.log" \
  /dev/stdin "$hpct" "$@" --checkpoint "$directory" --merge --format json --output "$directory/result.json" <<'JOB'
#!/bin/sh
exec "$@"
JOB
