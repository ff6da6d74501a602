/* What the baselines share: a clock, and the line that they print. */
#include <stdio.h>
#include <time.h>

static inline double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* An update is one node or cell in one Runge-Kutta stage. */
static inline void report(long points, long stages, double took) {
  printf("{\"points\":%ld,\"stages\":%ld,\"seconds\":%.4f,\"updatesPerSecond\":%.4g}\n", points, stages, took,
         (double)points * stages / took);
}
