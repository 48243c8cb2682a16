// The bridge runs one TestU01 test on raw words, in a process of its own because TestU01 keeps global state and
// answers errors with exit(1).
#include <signal.h>
#include <string.h>
#if defined(__linux__)
#include <sys/prctl.h>
#endif

#include "command.h"
#include "words/server.h"

int main(int count, char **arguments) {
#if defined(__linux__)
  // Even a parent that is killed outright leaves no worker behind. Elsewhere the next progress report ends this one.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (count > 1 && !strcmp(arguments[1], "serve")) arguments = serveCode(&count, arguments);
  return runCommand(count, arguments);
}
