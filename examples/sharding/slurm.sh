#!/usr/bin/env bash
# Runs lamfuzz as a Slurm job array, and then a job that merges the shards into DIR.
#
#     slurm.sh SHARDS DIR ARGUMENT...
#     slurm.sh 64 out check --cases 100000000
#
# The nodes must share DIR and have lamfuzz. sbatch reads SBATCH_PARTITION, SBATCH_TIMELIMIT and
# the like from the environment. The exit status is the merge's.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS DIR ARGUMENT..." >&2 && exit 2; }
shards=$1 out=$2
shift 2
export LAMFUZZ=${LAMFUZZ:-lamfuzz}

folders=()
for k in $(seq "$shards"); do folders+=("$out/shard-$k"); done
mkdir -p -- "$out"
# A shard that never starts must be missed, and not stood in for by an earlier run's report.
rm -f -- "${folders[@]/%//report.json}" "$out/merge.log"

# At its time limit a task gets SIGTERM, on which lamfuzz writes a partial report.
array=$(sbatch --parsable --job-name lamfuzz --array "1-$shards" --output "$out/shard-%a.log" \
    --cpus-per-task "${CPUS_PER_SHARD:-1}" /dev/stdin "$shards" "$out" "$@" <<'TASK'
#!/bin/sh
shards=$1 out=$2 command=$3
shift 3
exec "$LAMFUZZ" "$command" --jobs "$SLURM_CPUS_PER_TASK" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shard-$SLURM_ARRAY_TASK_ID" "$@"
TASK
) || exit 2

# A shard that finds a bug exits 1, so the merge comes after any ending.
status=0
sbatch --quiet --wait --job-name lamfuzz-merge --dependency "afterany:${array%%;*}" \
    --output "$out/merge.log" /dev/stdin "${folders[@]}" --out "$out" <<'MERGE' || status=$?
#!/bin/sh
exec "$LAMFUZZ" merge "$@"
MERGE
cat -- "$out/merge.log" || exit 2
exit "$status"
