import type { Path, Reuse, Reusing } from "@hjkit/contracts";
import type { Expr, Operand } from "@hjkit/expr";
import { changingEntries } from "@hjkit/expr/internal";

/** Thrown by a renewal that finds the compiled kernels unfit for the next run. */
export class Unfit extends Error {}

/**
 * All that changes between the runs of one set of kernels: the problem's numbers and arrays, what is derived from
 * them, and what was assumed of them. Whatever reads a value while a scheme is being applied, other than through
 * `Reuse`, pins it. So a careless scheme costs a compilation, and not a wrong answer.
 */
export class Inputs {
  /** Whether a value that is read now may end up in the kernels. */
  private isTracing = true;
  private reads = 0;
  private changes: object = {};
  /** These follow the definition, and come first. */
  private readonly readings: (() => void)[] = [];
  private readonly derivations: (() => void)[] = [];

  constructor(private definition: object) {}

  /** What the present definition has at a path. */
  at(path: Path): unknown {
    return path.reduce<unknown>((value, key) => (value as Record<string, unknown>)?.[key], this.definition);
  }

  /** Requires of each later definition that this holds. */
  require(holds: () => boolean): void {
    this.readings.push(() => {
      if (!holds()) throw new Unfit();
    });
  }

  /** An array that is filled again from each definition. */
  follow(read: () => ArrayLike<number>): Float64Array {
    return this.renewed(read, this.readings);
  }

  /** The entries of such an array, for formulas. */
  entriesOf(values: Float64Array, isJoined = true): (index: Operand) => Expr {
    let pinned: Float64Array | undefined;
    const pin = (): void => {
      if (pinned) return;
      const kept = (pinned = values.slice());
      this.derivations.push(() => {
        if (!values.every((value, i) => Object.is(value, kept[i]))) throw new Unfit();
      });
    };
    const noteRead = (): void => {
      this.reads++;
      if (this.isTracing) pin();
    };
    return changingEntries({
      get values() {
        noteRead();
        return values;
      },
      range: [-Infinity, Infinity],
      isJoined,
      changing: { unwatched: values, pin },
    });
  }

  /** Numbers that follow the definition. They are constants if they use none of its own. */
  numbers(read: () => readonly number[]): Operand[] {
    const { reads } = this;
    const first = this.aside(read);
    if (reads === this.reads) return [...first];
    const entry = this.entriesOf(this.follow(read));
    return first.map((_, i) => entry(i));
  }

  /** Reads values without pinning them. */
  aside<T>(read: () => T): T {
    const { isTracing } = this;
    this.isTracing = false;
    try {
      return read();
    } finally {
      this.isTracing = isTracing;
    }
  }

  /** The scheme has been applied. From here on, values are read for one run. */
  endTrace(): void {
    this.isTracing = false;
  }

  /** Takes the values of another definition. `changesOf` then says how its problem differs. @throws Unfit, InputError */
  renew<Changes extends object>(definition: object, changesOf: () => Changes): Changes {
    this.definition = definition;
    for (const read of this.readings) read();
    const changes = (this.changes = changesOf());
    for (const derive of this.derivations) derive();
    return changes;
  }

  readonly reusing: Reusing = <Problem extends object>(problem: Problem): Reuse<Problem> => {
    const now = (): Problem => ({ ...problem, ...this.changes, reusing: undefined });
    const array: Reuse<Problem>["array"] = (compute) => this.renewed(() => compute(now()), this.derivations);
    return {
      array,
      numbers: (compute) => {
        const values = array(compute) as Float64Array;
        const entry = this.entriesOf(values);
        return Array.from(values, (_, i) => entry(i));
      },
      assume: (compute) => {
        const outcome = this.aside(() => compute(now()));
        const first = JSON.stringify(outcome);
        this.derivations.push(() => {
          if (JSON.stringify(compute(now())) !== first) throw new Unfit();
        });
        return outcome;
      },
      guess: (compute) => this.aside(compute),
    };
  };

  private renewed(compute: () => ArrayLike<number>, renewals: (() => void)[]): Float64Array {
    const values = Float64Array.from(this.aside(compute));
    renewals.push(() => {
      const next = compute();
      if (next.length !== values.length) throw new Unfit();
      values.set(next);
    });
    return values;
  }
}
