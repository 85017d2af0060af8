#!/usr/bin/env bash
# A study as a Slurm array, one shard a task. Submit it from a folder that all nodes share:
#   sbatch examples/slurm.sh
# Submit it again to resume tasks that ran out of time. When all have ended:
#   moapack compare --report results/part*.jsonl -o report.html
#
#SBATCH --job-name=moapack
#SBATCH --array=1-100
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=01:00:00
set -euo pipefail

# Keep it equal to the array's end. It stays the same when only some tasks are submitted again.
shards=100

mkdir -p results
moapack compare br1-10 --recipe moa-paper,moa-blocks --time 30 --seeds 5 \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --results "results/part$SLURM_ARRAY_TASK_ID.jsonl"
