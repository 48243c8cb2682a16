PRAND := node bin/prand.js
PACKAGES := scripts/install-packages.sh
TEST := node --test --test-reporter=spec --test-concurrency=2
BENCH := node --no-deprecation --import ./scripts/register-ts.js
NATIVE := $(shell find kernels testu01-bridge -name '*.[ch]' -o -name '*.[ch]pp')
QUICK_TESTS := $(sort $(shell find test -name '*.test.js' -not -path 'test/long/*'))
GPU_TESTS := $(shell find test -path '*gpu*.test.js' -not -path 'test/long/*')
C_SOURCES := $(NATIVE) $(shell find bench examples test -name node_modules -prune -o \( -name '*.[ch]' -o -name '*.cpp' \) -print)

.PHONY: demo build testu01 test lint api format test-sanitize clean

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

build/.built: node_modules/.installed binding.gyp $(wildcard */*.gypi kernels/*/*.gypi) $(NATIVE)
	npm run --silent install
	if [ -f build/Release/prand.node ]; then touch $@; fi

testu01: build
	$(PRAND) setup testu01

test: testu01
	$(PACKAGES) dieharder gfortran python3-numpy xxd bsdextrautils xz-utils bzip2 zstd procps \
		libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri
	$(TEST) $(QUICK_TESTS)

lint: build
	npx tsc --noEmit
	npx tsc --project bench
	npx eslint .
	npx prettier --check .
	scripts/format-c.sh --check $(C_SOURCES)

# The library's reference, in .work/api. It fails on an export that has no doc comment.
api: node_modules/.installed
	npx typedoc --options scripts/typedoc.json

format: node_modules/.installed
	npx prettier --write --log-level warn .
	scripts/format-c.sh $(C_SOURCES)

# Checks that need more tools or time than `make test`. docs/development.md says what each shows.

test-sanitize: testu01
	$(TEST) test/long/sanitize.test.js

include $(wildcard scripts/make/*.mk)

clean:
	rm -rf dist build .work
