# The generator runs on this machine, whatever the build is for. Under -trimpath it must be told where Go is.
GENERATE = GOOS=$$($(GO) env GOHOSTOS) GOARCH=$$($(GO) env GOHOSTARCH) GOROOT="$$($(GO) env GOROOT)" \
	$(GO) run -buildvcs=false ./tools/generate

.PHONY: generate kernels check-asm

generate: ## Write the vector kernels again from their twins in Go
	@$(GENERATE)

kernels:
	@$(GENERATE) -if-stale

check-asm: ## Fail if the committed assembly is not what the generator writes; make test does too
	$(GO) test -count=1 ./tools/generate
