function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** Nodes by their times, in exact order. A node may be in it more than once. */
export class Heap {
  size = 0;
  /** That of the node that was last taken. */
  time = 0;
  private times = new Float64Array(1024);
  private nodes = new Int32Array(1024);

  get earliest(): number {
    return this.size ? this.times[0] : Infinity;
  }

  push(node: number, time: number): void {
    if (this.size === this.times.length) {
      this.times = doubled(this.times);
      this.nodes = doubled(this.nodes);
    }
    const { times, nodes } = this;
    let at = this.size++;
    for (let parent; at && times[(parent = (at - 1) >> 1)] > time; at = parent) {
      times[at] = times[parent];
      nodes[at] = nodes[parent];
    }
    times[at] = time;
    nodes[at] = node;
  }

  /** The earliest node, or -1 if there is none. */
  pop(): number {
    if (!this.size) return -1;
    const { times, nodes } = this;
    const first = nodes[0];
    this.time = times[0];
    const size = --this.size;
    const time = times[size];
    let at = 0;
    for (let child; (child = 2 * at + 1) < size; at = child) {
      if (child + 1 < size && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      times[at] = times[child];
      nodes[at] = nodes[child];
    }
    times[at] = time;
    nodes[at] = nodes[size];
    return first;
  }
}

const BUCKETS = 2 ** 14;

/**
 * Nodes by their times, in order to within the width of a bucket, at a constant cost for each (Yatziv, Bartesaghi,
 * Sapiro 2006). Those beyond the last bucket wait in a heap, so no contrast in speed is too great.
 */
export class Buckets {
  private readonly later = new Heap();
  private readonly heads = new Int32Array(BUCKETS).fill(-1);
  /** Pairs of a node and the next entry. */
  private entries = new Int32Array(2048);
  private used = 0;
  private free = -1;
  private count = 0;
  private current = 0;
  private start = 0;
  private readonly density: number;

  constructor(width: number) {
    this.density = 1 / width;
  }

  clear(): void {
    this.heads.fill(-1);
    this.later.size = this.used = this.count = this.current = this.start = 0;
    this.free = -1;
  }

  push(node: number, time: number): void {
    const place = (time - this.start) * this.density;
    if (!(place < BUCKETS)) return this.later.push(node, time);
    const bucket = Math.max(this.current, place | 0);
    let entry = this.free;
    if (entry >= 0) this.free = this.entries[entry + 1];
    else if ((entry = 2 * this.used++) === this.entries.length) this.entries = doubled(this.entries);
    this.entries[entry] = node;
    this.entries[entry + 1] = this.heads[bucket];
    this.heads[bucket] = entry;
    this.count++;
  }

  /** When the present bucket starts. */
  get time(): number {
    return this.start + this.current / this.density;
  }

  /** Goes on to the earliest bucket that has a node, and says whether there is one. */
  advance(): boolean {
    if (!this.count && !this.refill()) return false;
    const { heads } = this;
    let bucket = this.current;
    while (heads[bucket] < 0) bucket++;
    this.current = bucket;
    return true;
  }

  /** A node of the present bucket, or -1 once that is empty. */
  pop(): number {
    const { heads, entries, current } = this;
    const entry = heads[current];
    if (entry < 0) return -1;
    heads[current] = entries[entry + 1];
    entries[entry + 1] = this.free;
    this.free = entry;
    this.count--;
    return entries[entry];
  }

  private refill(): boolean {
    const { later } = this;
    if (!later.size) return false;
    this.start = later.earliest;
    this.current = 0;
    while ((later.earliest - this.start) * this.density < BUCKETS) this.push(later.pop(), later.time);
    return true;
  }
}
