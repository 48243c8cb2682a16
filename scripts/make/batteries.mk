# Long checks and benchmarks of TestU01's batteries.
.PHONY: test-crush bench-harness published published-bigcrush

test-crush: testu01
	$(TEST) test/long/crush.test.js

.work/stock-battery: bench/stock-battery.cpp
	mkdir -p .work
	$(CXX) -O2 -Wall -Wextra -Werror $< -o $@ -ldl

bench-harness: testu01 .work/stock-battery
	$(BENCH) bench/harness.ts

published: testu01
	$(BENCH) bench/published.ts

published-bigcrush: testu01
	$(BENCH) bench/published.ts bigcrush
