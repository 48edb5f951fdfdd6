.PHONY: mutants

mutants: ## Plant bugs in a scratch copy, and show which check catches each
	ROOTSWEEP_ROUNDS=1 $(GO) run ./tools/mutants $(ARGS)
