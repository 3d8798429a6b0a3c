/** GraphQL lets a client write null for "not given", and documents only know absence. */
export function withoutNulls<Plain = object>(input: unknown): Plain {
  if (Array.isArray(input)) return input.map((item) => withoutNulls(item)) as Plain;
  if (typeof input !== "object" || input === null) return input as Plain;
  const plain: Record<string, unknown> = {};
  for (const key in input) {
    const value = (input as Record<string, unknown>)[key];
    if (value != null) plain[key] = withoutNulls(value);
  }
  return plain as Plain;
}
