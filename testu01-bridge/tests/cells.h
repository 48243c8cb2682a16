// TestU01's multinomial tests spend their time waiting for cells of large tables. The block holds the words of the
// next points, so those cells can be fetched early. That is only a hint to the cache, and cannot change a result.
#pragma once

#include <stdbool.h>

// Set while a test of overlapping tuples runs. It takes one word a point, and then each word must be announced.
extern bool overlappingTest;
void announceOverlappingPoint(void);
