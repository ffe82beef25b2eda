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
