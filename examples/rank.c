// Each rank of a parallel job reads its own stream from `prand gen` through a pipe. This one estimates pi.
// cc rank.c -o rank && ./rank 3      Under MPI, take the rank from MPI_Comm_rank.
#include <stdio.h>
#include <stdlib.h>

enum { POINTS = 1000000 };

int main(int count, char **arguments) {
  const long rank = count > 1 ? atol(arguments[1]) : 0;
  char command[100];
  snprintf(command, sizeof command, "prand gen mrg32k3a --stream %ld --type f64 --count %d", rank, 2 * POINTS);
  FILE *stream = popen(command, "r");
  if (!stream) return 1;

  long points = 0, inside = 0;
  for (double xy[2]; fread(xy, sizeof xy, 1, stream) == 1; points++) inside += xy[0] * xy[0] + xy[1] * xy[1] < 1;
  if (pclose(stream) != 0 || points != POINTS) return 1;
  printf("rank %ld: %ld of %ld inside, pi is about %.4f\n", rank, inside, points, 4.0 * inside / points);
}
