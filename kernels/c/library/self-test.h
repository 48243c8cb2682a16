// What prand's reference in TypeScript gave when the library was exported.
#pragma once

#include <stdint.h>

// src/export/known-words.ts has the same count. It is enough for whole blocks and a rest.
enum { PRAND_KNOWN_WORDS = 5000 };

typedef struct {
  // NULL after the last.
  const char *address;
  // Of the words from there: checksum = checksum * 31 + word, modulo 2^32.
  uint32_t checksum;
} prand_known;

extern const prand_known prand_known_words[];
