// Unsigned integers that are wide enough for any position, and their text.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// src/export/jumps.ts keeps every position 64 bits below this size.
enum { PRAND_WIDE_WORDS = 20, PRAND_WIDE_DIGITS = 10 * PRAND_WIDE_WORDS };

typedef struct {
  // The least significant first.
  uint32_t words[PRAND_WIDE_WORDS];
} prand_wide;

static inline prand_wide prand_wide_of(uint64_t value) {
  return (prand_wide){{(uint32_t)value, (uint32_t)(value >> 32)}};
}

// Adds, and tells whether the sum fitted.
bool prand_wide_add(prand_wide *sum, const prand_wide *other);

// Subtracts, and tells whether the difference is 0 or more.
bool prand_wide_subtract(prand_wide *difference, const prand_wide *other);

// Whether the number fits 64 bits. If not, *value is the largest that does.
bool prand_wide_narrow(const prand_wide *number, uint64_t *value);

// Reads the forms of `prand gen`, up to `end`. The status is PRAND_ERROR_NUMBER for bad text, or `too_large`.
int prand_wide_parse(prand_wide *number, const char *text, const char *end, int too_large);

// Writes decimal digits at the end of a buffer of PRAND_WIDE_DIGITS bytes, and gives where they start.
const char *prand_wide_format(prand_wide number, char *buffer);
