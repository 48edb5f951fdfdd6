.PHONY: test-portability test-race smoke

test-portability: ## Test arm64 (under qemu-user), GOAMD64=v1 and v3, and purego; compare digests
	GO="$(GO)" scripts/portability.sh

test-race: ## Run the short tests under the race detector
	$(GO) test -race -short $(TESTFLAGS) ./...

smoke: build ## Sweep small families with each sound evaluator, into a temporary database
	@work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && set -x && \
	bin/sweep --quiet --db "$$work/smoke.db" -m 3 -d 10 && \
	bin/sweep --quiet --db "$$work/smoke.db" --sample 50000 --tol 0.1,1e-6 && \
	bin/sweep --quiet --db "$$work/smoke.db" --sample 20000 --eval precise
