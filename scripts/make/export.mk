# Long checks and benchmarks of the library that `prand export` writes.
.PHONY: export-tools test-export bench-export

test: export-tools

export-tools:
	$(PACKAGES) cmake

test-export: build
	$(PACKAGES) cmake pkg-config clang gfortran libgsl-dev python3-numpy mpich libmpich-dev
	$(TEST) test/long/export*.test.js

bench-export: build export-tools
	$(PRAND) export .work/export
	cmake -S .work/export -B .work/export-build
	cmake --build .work/export-build -j2 --target prand
	$(CXX) -O3 -march=native -Wall -Wextra -Werror bench/export.cpp -I.work/export/include .work/export-build/libprand.a -o .work/export-bench
	$(BENCH) bench/export.ts
