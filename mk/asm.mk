.PHONY: generate check-asm

generate: ## Write the vector kernels again from their generator
	cd asm/_generate && go run . ..

check-asm: ## Fail if the committed assembly is not what the generator writes
	@dir=$$(mktemp -d) && trap 'rm -rf "$$dir"' EXIT && (cd asm/_generate && go run . "$$dir") && \
	for file in "$$dir"/*.s; do \
		cmp -s "$$file" "asm/$${file##*/}" || { echo "asm/$${file##*/} is stale: run make generate" >&2; exit 1; }; \
	done
