#include "words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "../events.h"
#include "clock.h"
#include "code.h"
#include "feed.h"
#include "reverse.h"

enum { PROGRESS_MILLISECONDS = 250 };

// New words arrive at `landing`, which is aligned. The unused ones, and the last used, are first moved to just before
// it.
static _Alignas(64) uint32_t buffer[MOST_WORDS + BLOCK_WORDS + SLACK_WORDS];
static uint32_t *const landing = buffer + MOST_WORDS;
const uint32_t *nextInBlock = buffer + MOST_WORDS, *blockEnd = buffer + MOST_WORDS;

static uint64_t budget, arrived;
static double reportedAt;

static Feed *feed = readInput;
static enum { BOTH, LOW, HIGH } half;
static bool reversed, ended;

// Undoes the view. The other half of a value is never looked at, so any word can stand in for it.
static void returnUnused(void) {
  static uint32_t raw[2 * (MOST_WORDS + BLOCK_WORDS)];
  // A test may end in the middle of a 64-bit value, which the next reader needs whole.
  const uint32_t *first = nextInBlock - (half == BOTH && wordsUsed() > 0 && !ended);
  const size_t copies = half == BOTH ? 1 : 2, count = copies * (size_t)(blockEnd - first);
  for (size_t i = 0; i < count; i++) raw[i] = first[i / copies];
  if (reversed) reverseWords(raw, count);
  returnToPipe(raw, count);
}

static uint64_t integer(const char *text) { return strtoull(text, NULL, 10); }

void openWords(int count, char **arguments) {
  if (count < 1) refuse("wrong arguments");
  budget = integer(arguments[0]);
  reportedAt = milliseconds();
  for (int i = 1; i < count; i++) {
    const char *name = arguments[i];
    if (!strcmp(name, "reverse")) {
      reversed = true;
    } else if (!strcmp(name, "low") || !strcmp(name, "high")) {
      half = !strcmp(name, "low") ? LOW : HIGH;
    } else if (!strcmp(name, "kernel") && i + 3 < count) {
      feed = openKernel(arguments[i + 1], arguments[i + 2], integer(arguments[i + 3]));
      i += 3;
    } else if (!strcmp(name, "file") && i + 1 < count) {
      feed = openFile(integer(arguments[++i]));
    } else if (!strcmp(name, "pipe") && i + 2 < count) {
      feed = openPipe(integer(arguments[i + 1]), integer(arguments[i + 2]));
      i += 2;
      // TestU01 may end the process at any point.
      atexit(returnUnused);
    } else if (!strcmp(name, "code") && i + 1 < count) {
      feed = openCode(integer(arguments[++i]) != 0);
    } else {
      refuse("wrong arguments");
    }
  }
}

uint64_t wordsUsed(void) { return arrived - (uint64_t)(blockEnd - nextInBlock); }

// The reader wanted more than all the words that have arrived, so all of those count as read.
static _Noreturn void stop(const char *event) {
  report("{\"event\":\"%s\",\"words\":%" PRIu64 "}\n", event, arrived);
  nextInBlock = blockEnd;
  exit(0);
}

static size_t atMost(uint64_t count, size_t most) { return count < most ? (size_t)count : most; }

// A pipe is never read past the budget, so that a test of fixed length leaves it where the next one starts.
static size_t readViewed(size_t wanted) {
  if (half == BOTH) {
    const size_t most = atMost(budget - arrived, BLOCK_WORDS);
    return feed(landing, atMost(wanted, most), most, 1);
  }
  static _Alignas(64) uint64_t values[BLOCK_WORDS / 2];
  const size_t most = atMost(budget - arrived, BLOCK_WORDS / 2);
  const size_t count = feed((uint32_t *)values, 2 * atMost(wanted, most), 2 * most, 2) / 2;
  const int shift = half == HIGH ? 32 : 0;
  for (size_t i = 0; i < count; i++) landing[i] = (uint32_t)(values[i] >> shift);
  return count;
}

void refillBlock(size_t count) {
  if (count > MOST_WORDS) refuse("a test asked for too many words at once");
  for (size_t unused; (unused = (size_t)(blockEnd - nextInBlock)) < count;) {
    if (arrived == budget) stop("overrun");
    if (milliseconds() - reportedAt >= PROGRESS_MILLISECONDS) {
      report("{\"event\":\"progress\",\"words\":%" PRIu64 "}\n", wordsUsed());
      reportedAt = milliseconds();
    }
    memmove(landing - unused - 1, nextInBlock - 1, 4 * (unused + 1));
    nextInBlock = landing - unused;
    blockEnd = landing;
    const size_t fresh = atMost(budget - arrived, readViewed(count - unused));
    ended = fresh == 0;
    if (ended) stop("ended");
    if (reversed) reverseWords(landing, fresh);
    arrived += fresh;
    blockEnd = landing + fresh;
  }
}
