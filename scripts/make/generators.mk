# Long checks and benchmarks of the generators' kernels.
.PHONY: test-neon test-wide test-values bench

test-neon: build
	$(PACKAGES) g++-aarch64-linux-gnu qemu-user
	$(TEST) --test-name-pattern=NEON test/long/foreign.test.js

test-wide: build
	$(PACKAGES) libsimde-dev
	$(TEST) --test-name-pattern=512 test/long/foreign.test.js

test-values: build
	$(TEST) test/long/values.test.js

bench/node_modules/.installed: bench/package.json
	npm install --prefix bench --ignore-scripts --no-package-lock
	touch $@

.work/peers-native: PEER_FLAGS = -march=native
.work/peers-native .work/peers-plain: bench/peers.cpp
	$(PACKAGES) libgsl-dev librandom123-dev time
	mkdir -p .work
	$(CXX) -O3 $(PEER_FLAGS) -Wall -Wextra -Werror -rdynamic $< -o $@ -lgsl -ldl

# TABLES names some of those in bench/speed.ts. PASSES in the environment sets how many passes count.
bench: build .work/peers-native .work/peers-plain bench/node_modules/.installed
	$(PACKAGES) python3-numpy
	$(BENCH) bench/speed.ts $(TABLES)
