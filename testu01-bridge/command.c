#include "command.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "call.h"
#include "events.h"
#include "testu01.h"
#include "words/words.h"

static long peakMegabytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
#if defined(__APPLE__)
  return usage.ru_maxrss >> 20;
#else
  return usage.ru_maxrss >> 10;
#endif
}

int runCommand(int count, char **arguments) {
  const bool stock = count > 1 && !strcmp(arguments[1], "--stock");
  if (stock) count--, arguments++;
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
  } else if (!strcmp(mode, "call") && count > 3) {
    loadTestU01(arguments[2]);
    runCalls(count - 3, arguments + 3, stock);
  } else {
    refuse("wrong arguments");
  }
  report("{\"event\":\"done\",\"words\":%" PRIu64 ",\"cpuSeconds\":%.2f,\"megabytes\":%ld,\"leftToStock\":%d}\n",
         wordsUsed(), (double)clock() / CLOCKS_PER_SEC, peakMegabytes(), callsLeftToStock);
  return 0;
}
