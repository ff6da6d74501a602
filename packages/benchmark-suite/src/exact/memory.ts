/** Puts off work until its result is first wanted. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** A function that remembers its results, and forgets them all when it has more than it may keep. */
export function remembered<T>(capacity: number, compute: (argument: number) => T): (argument: number) => T {
  const known = new Map<number, T>();
  return (argument) => {
    let result = known.get(argument);
    if (result === undefined) {
      if (known.size >= capacity) known.clear();
      known.set(argument, (result = compute(argument)));
    }
    return result;
  };
}
