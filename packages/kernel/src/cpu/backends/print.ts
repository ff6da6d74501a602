import { flatten, type Block, type Int, type RealOp, type Routine, type Statement } from "../program.js";

/** How a language with C's syntax spells what differs. Arguments are source text. */
export interface Dialect {
  readonly intType: string;
  readonly realType: string;
  quotient(a: string, b: string): string;
  word(address: string): string;
  constant(value: number): string;
  operation(op: RealOp, args: readonly string[]): string;
  ramp(first: string, step: number): string;
  load(address: string, broadcast: boolean): string;
  prefetch?(address: string): string;
  gather(base: string, table: string): string;
  lookup(base: string, index: string): string;
  strided(address: string, stride: number): string;
  storeLane(address: string, value: string, lane: number): string;
  store(address: string, value: string, count?: string): string;
}

/** The body of a routine as source text. */
export function printRoutine({ ints, reals, body }: Routine, dialect: Dialect): string {
  function int(value: Int): string {
    if (typeof value !== "object") return String(value);
    if (value.op === "word") return dialect.word(int(value.address));
    const a = int(value.a);
    const b = int(value.b);
    if (value.op === "min" || value.op === "max")
      return `(${a} ${value.op === "min" ? "<" : ">"} ${b} ? ${a} : ${b})`;
    return value.op === "/" ? dialect.quotient(a, b) : `(${a} ${value.op} ${b})`;
  }

  const indented = (block: Block): string[] => block.flatMap(lines).map((line) => `  ${line}`);

  function lines(s: Statement): string[] {
    switch (s.kind) {
      case "int":
        return [`${s.to} = ${int(s.value)};`];
      case "constant":
        return [`${s.to} = ${dialect.constant(s.value)};`];
      case "real":
        return [`${s.to} = ${s.op === "copy" ? s.args[0] : dialect.operation(s.op, s.args)};`];
      case "prefetch":
        return dialect.prefetch ? [`${dialect.prefetch(int(flatten(s.at)))};`] : [];
      case "ramp":
        return [`${s.to} = ${dialect.ramp(int(s.first), s.step)};`];
      case "load":
        return [`${s.to} = ${dialect.load(int(flatten(s.from)), s.broadcast)};`];
      case "gather":
        return [`${s.to} = ${dialect.gather(int(s.base), int(s.table))};`];
      case "lookup":
        return [`${s.to} = ${dialect.lookup(int(s.base), s.index)};`];
      case "strided":
        return [`${s.to} = ${dialect.strided(int(flatten(s.from)), s.stride)};`];
      case "storeLane":
        return [`${dialect.storeLane(int(flatten(s.at)), s.value, s.lane)};`];
      case "store":
        return [
          `${dialect.store(int(flatten(s.at)), s.value, s.count === undefined ? undefined : int(s.count))};`,
        ];
      case "for": {
        const head = `${s.counter} = ${int(s.from)}; ${s.counter} < ${int(s.below)}; ${s.counter} += ${s.step}`;
        return [`for (${head}) {`, ...indented(s.body), "}"];
      }
      case "if":
        return [`if (${int(s.test)}) {`, ...indented(s.yes), "} else {", ...indented(s.no), "}"];
    }
  }

  const declare = (type: string, names: readonly string[]): string[] =>
    names.length ? [`  ${type} ${names.join(", ")};`] : [];
  return [...declare(dialect.intType, ints), ...declare(dialect.realType, reals), ...indented(body)].join(
    "\n",
  );
}
