GOLANGCI_VERSION := v2.15.0
# Built on first use, unless this names one that is already installed.
GOLANGCI_LINT ?= $(CURDIR)/bin/tools/$(GOLANGCI_VERSION)/golangci-lint
MODULES = $(patsubst %/go.mod,%,$(shell find . -name go.mod -not -path '*/testdata/*' -not -path './bin/*' -not -path './dist/*'))
# Packages under testdata, which ./... leaves out.
TEST_HELPERS := ./store/testdata/storetest ./harness/testdata/brackets

.PHONY: lint check-format vet golangci-lint

lint: check-format vet golangci-lint ## Run gofmt, go vet and golangci-lint on every module

check-format:
	@files=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && test -z "$$files" || \
		{ echo "gofmt would change:" $$files >&2; exit 1; }

# The last three runs see the files that build tags hide from the first.
vet:
	for module in $(MODULES); do $(GO) -C $$module vet ./... || exit; done
	$(GO) vet $(TEST_HELPERS)
	$(GO) vet -tags purego ./asm/... ./solver/internal/kernel
	GOARCH=arm64 $(GO) vet ./asm/... ./solver/internal/kernel
	CGO_ENABLED=0 $(GO) vet ./harness/... ./store

golangci-lint:
	@command -v "$(GOLANGCI_LINT)" >/dev/null || { \
		echo "Building golangci-lint $(GOLANGCI_VERSION); this takes a few minutes, once."; \
		GOBIN="$(CURDIR)/bin/tools/$(GOLANGCI_VERSION)" $(GO) install \
			github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION); }
	for module in $(MODULES); do \
		(cd $$module && "$(GOLANGCI_LINT)" run --config "$(CURDIR)/.golangci.yml" ./...) || exit; \
	done
	"$(GOLANGCI_LINT)" run $(TEST_HELPERS)
