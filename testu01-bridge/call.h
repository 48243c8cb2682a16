// A test given by its kind and its parameters, and the choice of the loops that count for it.
#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

// The parameters have the names that TestU01's guide gives them. Those not given are 0, but N is 1.
typedef struct {
  long N, n, r, s, t, d, k, m, L, Q, K, g, up, sparse;
  double beta;
  // Leaves the counting to TestU01.
  bool stock;
} Call;

// A table of these ends with a null name.
typedef struct {
  const char *name;
  // Runs the test and reports its statistics.
  void (*run)(const Call *call);
} Kind;

// How many calls TestU01 has counted for, because it was asked to or because no loop covers their parameters.
extern int callsLeftToStock;

// The generator for those calls.
extern void *stockGenerator;

// Runs each `KIND NAME=VALUE...` in turn. A first argument `w=WIDTH` reorders their words as BlockAlphabit does.
void runCalls(int count, char **arguments, bool stock);

#ifdef __cplusplus
}
#endif
