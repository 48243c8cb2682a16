# Long checks and benchmarks of the sieve. docs/sieve.md has their results.
.PHONY: test-sieve-calibration test-sieve-detection test-sieve-foreign bench-sieve

test-sieve-calibration: build
	$(TEST) test/long/sieve-calibration.test.js

test-sieve-detection: build
	$(TEST) test/long/sieve-detection.test.js

test-sieve-foreign: build
	$(PACKAGES) clang g++-aarch64-linux-gnu qemu-user
	$(TEST) test/long/sieve-foreign.test.js

bench-sieve: testu01 .work/stock-battery
	$(PACKAGES) time
	$(BENCH) bench/sieve.ts
