#!/bin/sh
# Runs a sweep on a Slurm cluster: a job array of shards, and then a job that
# merges them into FOLDER/merged.db. The same command submits what is unfinished.
#
#   slurm-sweep.sh SHARDS FOLDER [FLAGS FOR SWEEP...]
#
# FOLDER must be on a disk that all nodes share. ARRAY_OPTIONS and MERGE_OPTIONS
# go to sbatch, as in ARRAY_OPTIONS='--cpus-per-task=32 --time=4:00:00'.
set -eu

# The nodes share FOLDER, whatever it looks like from one of them, such as the one that serves it.
export ROOTSWEEP_DISK="${ROOTSWEEP_DISK:-network}"

fail() {
	echo "slurm-sweep: $*" >&2
	exit 2
}

run_shard() {
	folder=$1
	shift
	exec "$folder/bin/sweep" "$@" --once --shard auto --db "$folder/shard-{shard}.db"
}

merge_shards() {
	exec "$1/bin/inspect" merge "$1/merged.db" "$1"/shard-*.db
}

# The jobs use copies of the commands, because only the same build resumes or merges a run.
keep_commands() {
	mkdir -p "$folder/bin"
	for name in sweep inspect; do
		[ -x "$folder/bin/$name" ] && continue
		source=$(dirname "$0")/../bin/$name
		[ -x "$source" ] || source=$(command -v "$name") || fail "cannot find $name: run make, or put it on PATH"
		cp "$source" "$folder/bin/$name"
	done
}

submit() {
	[ $# -ge 2 ] || fail "usage: slurm-sweep.sh SHARDS FOLDER [FLAGS FOR SWEEP...]"
	case $1 in '' | 0* | *[!0-9]*) fail "SHARDS must be a number from 1 up, not '$1'" ;; esac
	command -v sbatch >/dev/null || fail "cannot find sbatch"
	shards=$1
	mkdir -p -- "$2"
	# Unlike cd, this leaves it to the system what .. means after a symbolic link.
	case $2 in /*) folder=$2 ;; *) folder=$PWD/$2 ;; esac
	shift 2

	request=$(printf '%s\n' "$shards" "$@")
	if [ -f "$folder/request" ] && [ "$request" != "$(cat "$folder/request")" ]; then
		fail "$folder holds another sweep: see $folder/request"
	fi
	array=
	if [ -f "$folder/jobs" ] && [ -n "$(squeue --noheader --jobs "$(cat "$folder/jobs")" 2>/dev/null)" ]; then
		array=$(cat "$folder/jobs") # all alone if its merge was refused
		case $array in *,*) fail "the jobs $array are still at work on $folder" ;; esac
	fi
	keep_commands
	# Bad flags should show here, and not in each task's log.
	"$folder/bin/sweep" "$@" --once --shard "0/$shards" --db "$folder/shard-0.db" --workers 1 --dry-run >/dev/null
	printf '%s\n' "$request" >"$folder/request"

	logs=$(printf '%s' "$folder" | sed 's/%/%%/g')
	if [ -z "$array" ]; then
		# shellcheck disable=SC2086 # the options are lists of words
		array=$(sbatch --parsable --job-name=rootsweep --array="0-$((shards - 1))" --requeue \
			--open-mode=append --output="$logs/shard-%a.log" ${ARRAY_OPTIONS-} "$0" --run-shard "$folder" "$@")
		array=${array%%;*}
		echo "$array" >"$folder/jobs"
	fi
	# A shard with failures exits with status 1, so the merge follows any ending.
	# shellcheck disable=SC2086
	merge=$(sbatch --parsable --job-name=rootsweep-merge --dependency="afterany:$array" \
		--output="$logs/merge.log" ${MERGE_OPTIONS-} "$0" --merge-shards "$folder") ||
		fail "the array $array is submitted, but its merge was refused; set MERGE_OPTIONS to what this cluster requires, and repeat the command"
	echo "$array,${merge%%;*}" >"$folder/jobs"
	echo "submitted the array $array and the merge ${merge%%;*}; the outcome will be in $folder/merge.log"
}

case ${1-} in
--run-shard) shift && run_shard "$@" ;;
--merge-shards) merge_shards "$2" ;;
*) submit "$@" ;;
esac
