// The bridge's reports: one JSON object a line on descriptor 3, because TestU01 keeps standard output to itself.
// src/harness/batteries/testu01/events.ts lists them.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

void report(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Reports the text as a JSON string.
void reportString(const char *text);

// The number of the call that the next statistics are from, counting from 0.
extern int reportingCall;

void reportStatistic(const char *name, double p);

// Reports a statistic, and one more number about it. src/harness/batteries/testu01/events.ts lists those.
void reportStatisticWith(const char *name, double p, const char *fact, double value);

// Reports why the bridge cannot work at all, and exits.
void refuse(const char *message) __attribute__((noreturn));

#ifdef __cplusplus
}
#endif
