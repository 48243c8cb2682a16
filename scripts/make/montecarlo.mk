# Long checks and benchmarks of sampling and VEGAS.
.PHONY: bench-montecarlo

.work/gsl-vegas: bench/gsl-vegas.c
	$(PACKAGES) libgsl-dev
	mkdir -p .work
	$(CC) -O3 -march=native -Wall -Wextra -Werror $< -o $@ -lgsl -lm

bench-montecarlo: build .work/gsl-vegas
	$(BENCH) bench/montecarlo.ts
