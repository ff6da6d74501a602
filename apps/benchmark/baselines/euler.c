/* The speed baseline for gas dynamics: four shocks in the unit square, written by hand for this one problem.
 * Characteristic WENO5 with global Lax-Friedrichs splitting and SSP-RK3, in f64 on one thread. A stage is one pass:
 * the primitive variables and the fluxes live in a few rows that stay in the cache.
 *
 *   ./euler CELLS STEPS DT [density.f64] */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include "report.h"

#define INLINE static inline __attribute__((always_inline))
#define EACH(k, count) _Pragma("GCC unroll 8") for (int k = 0; k < count; k++)
#define ALONG(i, from, below) _Pragma("GCC ivdep") for (long i = from; i < below; i++)

enum { GHOSTS = 3, MARGIN = 8, RING = 8 };
enum { U, V, P, ROOT, ENTHALPY, PRIMITIVES };
static const double GAMMA = 1.4;
static long n, row, plane;
static double *ring, *across, *upward;
/* Per axis, the greatest |u - c|, |u| and |u + c|: those that the stage uses, and per column those that it sees. */
static double speeds[2][3], *seen;

INLINE double sq(double v) { return v * v; }
INLINE double larger(double a, double b) { return a > b ? a : b; }
INLINE double *line(double *state, long j) { return state + (j + GHOSTS) * row + MARGIN; }
INLINE double *primitives(long j) { return ring + (j + GHOSTS) % RING * PRIMITIVES * row + MARGIN; }

/* The nonlinear part of WENO5 from four differences, with one division. They come doubled and the indicators are
 * four times the usual ones, so epsilon is 16 times 1e-6. */
INLINE double correction(double a, double b, double c, double d) {
  double ab = a - b, bc = b - c, cd = c - d;
  double s0 = sq(sq(a - 3 * b) + (16e-6 + 13. / 3 * ab * ab));
  double s1 = sq(sq(b + c) + (16e-6 + 13. / 3 * bc * bc));
  double s2 = sq(sq(3 * c - d) + (16e-6 + 13. / 3 * cd * cd));
  double w0 = s1 * s2, w2 = s0 * s1, total = w0 + 6 * (s0 * s2) + 3 * w2;
  return (w0 * (ab - bc) + 1.5 * w2 * (bc - cd)) / total - .25 * (bc - cd);
}

/* The flux between the third and fourth of six cells. `normal` is the axis across the face. */
INLINE void face(double *flux, long i, const double *q, long step, double *const w[6], int normal, const double *alpha) {
  const long along = normal * row, aside = (1 - normal) * row;
  double state[6][4], f[6][4];
  EACH(m, 6) {
    const double *cell = q + i + (m - 3) * step, u = w[m][along + i], p = w[m][P * row + i];
    double *s = state[m];
    s[0] = cell[0], s[1] = cell[(1 + normal) * plane], s[2] = cell[(2 - normal) * plane], s[3] = cell[3 * plane];
    f[m][0] = s[1], f[m][1] = s[1] * u + p, f[m][2] = s[2] * u, f[m][3] = (s[3] + p) * u;
  }
  const double *left = w[2] + i, *right = w[3] + i;
  double share = right[ROOT * row] / (left[ROOT * row] + right[ROOT * row]);
  double u = left[along] + share * (right[along] - left[along]), v = left[aside] + share * (right[aside] - left[aside]);
  double h = left[ENTHALPY * row] + share * (right[ENTHALPY * row] - left[ENTHALPY * row]);
  double motion = .5 * (u * u + v * v), c = sqrt((GAMMA - 1) * (h - motion)), slow = 1 / c;
  double heat = (GAMMA - 1) / 2 * slow * slow, push = .5 * slow, waves[2][5][4], net[4];
  EACH(m, 5) EACH(kind, 2) {
    double d[4], *wave = waves[kind][m];
    EACH(k, 4) d[k] = kind ? state[m + 1][k] - state[m][k] : f[m + 1][k] - f[m][k];
    double pressure = heat * (d[3] + motion * d[0] - u * d[1] - v * d[2]), slip = d[1] - u * d[0];
    wave[0] = pressure - push * slip, wave[1] = d[0] - 2 * pressure, wave[2] = d[2] - v * d[0], wave[3] = pressure + push * slip;
  }
  EACH(k, 4) {
    double a = alpha[(k + 1) / 2], plus[5], minus[5];
    EACH(m, 5) plus[m] = waves[0][m][k] + a * waves[1][m][k], minus[m] = waves[0][m][k] - a * waves[1][m][k];
    net[k] = correction(minus[4], minus[3], minus[2], minus[1]) - correction(plus[0], plus[1], plus[2], plus[3]);
  }
  double sound = net[0] + net[3], rho = sound + net[1], slip = c * (net[3] - net[0]);
  double back[4] = {rho, u * rho + slip, v * rho + net[2], h * sound + motion * net[1] + u * slip + v * net[2]};
  EACH(k, 4)
  flux[(k % 3 && normal ? 3 - k : k) * row + i] = (7 * (f[2][k] + f[3][k]) - f[1][k] - f[4][k] + 2 * back[k]) * (1. / 12);
}

