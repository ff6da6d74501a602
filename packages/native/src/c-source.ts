import { bytesPerReal, printRoutine, type Dialect, type Program, type RealOp } from "@hjkit/kernel/internal";
import type { Precision } from "@hjkit/kernel";

// Vectors are explicit (the vector extension of GCC and Clang), so nothing rests on the auto-vectoriser.

/** The vector unit that the compiler targets. */
export interface Cpu {
  readonly vectorBytes: 16 | 32 | 64;
  readonly hasAvx: boolean;
}

/** Single instructions through inline assembly: the intrinsics' header takes longer to compile than a kernel. */
function avxFunctions(precision: Precision, { vectorBytes }: Cpu): string {
  const suffix = precision === "f64" ? "pd" : "ps";
  const register = vectorBytes === 64 ? "v" : "x";
  const unary = (name: string, code: string): string =>
    `INLINE vec ${name}(vec a) { vec r; __asm__("${code} %1, %0" : "=${register}"(r) : "${register}"(a)); return r; }`;
  const binary = (name: string): string =>
    `INLINE vec ${name}(vec a, vec b) { vec r; __asm__("${name}${suffix} %2, %1, %0" : "=${register}"(r) : "${register}"(b), "${register}"(a)); return r; }`;
  const round = `${vectorBytes === 64 ? "vrndscale" : "vround"}${suffix} $9,`;
  return [binary("vmin"), binary("vmax"), unary("vsqrt", `vsqrt${suffix}`), unary("vfloor", round)].join(
    "\n",
  );
}

function portableFunctions(precision: Precision): string {
  const byLane = (name: string): string =>
    `INLINE vec v${name}(vec a) { for (int l = 0; l < LANES; l++) a[l] = __builtin_${name}${precision === "f64" ? "" : "f"}(a[l]); return a; }`;
  return `INLINE vec vmin(vec a, vec b) { return blend((bits)(b < a), b, a); }
INLINE vec vmax(vec a, vec b) { return blend((bits)(a < b), b, a); }
${byLane("sqrt")}
${byLane("floor")}`;
}

/**
 * Gives how far the memory is past a cache line. On Linux it first asks for huge pages (advice 14): a stencil on a
 * large grid touches more small pages than the processor can keep track of.
 */
const PREPARE = `int prepare(char *memory, whole bytes) {
#ifdef __linux__
  extern int madvise(void *, __SIZE_TYPE__, int);
  const whole huge = 1 << 21, skip = -(__UINTPTR_TYPE__)memory % huge;
  if (bytes > skip + huge) madvise(memory + skip, (bytes - skip) / huge * huge, 14);
#endif
  return (__UINTPTR_TYPE__)memory % 64;
}`;

function prelude(precision: Precision, cpu: Cpu): string {
  const [real, whole, mantissa, bias] =
    precision === "f64" ? ["double", "long long", 52, 1023] : ["float", "int", 23, 127];
  const lanes = Array.from({ length: cpu.vectorBytes / bytesPerReal(precision) }, (_, lane) => lane);
  const each = (text: (lane: number) => string): string => lanes.map(text).join(", ");
  return `#define INLINE static inline __attribute__((always_inline))
#define LANES ${lanes.length}
typedef ${real} real;
typedef long long whole;
typedef real vec __attribute__((vector_size(${cpu.vectorBytes})));
typedef real loose __attribute__((vector_size(${cpu.vectorBytes}), aligned(sizeof(real))));
typedef unsigned ${whole} bits __attribute__((vector_size(${cpu.vectorBytes})));
INLINE vec splat(real a) { return (vec){${each(() => "a")}}; }
INLINE vec ramp(real first, real step) { return first + step * (vec){${each(String)}}; }
INLINE vec blend(bits mask, vec yes, vec no) { return (vec)((mask & (bits)yes) | (~mask & (bits)no)); }
INLINE vec vabs(vec a) { return (vec)((bits)a & ~(bits)splat(-0.0)); }
INLINE vec vtwoTo(vec a) { return (vec)((bits)(a + splat(0x1p${mantissa} + ${bias})) << ${mantissa}); }
INLINE vec vlogb(vec a) { return (vec)((bits)vabs(a) >> ${mantissa} | (bits)splat(0x1p${mantissa})) - splat(0x1p${mantissa} + ${bias}); }
INLINE vec vrescaler(vec a) { return (vec)(~(bits)a & (bits)splat(__builtin_inf())); }
INLINE vec gather(const real *base, const int *at) { return (vec){${each((lane) => `base[at[${lane}]]`)}}; }
INLINE vec lookup(const real *base, vec at) { return (vec){${each((lane) => `base[(whole)at[${lane}]]`)}}; }
INLINE vec strided(const real *first, whole stride) { return (vec){${each((lane) => `first[${lane} * stride]`)}}; }
INLINE void store_some(real *to, vec a, whole count) { ${lanes.map((l) => `if (count <= ${l}) return; to[${l}] = a[${l}];`).join(" ")} }
${cpu.hasAvx ? avxFunctions(precision, cpu) : portableFunctions(precision)}
${PREPARE}`;
}

