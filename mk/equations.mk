.PHONY: check-equations

check-equations: ## check the equation solver on many random functions, and fuzz its parser (5 minutes)
	ROOTSWEEP_ROUNDS=30 $(GO) test ./solver/expr -run 'Random|Planted'
	ROOTSWEEP_ROUNDS=20 $(GO) test ./cmd/inspect -run Planted
	$(GO) test ./solver/expr -run '^$$' -fuzz FuzzParse -fuzztime 1m -fuzzminimizetime 1x
