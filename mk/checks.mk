.PHONY: test-portability test-race smoke test-planted

test-portability: ## Test arm64 (under qemu-user), GOAMD64=v1 and v3, and purego; compare digests
	GO="$(GO)" scripts/portability.sh

test-race: ## Run the short tests under the race detector
	$(GO) test -race -short -timeout 30m $(TESTFLAGS) ./...

smoke: build ## Run the short sweeps that catch most planted bugs, into a temporary database
	@work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
	grep -v '^#' tools/mutants/sweeps.txt | xargs -t -L 1 bin/sweep --quiet --db "$$work/smoke.db"

test-planted: ## Plant each of many faults in a sound solver, and check its list of bugs (minutes)
	ROOTSWEEP_ALL_FAULTS=1 $(GO) test -count=1 -run Fault ./sweeptest
