#define _GNU_SOURCE
#include "supervisor.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"
#include "code.h"

enum { KEPT_BYTES = 4096, TICK_MILLISECONDS = 200 };

static char printed[KEPT_BYTES + (1 << 16)];
static size_t printedLength;

// Gives what `read` gives.
static ssize_t keepPrinted(int output) {
  const ssize_t got = read(output, printed + printedLength, sizeof printed - printedLength);
  if (got > 0) printedLength += (size_t)got;
  if (printedLength > KEPT_BYTES) {
    memmove(printed, printed + printedLength - KEPT_BYTES, KEPT_BYTES);
    printedLength = KEPT_BYTES;
  }
  return got;
}

// Waits for the worker to end, and says whether it hung. Ticks are counted, not seconds, so a run that was suspended
// has not hung.
static bool await(pid_t worker, int *status, int connection, int output, int hangSeconds) {
  uint64_t calls = 0;
  int stillTicks = 0;
  bool printing = true;
  for (double tickAt = milliseconds(); waitpid(worker, status, WNOHANG) == 0;) {
    struct pollfd events[] = {{.fd = connection, .events = POLLIN}, {.fd = printing ? output : -1, .events = POLLIN}};
    // The end of the output means that the worker is about to end.
    poll(events, 2, printing ? TICK_MILLISECONDS : 1);
    if (events[1].revents && keepPrinted(output) == 0) printing = false;
    if (milliseconds() - tickAt >= TICK_MILLISECONDS) {
      tickAt = milliseconds();
      stillTicks = watch->inside[0] && watch->calls == calls ? stillTicks + 1 : 0;
      calls = watch->calls;
    }
    const bool hung = stillTicks / (1000 / TICK_MILLISECONDS) >= hangSeconds;
    if (hung || events[0].revents) {
      kill(worker, SIGKILL);
      waitpid(worker, status, 0);
      return hung;
    }
  }
  return false;
}

void forkSupervised(int connection, const char *ending, int hangSeconds) {
  int output[2], status = 0;
  watch = mmap(NULL, sizeof *watch, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  const pid_t worker = watch == MAP_FAILED || pipe(output) < 0 ? -1 : fork();
  if (worker < 0) _exit(1);
  if (worker == 0) {
    dup2(output[1], STDOUT_FILENO);
    dup2(output[1], STDERR_FILENO);
    close(output[0]);
    close(output[1]);
    return;
  }
  close(output[1]);
  fcntl(output[0], F_SETFL, O_NONBLOCK);
  const bool hung = await(worker, &status, connection, output[0], hangSeconds);
  keepPrinted(output[0]);

  FILE *file = fopen(ending, "w");
  if (!file) _exit(1);
  const Watch *seen = (const Watch *)watch;
  fprintf(file, "%d %d %d %d\n%.3s\n%.7s\n%.*s\n", WIFEXITED(status) ? WEXITSTATUS(status) : -1,
          WIFSIGNALED(status) ? WTERMSIG(status) : 0, hung, seen->takesSeed, seen->type, seen->inside,
          (int)strcspn(seen->refusal, "\n"), seen->refusal);
  fwrite(printed, 1, printedLength, file);
  _exit(fclose(file) != 0);
}
