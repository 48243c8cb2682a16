PRAND := node bin/prand.js
PACKAGES := scripts/install-packages.sh
TEST := node --test --test-reporter=spec --test-concurrency=2
BENCH := node --no-deprecation --import ./scripts/register-ts.js
NATIVE := $(shell find kernels/simd kernels/creator testu01-bridge -type f)
C_SOURCES := $(NATIVE) $(wildcard bench/*.c bench/*.cpp examples/*.c test/support/*.c test/support/*.cpp test/support/*.h)

.PHONY: demo build testu01 test lint format test-slurm test-install test-browser test-gpu test-swiftshader test-crush \
	test-sanitize test-neon test-wide bench bench-harness bench-montecarlo published published-bigcrush clean

demo: testu01
	mkdir -p .work
	$(PRAND) gen mrg32k3a --stream 42 > .work/out.bin
	$(PRAND) crush gm55 --battery smallcrush

# Where the native parts cannot be built, prand still runs on its js back end.
build: dist/.built build/.built

node_modules/.installed: package.json package-lock.json
	npm ci --ignore-scripts --include=dev
	touch $@

dist/.built: node_modules/.installed tsconfig.json $(shell find src kernels/wgsl)
	rm -rf dist
	npm run --silent prepare
	touch $@

build/.built: node_modules/.installed binding.gyp $(NATIVE)
	npm run --silent install
	if [ -f build/Release/prand.node ]; then touch $@; fi

testu01: build
	$(PRAND) setup testu01

test: testu01
	$(PACKAGES) dieharder gfortran python3-numpy libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri
	$(TEST) test/*.test.js

lint: build
	npx tsc --noEmit
	npx tsc --project bench
	npx eslint .
	npx prettier --check .
	scripts/format-c.sh --check $(C_SOURCES)

format: node_modules/.installed
	npx prettier --write --log-level warn .
	scripts/format-c.sh $(C_SOURCES)

# Checks that need more tools or time than `make test`. docs/development.md says what each shows.

test-slurm: testu01
	$(PACKAGES) slurmctld slurmd slurm-client munge
	$(TEST) test/long/slurm.test.js

test-install: build
	$(PACKAGES) zsh fish
	$(TEST) test/long/install.test.js test/long/completion.test.js

test-browser: build
	$(PACKAGES) chromium libvulkan1
	$(TEST) test/long/browser.test.js

test-gpu: build
	$(TEST) test/gpu.test.js test/long/gpu-width.test.js
	$(PRAND) bench --backend gpu

test-swiftshader: build
	$(PACKAGES) chromium-common libvulkan1
	VK_DRIVER_FILES=/usr/lib/chromium/vk_swiftshader_icd.json PRAND_GPU=swiftshader $(TEST) test/gpu.test.js

test-crush: testu01
	$(TEST) test/long/crush.test.js

test-sanitize: testu01
	$(TEST) test/long/sanitize.test.js

test-neon: build
	$(PACKAGES) g++-aarch64-linux-gnu qemu-user
	$(TEST) --test-name-pattern=NEON test/long/foreign.test.js

test-wide: build
	$(PACKAGES) libsimde-dev
	$(TEST) --test-name-pattern=512 test/long/foreign.test.js

# Run these on a quiet machine.

bench/node_modules/.installed: bench/package.json
	npm install --prefix bench --ignore-scripts --no-package-lock
	touch $@

.work/peers-native: PEER_FLAGS = -march=native
.work/peers-native .work/peers-plain: bench/peers.cpp
	$(PACKAGES) libgsl-dev librandom123-dev time
	mkdir -p .work
	$(CXX) -O3 $(PEER_FLAGS) -Wall -Wextra -Werror -rdynamic $< -o $@ -lgsl -ldl

.work/gsl-vegas: bench/gsl-vegas.c
	$(PACKAGES) libgsl-dev
	mkdir -p .work
	$(CC) -O3 -march=native -Wall -Wextra -Werror $< -o $@ -lgsl -lm

.work/stock-battery: bench/stock-battery.cpp
	mkdir -p .work
	$(CXX) -O2 -Wall -Wextra -Werror $< -o $@ -ldl

bench: testu01 .work/peers-native .work/peers-plain .work/stock-battery bench/node_modules/.installed
	$(BENCH) bench/speed.ts

bench-harness: testu01 .work/stock-battery
	$(BENCH) bench/harness.ts

bench-montecarlo: build .work/gsl-vegas
	$(BENCH) bench/montecarlo.ts

published: testu01
	$(BENCH) bench/published.ts

published-bigcrush: testu01
	$(BENCH) bench/published.ts bigcrush

clean:
	rm -rf dist build .work
