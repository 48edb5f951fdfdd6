.PHONY: generate check-asm

generate: ## Write the vector kernels again from their twins in Go
	$(GO) run ./tools/generate

check-asm: ## Fail if the committed assembly is not what the generator writes; make test does too
	$(GO) test -count=1 ./tools/generate
