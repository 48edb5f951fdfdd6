.PHONY: test-avx512

test-avx512: ## Test the AVX-512 kernels on a machine without them, under the Bochs emulator
	GO="$(GO)" scripts/avx512-test.sh