function literal(value: number): string {
  if (Number.isNaN(value)) return '__builtin_nan("")';
  return Number.isFinite(value) ? value.toExponential() : `${value < 0 ? "-" : ""}__builtin_inf()`;
}

const INFIX: Partial<Record<RealOp, string>> = { add: "+", sub: "-", mul: "*", div: "/" };
const COMPARISONS: Partial<Record<RealOp, string>> = { ifLess: "<", ifAtMost: "<=", ifEqual: "==" };

const dialect: Dialect = {
  intType: "whole",
  realType: "vec",
  quotient: (a, b) => `(${a} / ${b})`,
  word: (address) => `(whole)((const int *)m)[${address}]`,
  constant: (value) => `splat(${literal(value)})`,
  operation(op, args) {
    const [a, b, yes, no] = args;
    if (INFIX[op]) return `${a} ${INFIX[op]} ${b}`;
    if (COMPARISONS[op]) return `blend((bits)(${a} ${COMPARISONS[op]} ${b}), ${yes}, ${no})`;
    return op === "neg" ? `-${a}` : `v${op}(${args.join(", ")})`;
  },
  ramp: (first, step) => `ramp(${first}, ${step})`,
  load: (address, broadcast) => (broadcast ? `splat(m[${address}])` : `*(const loose *)(m + ${address})`),
  prefetch: (address) => `__builtin_prefetch(m + ${address})`,
  gather: (base, table) => `gather(m + ${base}, (const int *)m + ${table})`,
  lookup: (base, index) => `lookup(m + ${base}, ${index})`,
  strided: (address, stride) => `strided(m + ${address}, ${stride})`,
  storeLane: (address, value, lane) => `m[${address}] = ${value}[${lane}]`,
  store: (address, value, count) =>
    count ? `store_some(m + ${address}, ${value}, ${count})` : `*(loose *)(m + ${address}) = ${value}`,
};

/** The operations in the longest stretch without a branch. */
function longestStretch(block: Program["routines"][number]["body"]): number {
  const inner = block.flatMap((s) => (s.kind === "for" ? [s.body] : s.kind === "if" ? [s.yes, s.no] : []));
  return Math.max(block.filter(({ kind }) => kind === "real").length, ...inner.map(longestStretch));
}

/** A longer stretch has more chains than registers, so that interleaving them only spills. */
const MOST_TO_INTERLEAVE = 400;
const AS_WRITTEN = '__attribute__((optimize("no-schedule-insns"))) ';

/** A program as C, with the functions `routine0`, `routine1`, ... */
export function cSource({ precision, routines }: Program, cpu: Cpu): string {
  const functions = routines.map(
    (routine, i) =>
      `${longestStretch(routine.body) > MOST_TO_INTERLEAVE ? AS_WRITTEN : ""}void routine${i}(real *m, whole slab, whole scratch) {\n${printRoutine(routine, dialect)}\n}`,
  );
  return `${[prelude(precision, cpu), ...functions].join("\n\n")}\n`;
}
