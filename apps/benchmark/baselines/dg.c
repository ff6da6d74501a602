/* The speed baseline for DG: phi_t + (phi_x + phi_y + 1)^2 / 2 = 0 on the periodic square [-2, 2]^2, written by hand
 * for this one problem. Li and Shu's P2 scheme with local Lax-Friedrichs, three Gauss points a side and SSP-RK3, in
 * f64 on one thread. A stage is one pass, and each face's flux is computed once.
 *
 *   ./dg CELLS STEPS DT [centres.f64]
 *
 * In a cell, phi = c0 + c1 X + c2 Y + c3 (X^2 - 1/3) + c4 X Y + c5 (Y^2 - 1/3) for X and Y in [-1, 1]. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include "report.h"

#define INLINE static inline __attribute__((always_inline))
#define EACH(k, count) _Pragma("GCC unroll 8") for (int k = 0; k < count; k++)
#define ALONG(i, from, below) _Pragma("GCC ivdep") for (long i = from; i < below; i++)

enum { MODES = 6, MARGIN = 8 };
static const double POINT[] = {-.7745966692414834, 0, .7745966692414834}, WEIGHT[] = {5. / 18, 8. / 18, 5. / 18};
static long n, row, plane;
static double *across, *upward;

INLINE double *line(double *modes, long j) { return modes + (j + n) % n * row + MARGIN; }
INLINE double onto(double mean, double slope, int k) { return k == 1 ? mean : mean + POINT[k] * slope; }

/* The mean and the first moment of the normal flux, and then of the tangential one. `g` is 2 / h. */
INLINE void face(double *flux, const double *a, const double *b, int normal, double g) {
  const long first = (1 + normal) * plane, other = (2 - normal) * plane, mixed = 4 * plane;
  const long bend = (3 + 2 * normal) * plane, turn = (5 - 2 * normal) * plane;
  double pa = a[first] + 2 * a[bend], pb = b[first] - 2 * b[bend], qa = a[other] + a[mixed], qb = b[other] - b[mixed];
  double sum = 1 + .5 * g * (pa + pb + qa + qb), sum_slope = g * (.5 * (a[mixed] + b[mixed]) + a[turn] + b[turn]);
  double jump = .5 * g * (pb - pa), jump_slope = .5 * g * (b[mixed] - a[mixed]);
  double slip = .5 * g * (qa - qb), slip_slope = g * (a[turn] - b[turn]), f[3], t[3];
  EACH(k, 3) {
    double s = onto(sum, sum_slope, k), half = onto(jump, jump_slope, k), alpha = fabs(s) + fabs(half);
    f[k] = .5 * s * s - alpha * half, t[k] = alpha * onto(slip, slip_slope, k);
  }
  flux[0] = WEIGHT[0] * (f[0] + f[2]) + WEIGHT[1] * f[1], flux[row] = WEIGHT[2] * POINT[2] * (f[2] - f[0]);
  flux[2 * row] = WEIGHT[0] * (t[0] + t[2]) + WEIGHT[1] * t[1], flux[3 * row] = WEIGHT[2] * POINT[2] * (t[2] - t[0]);
}

/* out = keep * start + (1 - keep) * (modes + dt * L(modes)); out may be start. */
static void stage(double *out, double *start, double *modes, double keep, double dt) {
  const double g = n / 2., step = (1 - keep) * dt;
  for (long j = -1; j < n; j++) {
    double *top = upward + (j + 1) % 2 * 4 * row, *bottom = upward + (j + 2) % 2 * 4 * row;
    double *c = line(modes, j), *next = line(modes, j + 1), *to = line(out, j), *from = line(start, j);
    ALONG(i, 0, n) face(top + i, c + i, next + i, 1, g);
    if (j < 0) continue;
    EACH(k, MODES) c[k * plane - 1] = c[k * plane + n - 1];
    ALONG(i, 0, n) face(across + i, c + i - 1, c + i, 0, g);
    EACH(k, 4) across[k * row + n] = across[k * row];
    ALONG(i, 0, n) {
      const double *left = across + i, *right = left + 1, *t = top + i, *b = bottom + i, *m = c + i;
      double sum = 1 + g * (m[plane] + m[2 * plane]), h = 0;
      double by_x = g * (2 * m[3 * plane] + m[4 * plane]), by_y = g * (m[4 * plane] + 2 * m[5 * plane]);
      EACH(k, 3) EACH(l, 3) {
        double s = onto(onto(sum, by_x, k), by_y, l);
        h += .5 * WEIGHT[k] * WEIGHT[l] * s * s;
      }
      double rate[MODES] = {
          -h,
          -.5 * (right[0] - left[0] + t[2 * row] - b[2 * row]),
          -.5 * (t[0] - b[0] + right[2 * row] - left[2 * row]),
          .75 * (2 * h - right[0] - left[0] - t[3 * row] + b[3 * row]),
          -.75 * (right[row] - left[row] + right[2 * row] + left[2 * row] + t[row] - b[row] + t[2 * row] + b[2 * row]),
          .75 * (2 * h - t[0] - b[0] - right[3 * row] + left[3 * row])};
      EACH(k, MODES) to[k * plane + i] = keep * from[k * plane + i] + (1 - keep) * m[k * plane] + step * rate[k];
    }
  }
}

static double *room(long size) { return memset(aligned_alloc(64, size * sizeof(double)), 0, size * sizeof(double)); }

int main(int argc, char **argv) {
  if (argc < 4) return fprintf(stderr, "usage: dg CELLS STEPS DT [centres.f64]\n"), 2;
  n = atol(argv[1]), row = ((n + MARGIN - 1) / MARGIN + 2 | 1) * MARGIN, plane = row * (n | 1);
  long steps = atol(argv[2]);
  double dt = atof(argv[3]), *u = room(3 * MODES * plane), *a = u + MODES * plane, *b = a + MODES * plane;
  across = room(4 * row), upward = room(8 * row);
  /* The projection of -cos(pi (x + y) / 2), from the spherical Bessel functions of the phase across half a cell. */
  double z = M_PI / n, j0 = sin(z) / z, j1 = (j0 - cos(z)) / z, j2 = 3 * j1 / z - j0;
  for (long j = 0; j < n; j++)
    for (long i = 0; i < n; i++) {
      double phase = 2 * z * (i + j + 1), *c = line(u, j) + i;
      c[0] = -cos(phase) * j0 * j0, c[plane] = c[2 * plane] = 3 * sin(phase) * j0 * j1;
      c[3 * plane] = c[5 * plane] = 7.5 * cos(phase) * j0 * j2, c[4 * plane] = 9 * cos(phase) * j1 * j1;
    }

  double began = seconds();
  for (long s = 0; s < steps; s++) stage(a, u, u, 0, dt), stage(b, u, a, .75, dt), stage(u, u, b, 1. / 3, dt);
  report(n * n, 3 * steps, seconds() - began);

  FILE *file = argc > 4 ? fopen(argv[4], "wb") : NULL;
  for (long i = 0; file && i < n; i++)
    for (long j = 0; j < n; j++) {
      const double *c = line(u, j) + i, centre = c[0] - (c[3 * plane] + c[5 * plane]) / 3;
      fwrite(&centre, sizeof centre, 1, file);
    }
  if (file) fclose(file);
}
