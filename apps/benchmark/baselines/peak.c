/* The peak arithmetic rate of one core in f64: independent multiply-adds on the widest vectors, all in registers.
 *
 *   ./peak TURNS
 *
 * An update is one operation on one number, so a multiply-add is two. */
#include <stdlib.h>
#include "report.h"

#if defined __AVX512F__
enum { LANES = 8 };
#elif defined __AVX__
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif
enum { CHAINS = 12 };
typedef double vec __attribute__((vector_size(8 * LANES)));

int main(int argc, char **argv) {
  if (argc < 2) return fprintf(stderr, "usage: peak TURNS\n"), 2;
  long turns = atol(argv[1]);
  vec chain[CHAINS], factor = (vec){0} + 1. / argc;
  for (int k = 0; k < CHAINS; k++) chain[k] = factor * k;
  double began = seconds();
  for (long turn = 0; turn < turns; turn++)
#pragma GCC unroll 12
    for (int k = 0; k < CHAINS; k++) chain[k] = chain[k] * factor + factor;
  for (int k = 1; k < CHAINS; k++) chain[0] += chain[k];
  volatile vec kept = chain[0];
  report(2 * CHAINS * LANES, turns, seconds() - began);
}
