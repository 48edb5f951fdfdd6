package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// parseShard reads "I/N" or "auto".
func parseShard(text string, getenv func(string) string) (family.Shard, error) {
	if text == "auto" {
		shard, err := schedulerShard(getenv)
		if err != nil {
			return shard, ui.Usagef("--shard auto: %w", err)
		}
		return shard, nil
	}
	index, count, _ := strings.Cut(text, "/")
	i, errIndex := strconv.ParseInt(strings.TrimSpace(index), 10, 64)
	n, errCount := strconv.ParseInt(strings.TrimSpace(count), 10, 64)
	if errIndex != nil || errCount != nil || i < 0 || i >= n {
		return family.Shard{}, ui.Usagef("--shard takes auto, or I/N with I from 0 to N-1, such as 0/8; not %q", text)
	}
	return family.Shard{Index: i, Count: n}, nil
}

// environment reads numbers from variables, and remembers the first that is not one.
type environment struct {
	getenv func(string) string
	err    error
}

func (e *environment) has(name string) bool { return e.getenv(name) != "" }

func (e *environment) number(name string) int64 {
	n, err := strconv.ParseUint(strings.TrimSpace(e.getenv(name)), 10, 31)
	switch {
	case err == nil || e.err != nil:
	case e.has(name):
		e.err = fmt.Errorf("%s is %q, which is not an index or a count", name, e.getenv(name))
	default:
		e.err = fmt.Errorf("%s is not set", name)
	}
	return int64(n)
}

func schedulerShard(getenv func(string) string) (family.Shard, error) {
	switch env := (&environment{getenv: getenv}); {
	case env.has("SLURM_ARRAY_TASK_ID"):
		return slurmShard(env)
	case env.has("JOB_COMPLETION_INDEX"):
		return kubernetesShard(env)
	default:
		return family.Shard{}, fmt.Errorf("neither SLURM_ARRAY_TASK_ID (a Slurm job array) nor " +
			"JOB_COMPLETION_INDEX (a Kubernetes Indexed Job) is set; elsewhere, give --shard I/N")
	}
}

// slurmShard numbers the tasks of an array from 0, whatever its first index and its step.
func slurmShard(env *environment) (family.Shard, error) {
	task, first := env.number("SLURM_ARRAY_TASK_ID"), env.number("SLURM_ARRAY_TASK_MIN")
	count, step := env.number("SLURM_ARRAY_TASK_COUNT"), int64(1)
	if env.has("SLURM_ARRAY_TASK_STEP") {
		step = max(env.number("SLURM_ARRAY_TASK_STEP"), 1)
	}
	last := first + (count-1)*step
	highest := last
	if env.has("SLURM_ARRAY_TASK_MAX") {
		highest = env.number("SLURM_ARRAY_TASK_MAX")
	}
	switch {
	case env.err != nil:
		return family.Shard{}, env.err
	case highest != last:
		// Slurm describes 1,5,9 just as it does 1,2,9, and such a list mostly means to repeat some shards of many.
		return family.Shard{}, fmt.Errorf("the array is a list of %d tasks between %d and %d, and Slurm does not tell a task "+
			`its place in a list; submit a range, such as --array=0-7 or 1-9:4, or to repeat some of N shards, `+
			`give --shard "$SLURM_ARRAY_TASK_ID/N"`, count, first, highest)
	case task < first || task > last || (task-first)%step != 0:
		return family.Shard{}, fmt.Errorf("task %d is not one of %d tasks from %d in steps of %d; give --shard I/N", task, count, first, step)
	}
	return family.Shard{Index: (task - first) / step, Count: count}, nil
}

// kubernetesShard needs help with the count: a pod is told only its own index.
func kubernetesShard(env *environment) (family.Shard, error) {
	count := "JOB_COMPLETIONS"
	if !env.has(count) {
		return family.Shard{}, fmt.Errorf("%s is not set, and Kubernetes does not tell a pod the number of shards; "+
			"set it to the Job's completions", count)
	}
	shard := family.Shard{Index: env.number("JOB_COMPLETION_INDEX"), Count: env.number(count)}
	if env.err == nil && shard.Index >= shard.Count {
		env.err = fmt.Errorf("JOB_COMPLETION_INDEX is %d, but %s is only %d", shard.Index, count, shard.Count)
	}
	return shard, env.err
}
