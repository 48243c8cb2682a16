// The bridge: runs one TestU01 test on raw words, in a process of its own because TestU01 keeps global state and
// answers errors with exit(1). src/harness/batteries/testu01/bridge.ts is its only caller.
//
//   probe LIBRARY
//   describe LIBRARY BATTERY TESTS NB
//   test LIBRARY BATTERY TEST NB -- WORDS
//   scan KIND N n R PARAMETER    -- WORDS
//
// Each may follow `--stock`. words/words.h describes WORDS.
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

int main(int count, char **arguments) {
#if defined(__linux__)
  // Even a parent that is killed outright leaves no worker behind. Elsewhere the next progress report ends this one.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (count > 1 && !strcmp(arguments[1], "--stock")) count--, arguments++;
  for (int i = 1; i < count; i++) {
    if (strcmp(arguments[i], "--")) continue;
    openWords(count - i - 1, arguments + i + 1);
    count = i;
  }
  const char *mode = count > 1 ? arguments[1] : "";
  if (!strcmp(mode, "probe") && count == 3) {
    loadTestU01(arguments[2]);
  } else if (!strcmp(mode, "describe") && count == 6) {
    loadTestU01(arguments[2]);
    describeTests(arguments[3], atoi(arguments[4]), atof(arguments[5]));
  } else if (!strcmp(mode, "test") && count == 6) {
    loadTestU01(arguments[2]);
    runTest(arguments[3], atoi(arguments[4]), atof(arguments[5]));
    reportStatistics();
  } else if (!strcmp(mode, "scan") && count == 7) {
    scan(arguments[2], integer(arguments[3]), integer(arguments[4]), atoi(arguments[5]), atoi(arguments[6]));
  } else {
    refuse("wrong arguments");
  }
  report("{\"event\":\"done\",\"words\":%" PRIu64 ",\"cpuSeconds\":%.2f}\n", wordsUsed(),
         (double)clock() / CLOCKS_PER_SEC);
  return 0;
}
