export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** On a tie, the first. */
export function commonest<T>(items: T[]): T | undefined {
  const count = (item: T) => items.filter((other) => other === item).length;
  return [...new Set(items)].sort((a, b) => count(b) - count(a))[0];
}

/** The same function, but computed once for each key. */
export function once<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}
