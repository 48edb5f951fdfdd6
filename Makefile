# `make help` lists the targets: those with a `## text` comment, here and in mk/.

GO      ?= go
PREFIX  ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
DESTDIR ?=
# Further flags for `make sweep` and `make full`, and for `make test`.
ARGS      ?=
TESTFLAGS ?=

# The commit names a run's build, so ask for it whatever GOFLAGS says, but only
# where this folder is itself a checkout that git can read.
IN_CHECKOUT := $(shell test -e .git && git rev-parse --verify -q HEAD 2>/dev/null)
BUILDFLAGS  := -buildvcs=$(if $(IN_CHECKOUT),true,false)

.DEFAULT_GOAL := build
.PHONY: build sweep full test clean help

build: kernels ## Build sweep and inspect into bin/
	$(GO) build $(BUILDFLAGS) -o bin/ ./cmd/sweep ./cmd/inspect

sweep: build ## Sweep a small family: m=3, degrees up to 10
	bin/sweep -m 3 -d 10 $(ARGS)

full: build ## Sweep the paper's family: m=5, degrees up to 20
	bin/sweep -m 5 -d 20 $(ARGS)

test: ## Run the tests; needs only Go, make and a C compiler
	$(GO) test $(TESTFLAGS) ./...

clean: ## Remove bin/ and dist/; results/ stays
	rm -rf bin dist

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9-]*:.*## / { printf "  %-18s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include $(sort $(wildcard mk/*.mk))
