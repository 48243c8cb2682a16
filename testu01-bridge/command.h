// The bridge's command line. src/harness/batteries/testu01 is its only user.
//
//   probe LIBRARY
//   describe LIBRARY BATTERY TESTS NB
//   test LIBRARY BATTERY TEST NB -- WORDS        one test of a battery, all by TestU01
//   call LIBRARY KIND NAME=VALUE... -- WORDS     a test with these parameters, counted by the bridge's own loops
//   serve FOLDER HANG_SECONDS                    see words/server.h
//
// After `call`'s parameters, each further KIND starts another test on the words that follow. A leading `--stock` leaves
// the counting of `call` to TestU01 too. words/words.h describes WORDS.
#pragma once

// Takes the arguments of `main`, and gives its status.
int runCommand(int count, char **arguments);
