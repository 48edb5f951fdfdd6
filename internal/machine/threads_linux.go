package machine

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// ThreadID returns the id of the calling thread.
func ThreadID() int { return unix.Gettid() }

// OwnThread returns one thread of this process, or none if the system does not tell.
func OwnThread(id int) []Thread { return appendThread(nil, os.Getpid(), id) }

// ProcessTree returns the first thread of a process and all threads of its descendants,
// or none if the system does not tell.
func ProcessTree(pid int) []Thread {
	children, err := childrenOf(pid, pid)
	if err != nil {
		return nil
	}
	threads := appendThread(nil, pid, pid)
	for i := 0; i < len(children); i++ {
		process := children[i]
		entries, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", process)) // none if it has just ended
		for _, entry := range entries {
			id, _ := strconv.Atoi(entry.Name())
			further, _ := childrenOf(process, id)
			threads, children = appendThread(threads, process, id), append(children, further...)
		}
	}
	return threads
}

func readTaskFile(pid, id int, name string) (string, error) {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/task/%d/%s", pid, id, name))
	return string(text), err
}

func childrenOf(pid, id int) (children []int, err error) {
	text, err := readTaskFile(pid, id, "children")
	for word := range strings.FieldsSeq(text) {
		child, _ := strconv.Atoi(word)
		children = append(children, child)
	}
	return children, err
}

// clockTick is the unit of the times in a stat file, on every architecture that Go supports.
const clockTick = 10 * time.Millisecond

func appendThread(threads []Thread, pid, id int) []Thread {
	// The state is read first, so that the times include every wait before a sleep.
	stat, _ := readTaskFile(pid, id, "stat") // empty if the thread has gone
	schedule, _ := readTaskFile(pid, id, "schedstat")
	t := Thread{ID: id}
	// A stat file reads "id (name) state …", and the name may hold anything.
	fields := strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
	const state, childrenUser, childrenSystem = 0, 13, 14
	if _, err := fmt.Sscan(schedule, (*int64)(&t.Ran), (*int64)(&t.Queued)); err != nil || len(fields) <= childrenSystem {
		return threads
	}
	t.Asleep = fields[state] != "R" && fields[state] != "D"
	if id == pid { // a loop of short-lived children shows only in their parent
		user, _ := strconv.ParseInt(fields[childrenUser], 10, 64)
		system, _ := strconv.ParseInt(fields[childrenSystem], 10, 64)
		t.Ran += time.Duration(user+system) * clockTick
	}
	return append(threads, t)
}
