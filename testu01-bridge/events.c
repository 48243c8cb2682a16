#include "events.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { EVENT_DESCRIPTOR = 3 };

void report(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  // Nobody listens if the parent is gone.
  if (vdprintf(EVENT_DESCRIPTOR, format, arguments) < 0) _Exit(2);
  va_end(arguments);
}

void reportString(const char *text) {
  char escaped[2048];
  size_t length = 0;
  for (; *text && length < sizeof escaped - 8; text++) {
    const unsigned char c = (unsigned char)*text;
    length += (size_t)snprintf(escaped + length, 8, c < ' ' || c == '"' || c == '\\' ? "\\u%04x" : "%c", c);
  }
  report("\"%.*s\"", (int)length, escaped);
}

int reportingCall;

void reportStatisticWith(const char *name, double p, const char *fact, double value) {
  report("{\"event\":\"statistic\",\"call\":%d,\"name\":", reportingCall);
  reportString(name);
  if (fact && isfinite(value)) report(",\"%s\":%.17g", fact, value);
  // 17 digits identify a double. TestU01 writes -1 for no result.
  report(",\"p\":%.17g}\n", isfinite(p) ? p : -1);
}

void reportStatistic(const char *name, double p) { reportStatisticWith(name, p, NULL, 0); }

void refuse(const char *message) {
  report("{\"event\":\"refused\",\"message\":");
  reportString(message);
  report("}\n");
  exit(2);
}
