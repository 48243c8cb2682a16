#include "call.h"

#include <stdlib.h>
#include <string.h>

#include "../kernels/generators/kernel.h"
#include "events.h"
#include "input.h"
#include "testu01.h"

// tests/points.cpp, values.cpp and bits.cpp are compiled once for each instruction set.
enum { GROUPS = 3 };
#define DECLARE(set) extern const Kind set##Points[], set##Values[], set##Bits[]
#define KINDS_OF(set)                             \
  {                                               \
    #set, { set##Points, set##Values, set##Bits } \
  }

typedef struct {
  const char *name;
  const Kind *groups[GROUPS];
} KindSet;

#if defined(__x86_64__)
DECLARE(avx512);
DECLARE(avx2);
DECLARE(sse2);
static const KindSet SETS[] = {KINDS_OF(avx512), KINDS_OF(avx2), KINDS_OF(sse2)};
#else
DECLARE(portable);
static const KindSet SETS[] = {KINDS_OF(portable)};
#endif

int callsLeftToStock;
void *stockGenerator;

// The set that PRAND_ISA names, or else the fastest that this processor runs.
static const KindSet *chooseSet(void) {
  const char *name = getenv("PRAND_ISA");
  if (!name || !*name) name = instructionSetName(0);
  size_t index = 0;
  while (instructionSetName(index) && strcmp(instructionSetName(index), name)) index++;
  if (name && !instructionSetName(index)) refuse("PRAND_ISA names no instruction set that this processor runs");
  const KindSet *const last = SETS + sizeof SETS / sizeof *SETS - 1, *set = SETS;
#if defined(__x86_64__)
  // Every real processor with AVX2 has these too, but a virtual machine may hide them.
  if (!__builtin_cpu_supports("popcnt") || !__builtin_cpu_supports("bmi") || !__builtin_cpu_supports("bmi2"))
    return last;
#endif
  while (set != last && strcmp(set->name, name)) set++;
  return set;
}

static const Kind *findKind(const char *name) {
  const KindSet *set = chooseSet();
  for (int group = 0; group < GROUPS; group++) {
    for (const Kind *kind = set->groups[group]; kind->name; kind++) {
      if (!strcmp(kind->name, name)) return kind;
    }
  }
  refuse("no such kind of test");
}

static bool assigns(const char *argument, const char *name) {
  return !strncmp(argument, name, strlen(name)) && argument[strlen(name)] == '=';
}

static void setParameter(Call *call, const char *argument) {
  const struct {
    const char *name;
    long *value;
  } integers[] = {{"N", &call->N}, {"n", &call->n}, {"r", &call->r},   {"s", &call->s},          {"t", &call->t},
                  {"d", &call->d}, {"k", &call->k}, {"m", &call->m},   {"L", &call->L},          {"Q", &call->Q},
                  {"K", &call->K}, {"g", &call->g}, {"up", &call->up}, {"sparse", &call->sparse}};
  char *end;
  const double value = strtod(strchr(argument, '=') + 1, &end);
  if (*end || !(value >= 0 && value <= 0x1p53)) refuse("a parameter is out of range");
  if (assigns(argument, "beta")) {
    call->beta = value;
    return;
  }
  for (size_t i = 0; i < sizeof integers / sizeof *integers; i++) {
    if (!assigns(argument, integers[i].name)) continue;
    *integers[i].value = (long)value;
    return;
  }
  refuse("no such parameter");
}

void runCalls(int count, char **arguments, bool stock) {
  setVerbose(false);
  const bool reorders = assigns(arguments[0], "w");
  const int width = reorders ? atoi(arguments[0] + 2) : 32;
  if (width < 1 || 32 % width != 0) refuse("a parameter is out of range");
  if (reorders && !stock) startReordering(width);
  stockGenerator = createInputGenerator(reorders && stock ? width : 0);
  for (int i = reorders; i < count; reportingCall++) {
    const Kind *kind = findKind(arguments[i++]);
    Call call = {.N = 1, .stock = stock};
    while (i < count && strchr(arguments[i], '=')) setParameter(&call, arguments[i++]);
    if (call.N < 1 || call.r > 31 || call.r + call.s > 32) refuse("a parameter is out of range");
    kind->run(&call);
  }
  if (reorders && !stock) stopReordering();
}
