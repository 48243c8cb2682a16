# Long checks and benchmarks of TestU01's batteries.
.PHONY: test-crush test-fast-tests test-bigcrush-kinds record-bigcrush-kinds calibrate-small-samples
.PHONY: bench-batteries bench-bigcrush bench-harness published published-screening published-bigcrush

test-crush: testu01
	$(TEST) test/long/crush.test.js

test-fast-tests: testu01
	$(TEST) test/long/fast-tests.test.js

test-bigcrush-kinds: testu01
	$(TEST) test/long/bigcrush-kinds.test.js

record-bigcrush-kinds: testu01
	$(BENCH) bench/record-bigcrush-kinds.ts

calibrate-small-samples: testu01
	$(BENCH) bench/small-samples.ts

.work/stock-battery: bench/stock-battery.cpp
	mkdir -p .work
	$(CXX) -O2 -Wall -Wextra -Werror $< -o $@ -ldl

bench-batteries: testu01 .work/stock-battery
	$(BENCH) bench/batteries.ts smallcrush
	$(BENCH) bench/batteries.ts crush

bench-bigcrush: testu01
	$(BENCH) bench/batteries.ts bigcrush mt19937 gm55

bench-harness: testu01
	$(BENCH) bench/harness.ts

published: testu01
	$(BENCH) bench/published.ts

published-screening: testu01
	$(BENCH) bench/published.ts screening

published-bigcrush: testu01
	$(BENCH) bench/published.ts bigcrush
