#define _GNU_SOURCE
#include "code.h"

#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#if defined(__GLIBC__)
#include <link.h>
#endif

#include "../events.h"
#include "clock.h"

enum { MOST_COPIES = 256, MOST_VALUES = 1 << 13, MOST_SKIPPED = 1 << 26, MOMENT_MILLISECONDS = 10 };

typedef struct Copy {
  // Either both loops, or the library's own function.
  void (*fill)(void *out, uint64_t count);
  void (*skip)(uint64_t count);
  void *next;
} Copy;

volatile Watch *watch;

static Copy copies[MOST_COPIES];
static size_t copyCount, turn, valueBytes;
static bool doubles;

// A library built with -ffast-math changes how numbers round, which must not reach TestU01.
static fenv_t ownRounding, usersRounding;

static void enter(const char *function) {
  strcpy((char *)watch->inside, function);
  watch->calls++;
  fesetenv(&usersRounding);
}

static void leave(void) {
  fegetenv(&usersRounding);
  fesetenv(&ownRounding);
  watch->inside[0] = 0;
}

static _Noreturn void refuseCode(const char *problem, const char *detail) {
  snprintf((char *)watch->refusal, sizeof watch->refusal, "%s%s", problem, detail);
  _exit(2);
}

// A variable of that name is no function, and calling it would crash.
static void *functionOf(void *library, const char *name) {
  void *symbol = dlsym(library, name);
#if defined(__GLIBC__)
  Dl_info info;
  const ElfW(Sym) *entry = NULL;
  if (symbol && dladdr1(symbol, &info, (void **)&entry, RTLD_DL_SYMENT) && entry &&
      ELF64_ST_TYPE(entry->st_info) == STT_OBJECT) {
    return NULL;
  }
#endif
  return symbol;
}

void loadCode(const char *path, const char *type, const char *function, uint64_t seed) {
  if (copyCount == MOST_COPIES) refuse("too many copies");
  if (copyCount == 0) fegetenv(&ownRounding), usersRounding = ownRounding;
  enter("load");
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  leave();
  if (!library) refuseCode("does not load: ", dlerror());

  Copy *copy = &copies[copyCount++];
  const bool compiled = !strcmp(type, "compiled");
  if (compiled) {
    const char *(*typeOf)(void) = dlsym(library, "prand_user_type");
    *copy = (Copy){.fill = dlsym(library, "prand_user_fill"), .skip = dlsym(library, "prand_user_skip")};
    if (!typeOf || !copy->fill || !copy->skip) refuseCode("does not load: ", "its build hides prand's loops");
    type = typeOf();
  } else if (!(copy->next = functionOf(library, function))) {
    refuseCode("exports no function named ", function);
  }
  valueBytes = (size_t)atoi(type + 1) / 8;
  doubles = type[0] == 'f';
  if (valueBytes == 0) refuseCode("must return an integer of at most 64 bits, or a double, from ", function);
  strncpy((char *)watch->type, type, sizeof watch->type - 1);

  void (*seedWith)(uint64_t) = functionOf(library, compiled ? "prand_user_seed" : "seed");
  watch->takesSeed = seedWith != NULL;
  enter("seed");
  if (seedWith) seedWith(seed);
  leave();
  // The reports need a decimal point, whatever locale the user's code chose.
  setlocale(LC_ALL, "C");
}

size_t codeValueBytes(void) { return valueBytes; }

static void fillFrom(const Copy *copy, void *out, size_t count) {
  if (copy->fill) {
    copy->fill(out, count);
    return;
  }
  for (size_t i = 0; i < count; i++) {
    if (doubles)
      ((double *)out)[i] = ((double (*)(void))copy->next)();
    else if (valueBytes == 8)
      ((uint64_t *)out)[i] = ((uint64_t (*)(void))copy->next)();
    else if (valueBytes == 4)
      ((uint32_t *)out)[i] = ((uint32_t (*)(void))copy->next)();
    else if (valueBytes == 2)
      ((uint16_t *)out)[i] = ((uint16_t (*)(void))copy->next)();
    else
      ((uint8_t *)out)[i] = ((uint8_t (*)(void))copy->next)();
  }
}

// Makes the next `count` values, or with no `out` passes over them.
static void advance(char *out, size_t count) {
  static _Alignas(64) char scratch[8 * MOST_VALUES];
  for (size_t first = 0; first < copyCount && first < count; first++) {
    const Copy *copy = &copies[(turn + first) % copyCount];
    const size_t own = (count - first + copyCount - 1) / copyCount;
    if (!out && copy->skip) {
      copy->skip(own);
    } else if (!out) {
      for (size_t left = own, some; left > 0; left -= some) {
        fillFrom(copy, scratch, some = left < MOST_VALUES ? left : MOST_VALUES);
      }
    } else if (copyCount == 1) {
      fillFrom(copy, out, own);
    } else {
      fillFrom(copy, scratch, own);
      for (size_t i = 0; i < own; i++) {
        // A constant size makes each copy one instruction.
        char *place = out + (first + i * copyCount) * valueBytes;
        if (valueBytes == 8)
          memcpy(place, scratch + 8 * i, 8);
        else if (valueBytes == 4)
          memcpy(place, scratch + 4 * i, 4);
        else
          memcpy(place, scratch + valueBytes * i, valueBytes);
      }
    }
  }
  turn = (turn + count) % copyCount;
}

// The batch doubles while it takes only a moment, so a slow generator is never taken for one that hangs.
static size_t advanceBatch(char *out, uint64_t wanted, size_t *batch, size_t most) {
  const size_t count = wanted < *batch ? (size_t)wanted : *batch;
  const bool growing = count == *batch && *batch < most;
  const double began = growing ? milliseconds() : 0;
  enter("next");
  advance(out, count);
  leave();
  if (growing && milliseconds() - began < MOMENT_MILLISECONDS) *batch *= 2;
  return count;
}

size_t makeValues(void *out, size_t most) {
  static size_t batch = 1;
  return advanceBatch(out, most, &batch, MOST_VALUES);
}

void skipValues(uint64_t count) {
  for (size_t batch = 1; count > 0;) count -= advanceBatch(NULL, count, &batch, MOST_SKIPPED);
}

static size_t wordsOfDoubles(uint32_t *words, size_t most) {
  static double values[MOST_VALUES];
  const size_t count = makeValues(values, most);
  for (size_t i = 0; i < count; i++) {
    if (!(values[i] >= 0 && values[i] < 1)) {
      char text[32];
      snprintf(text, sizeof text, "%.17g", values[i]);
      refuseCode("must return values in [0, 1), and returned ", text);
    }
    words[i] = (uint32_t)(values[i] * 4294967296.0);
  }
  return count;
}

static bool inHighHalf;

// Any count but 0 will do, since the reader asks again.
static size_t readCode(uint32_t *words, size_t least, size_t most, size_t unit) {
  (void)least, (void)unit;
  if (doubles) return wordsOfDoubles(words, most);
  if (valueBytes == 4) return makeValues(words, most);
  if (!inHighHalf) return 2 * makeValues(words, (most + 1) / 2);
  uint64_t value;
  makeValues(&value, 1);
  words[0] = (uint32_t)(value >> 32);
  inHighHalf = false;
  return 1;
}

Feed *openCode(bool skipAHalf) {
  if (valueBytes < 4) refuse("no code that makes words is loaded");
  inHighHalf = skipAHalf;
  return readCode;
}