static void find_primitives(double *state, long j) {
  double *q = line(state, j), *w = primitives(j), *most = seen + MARGIN;
  EACH(k, 4) EACH(g, GHOSTS) q[k * plane - 1 - g] = q[k * plane], q[k * plane + n + g] = q[k * plane + n - 1];
  ALONG(i, 0, n) {
    double volume = 1 / q[i], u = q[plane + i] * volume, v = q[2 * plane + i] * volume;
    double p = (GAMMA - 1) * (q[3 * plane + i] - .5 * (u * q[plane + i] + v * q[2 * plane + i])), c = sqrt(GAMMA * p * volume);
    w[U * row + i] = u, w[V * row + i] = v, w[P * row + i] = p;
    w[ROOT * row + i] = sqrt(q[i]), w[ENTHALPY * row + i] = (q[3 * plane + i] + p) * volume;
    EACH(k, 6) most[k * row + i] = larger(most[k * row + i], fabs((k < 3 ? u : v) + (k % 3 - 1) * c));
  }
  EACH(k, PRIMITIVES) EACH(g, GHOSTS) w[k * row - 1 - g] = w[k * row], w[k * row + n + g] = w[k * row + n - 1];
}

static void adopt_speeds(void) {
  EACH(k, 6) {
    double most = 0;
    for (long i = 0; i < n; i++) most = larger(most, seen[k * row + MARGIN + i]);
    speeds[k / 3][k % 3] = most;
  }
  memset(seen, 0, 6 * row * sizeof *seen);
}

/* out = keep * start + (1 - keep) * (state + dt * L(state)); out may be start. */
static void stage(double *out, double *start, double *state, double keep, double dt) {
  const double ratio = (1 - keep) * dt * n;
  const double ax[3] = {speeds[0][0], speeds[0][1], speeds[0][2]}, ay[3] = {speeds[1][0], speeds[1][1], speeds[1][2]};
  EACH(k, 4) EACH(g, GHOSTS) {
    memcpy(line(state, -1 - g) + k * plane, line(state, 0) + k * plane, n * sizeof *state);
    memcpy(line(state, n + g) + k * plane, line(state, n - 1) + k * plane, n * sizeof *state);
  }
  for (long j = -GHOSTS; j < GHOSTS - 1; j++) find_primitives(state, j);
  for (long j = 0; j <= n; j++) {
    find_primitives(state, j + GHOSTS - 1);
    double *above = upward + j % 2 * 4 * row, *below = upward + (1 - j % 2) * 4 * row, *w[6];
    const double *q = line(state, j);
    EACH(m, 6) w[m] = primitives(j + m - 3);
    ALONG(i, 0, n) face(above, i, q, row, w, 1, ay);
    if (!j) continue;
    q -= row;
    EACH(m, 6) w[m] = primitives(j - 1) + m - 3;
    /* Whole vectors: the faces past the last are computed from the margin, and never read. */
    ALONG(i, 0, (n + MARGIN) / MARGIN * MARGIN) face(across, i, q, 1, w, 0, ax);
    for (int k = 0; k < 4; k++) {
      double *to = line(out, j - 1) + k * plane;
      const double *from = line(start, j - 1) + k * plane, *own = q + k * plane, *f = across + k * row;
      const double *top = above + k * row, *bottom = below + k * row;
      ALONG(i, 0, n) to[i] = keep * from[i] + (1 - keep) * own[i] - ratio * (f[i + 1] - f[i] + top[i] - bottom[i]);
    }
  }
  adopt_speeds();
}

static double *room(long size) {
  double *values = aligned_alloc(64, size * sizeof *values);
  for (long i = 0; i < size; i++) values[i] = 1;
  return values;
}

int main(int argc, char **argv) {
  if (argc < 4) return fprintf(stderr, "usage: euler CELLS STEPS DT [density.f64]\n"), 2;
  n = atol(argv[1]), row = ((n + MARGIN - 1) / MARGIN + 3 | 1) * MARGIN, plane = row * (n + 2 * GHOSTS + 1);
  long steps = atol(argv[2]);
  double dt = atof(argv[3]), *u = room(12 * plane), *a = u + 4 * plane, *b = a + 4 * plane;
  ring = room(RING * PRIMITIVES * row), across = room(4 * row), upward = room(8 * row), seen = room(6 * row);
  for (long j = 0; j < n; j++)
    for (long i = 0; i < n; i++) {
      int west = 2 * i + 1 < n, south = 2 * j + 1 < n;
      double rho = west == south ? 1.1 : .5065, p = west == south ? 1.1 : .35, *q = line(u, j) + i;
      q[0] = rho, q[plane] = rho * .8939 * west, q[2 * plane] = rho * .8939 * south;
      q[3 * plane] = p / (GAMMA - 1) + .5 * (sq(q[plane]) + sq(q[2 * plane])) / rho;
    }
  adopt_speeds();
  for (long j = 0; j < n; j++) find_primitives(u, j);
  adopt_speeds();

  double began = seconds();
  for (long s = 0; s < steps; s++) stage(a, u, u, 0, dt), stage(b, u, a, .75, dt), stage(u, u, b, 1. / 3, dt);
  report(n * n, 3 * steps, seconds() - began);

  FILE *file = argc > 4 ? fopen(argv[4], "wb") : NULL;
  for (long i = 0; file && i < n; i++)
    for (long j = 0; j < n; j++) fwrite(line(u, j) + i, sizeof *u, 1, file);
  if (file) fclose(file);
}
