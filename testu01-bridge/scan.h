// Count-only scans: each reads exactly the words that one of TestU01's data-dependent tests would read, and no more.
#pragma once

#include <stdint.h>

// `parameter` is log2(1/beta) for Gap, d for CouponCollector, g for SumCollector, and s for GCD and RunOfBits.
void scan(const char *kind, uint64_t replications, uint64_t n, int r, int parameter);
