// The user's own generator, loaded into this process from shared libraries: one copy for each seed, taken in turn.
#pragma once

#include "feed.h"

// What a process that runs the user's code shares with its supervisor, which outlives a crash.
typedef struct Watch {
  // Which of the user's functions is running: `load` for its constructors, `seed`, `next`, or empty for none.
  char inside[8];
  // Changes with each call, so a count that stands still is a hang.
  uint64_t calls;
  // `u8`, `u16`, `u32`, `u64` or `f64`.
  char type[4];
  bool takesSeed;
  // Why the code cannot be used, if that is the user's mistake.
  char refusal[1024];
} Watch;

extern volatile Watch *watch;

// Adds a copy, and seeds it if it takes a seed. With the type `compiled`, the library has the loops that
// src/harness/sources/code/wrapper.ts writes; otherwise `function` returns that type.
void loadCode(const char *library, const char *type, const char *function, uint64_t seed);

size_t codeValueBytes(void);

// Makes from 1 to `most` values: as many as take a moment.
size_t makeValues(void *out, size_t most);

void skipValues(uint64_t count);

// Its words: 64-bit values low half first, and a double u as floor(u × 2^32).
Feed *openCode(bool skipAHalf);
