#!/bin/sh
# Runs "ctp compare" as a job array, one shard to a task, in a folder that all nodes share:
#
#   job=$(sbatch --parsable --array=1-8 compare.sbatch results instances --config configs/paper.yaml)
#   sbatch --dependency=afterok:"$job" --wrap 'ctp compare --merge results --out results'
#
# The first argument is the output folder, and the others go to ctp compare. A task that is cancelled,
# requeued or out of time loses only the runs in progress: submit it again, and it resumes.
# To submit some tasks only, say how many there are in all: SHARDS=8 sbatch --array=3,5 ...
# ctp must be on the PATH, or named by the variable CTP.
#
#SBATCH --job-name=ctp-compare
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --output=ctp-compare-%A-%a.log
set -eu

out=${1:?usage: sbatch compare.sbatch OUTPUT-FOLDER FILE-OR-FOLDER... [FLAG]...}
shift
exec "${CTP:-ctp}" compare "$@" --out "$out" \
	--shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --threads "${SLURM_CPUS_PER_TASK:-1}"
