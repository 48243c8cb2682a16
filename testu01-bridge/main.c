// The bridge: runs one TestU01 test on raw words, in a process of its own because TestU01 keeps global state and
// answers errors with exit(1). src/harness/batteries/testu01/bridge.ts is its only caller.
//
//   probe LIBRARY
//   describe LIBRARY BATTERY TESTS NB
//   test LIBRARY BATTERY TEST NB      WORDS
//   scan KIND N n R PARAMETER         WORDS
//
// WORDS is a budget, followed by `INSTRUCTION_SET KERNEL SECTION_LENGTH` if a kernel is to make the words.
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#if defined(__linux__)
#include <sys/prctl.h>
#endif

#include "events.h"
#include "scan.h"
#include "testu01.h"
#include "words/words.h"

static uint64_t integer(const char *text) { return strtoull(text, NULL, 10); }

static void chooseWords(int count, char **arguments) {
  if (count != 1 && count != 4) refuse("wrong arguments");
  openWords(integer(arguments[0]));
  if (count == 4) useKernel(arguments[1], arguments[2], integer(arguments[3]));
}

int main(int count, char **arguments) {
#if defined(__linux__)
  // Even a parent that is killed outright leaves no worker behind. Elsewhere the next progress report ends this one.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  const char *mode = count > 1 ? arguments[1] : "";
  if (!strcmp(mode, "probe") && count == 3) {
    loadTestU01(arguments[2]);
  } else if (!strcmp(mode, "describe") && count == 6) {
    loadTestU01(arguments[2]);
    describeTests(arguments[3], atoi(arguments[4]), atof(arguments[5]));
  } else if (!strcmp(mode, "test") && count > 6) {
    loadTestU01(arguments[2]);
    chooseWords(count - 6, arguments + 6);
    runTest(arguments[3], atoi(arguments[4]), atof(arguments[5]));
    reportStatistics();
  } else if (!strcmp(mode, "scan") && count > 7) {
    chooseWords(count - 7, arguments + 7);
    scan(arguments[2], integer(arguments[3]), integer(arguments[4]), atoi(arguments[5]), atoi(arguments[6]));
  } else {
    refuse("wrong arguments");
  }
  report("{\"event\":\"done\",\"words\":%" PRIu64 ",\"cpuSeconds\":%.2f}\n", wordsUsed(),
         (double)clock() / CLOCKS_PER_SEC);
  return 0;
}
