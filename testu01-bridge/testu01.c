#include "testu01.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "events.h"
#include "input.h"

// The size of TestU01's arrays of repeat counts, which it indexes from 1.
enum { MOST_TESTS = 200 };

typedef struct unif01_Gen unif01_Gen;

static void *library;

void loadTestU01(const char *path) {
  library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  if (!library) refuse(dlerror());
  testu01Symbol("bbattery_RepeatBigCrush");
}

void *testu01Symbol(const char *name) {
  void *symbol = dlsym(library, name);
  if (!symbol) refuse(dlerror());
  return symbol;
}

void setVerbose(bool verbose) { *(int *)testu01Symbol("swrite_Basic") = verbose; }

static unif01_Gen *createGenerator(unsigned (*bits)(void)) {
  // The report reads one byte past the end of a name.
  static char name[] = "prand\0";
  unif01_Gen *(*create)(char *, unsigned (*)(void)) = testu01Symbol("unif01_CreateExternGenBits");
  return create(name, bits);
}

static void callBattery(unif01_Gen *generator, const char *battery, int test, double bits) {
  typedef void Plain(unif01_Gen *);
  typedef void Repeat(unif01_Gen *, int *);
  typedef void Rabbit(unif01_Gen *, double, int *);
  typedef void Alphabit(unif01_Gen *, double, int, int, int *);

  int repeats[MOST_TESTS + 1] = {0};
  if (test < 1 || test > MOST_TESTS) refuse("no such test");
  repeats[test] = 1;
  if (!strcmp(battery, "smallcrush")) {
    ((Repeat *)testu01Symbol("bbattery_RepeatSmallCrush"))(generator, repeats);
  } else if (!strcmp(battery, "crush")) {
    ((Repeat *)testu01Symbol("bbattery_RepeatCrush"))(generator, repeats);
  } else if (!strcmp(battery, "bigcrush")) {
    ((Repeat *)testu01Symbol("bbattery_RepeatBigCrush"))(generator, repeats);
  } else if (!strcmp(battery, "rabbit")) {
    ((Rabbit *)testu01Symbol("bbattery_RepeatRabbit"))(generator, bits, repeats);
  } else if (!strcmp(battery, "alphabit")) {
    ((Alphabit *)testu01Symbol("bbattery_RepeatAlphabit"))(generator, bits, 0, 32, repeats);
  } else if (!strcmp(battery, "pseudodiehard")) {
    ((Plain *)testu01Symbol("bbattery_pseudoDIEHARD"))(generator);
  } else {
    refuse("no such battery");
  }
}

static unsigned giveWord(void) { return nextInput(); }

void *createInputGenerator(int blockWidth) {
  unif01_Gen *(*filter)(unif01_Gen *, int, int, int) = testu01Symbol("unif01_CreateBitBlockGen");
  unif01_Gen *generator = createGenerator(giveWord);
  return blockWidth ? filter(generator, 0, 32, blockWidth) : generator;
}

void runTest(const char *battery, int test, double bits) {
  setVerbose(false);
  callBattery(createGenerator(giveWord), battery, test, bits);
  const int count = *(int *)testu01Symbol("bbattery_NTests");
  const double *p = testu01Symbol("bbattery_pVal");
  char **names = testu01Symbol("bbattery_TestNames");
  for (int i = 0; i < count; i++) reportStatistic(names[i], p[i]);
}

static unsigned leave(void) { exit(0); }

void describeTests(const char *battery, int tests, double bits) {
  setVerbose(true);
  unif01_Gen *generator = createGenerator(leave);
  for (int test = 1; test <= tests; test++) {
    printf("\n@%d\n", test);
    fflush(stdout);
    // A test prints its heading before it asks for a word, and only an exit can stop it there.
    const pid_t child = fork();
    if (child == 0) {
      callBattery(generator, battery, test, bits);
      exit(0);
    }
    if (child < 0 || waitpid(child, NULL, 0) < 0) refuse("cannot start a process");
  }
}
