.PHONY: night-test slurm-test bench-writer

night-test: ## Test long locks, kills under load and ten million failures (minutes)
	ROOTSWEEP_NIGHT=1 $(GO) test -count=1 -v -run Night ./cmd/sweep

slurm-test: build ## Run a sharded sweep on a real one-node Slurm (needs root and slurm-wlm)
	scripts/slurm-test.sh

bench-writer: ## Feed the database's writer the results of 128 workers
	$(GO) test -run '^$$' -bench Writer -benchtime 3s ./store
