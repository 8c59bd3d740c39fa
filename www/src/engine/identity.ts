const known = new WeakMap<object, string>();

/** A short key that is equal for equal JSON. Values are never changed in place, so it is cached. */
export function identity(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "";
  let key = known.get(value);
  if (key === undefined) {
    const text = JSON.stringify(value);
    let [low, high] = [0x811c9dc5, 0x1b873593];
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15);
    }
    key = `${text.length}:${low}:${high}`;
    known.set(value, key);
  }
  return key;
}

const inOrder = (_: string, value: unknown): unknown =>
  typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Equal JSON in any order of fields, which a link does not keep. */
export const isSame = (a: unknown, b: unknown): boolean =>
  identity(a) === identity(b) || JSON.stringify(a, inOrder) === JSON.stringify(b, inOrder);

/** Gives `value` the key of the parts that it is made of. */
export function withIdentity<T extends object>(value: T, parts: unknown[]): T {
  known.set(value, parts.map(identity).join("+"));
  return value;
}
