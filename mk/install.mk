.PHONY: install uninstall dist test-install

install: build ## Install both commands and their shell completions under PREFIX
	scripts/install.sh install "$(DESTDIR)$(PREFIX)"

uninstall: ## Remove what install put under PREFIX
	scripts/install.sh uninstall "$(DESTDIR)$(PREFIX)"

dist: build ## Pack commands, completions, licences and source into dist/
	GO="$(GO)" scripts/dist.sh

test-install: ## Check the last commit as a user gets it: from a git URL, from the archive and in a CI job
	GO="$(GO)" scripts/install-test.sh
