# Long checks and benchmarks of sampling and VEGAS.
.PHONY: bench-montecarlo calibrate-vegas

.work/gsl-vegas: bench/gsl-vegas.c
	$(PACKAGES) libgsl-dev
	mkdir -p .work
	$(CC) -O3 -march=native -Wall -Wextra -Werror $< -o $@ -lgsl -lm

bench-montecarlo: build .work/gsl-vegas
	$(BENCH) bench/montecarlo.ts

calibrate-vegas: build
	$(TEST) test/long/calibration.test.js
