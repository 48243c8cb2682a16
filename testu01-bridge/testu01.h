// TestU01, loaded at run time so that prand builds without it. The declarations follow its user's guide.
#pragma once

typedef struct {
  void *state;
  void *param;
  char *name;
  double (*GetU01)(void *param, void *state);
  unsigned long (*GetBits)(void *param, void *state);
  void (*Write)(void *state);
} unif01_Gen;

// The generator that gives the words of words.h, as opposed to a filter that TestU01 puts over it.
extern unif01_Gen *wordGenerator;

void loadTestU01(const char *path);

// The library's own function or variable of that name, even where the bridge replaces it.
void *testu01Symbol(const char *name);

// Runs one test of a battery. `bits` is nb, for the batteries that take it.
void runTest(const char *battery, int test, double bits);

// Reports the statistics that the last test left.
void reportStatistics(void);

// Prints, for each test of the battery, a line `@number` and then the heading in which TestU01 gives its parameters.
void describeTests(const char *battery, int tests, double bits);
