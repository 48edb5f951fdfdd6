# The commits that count as released, the oldest first. What was written against any of them must keep working.
# Each has a folder in tools/compat/testdata, with scripts that use what it added.
RELEASES := caf23bc fea8ddf

APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := $(CURDIR)/bin/tools/apidiff-$(APIDIFF_VERSION)/apidiff

.PHONY: test-compat

test-compat: build $(APIDIFF) ## Compare the Go API, flags, JSON and databases with those of each release
	GO="$(GO)" APIDIFF="$(APIDIFF)" scripts/compat-test.sh $(RELEASES)

$(APIDIFF):
	GOBIN="$(@D)" $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
