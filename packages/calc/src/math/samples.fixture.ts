type Functions = Pick<Math, "exp" | "expm1" | "log" | "log1p" | "pow">;

/** Each function on the same seeded arguments. It names nothing outside itself, so that a browser can run its text. */
export function sampleResults(functions: Functions) {
  let state = 1;
  const word = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0);
  const fraction = () => (word() + word() / 4294967296) / 4294967296;
  const special = [0, -0, 1, -1, 2, -2, 0.5, 3, -3, 10, NaN, Infinity, -Infinity, 5e-324, 1e308, -1074, 1024];
  const kinds = [
    () => new DataView(Uint32Array.of(word(), word()).buffer).getFloat64(0),
    () => special[Math.floor(fraction() * special.length)]!,
    () => 2 * fraction() - 1,
    () => 80 * fraction() - 40,
    () => 1500 * fraction() - 750,
    () => 1e-7 * (fraction() - 0.5),
    () => 1 + 1e-7 * (fraction() - 0.5),
    () => 1e10 * (fraction() - 0.5),
    () => 1 + fraction() / 10,
  ];
  const argument = () => kinds[Math.floor(fraction() * kinds.length)]!();
  return (["exp", "expm1", "log", "log1p", "pow"] as const).map((name) => ({
    name,
    results: Array.from({ length: 20_000 }, () => functions[name](argument(), argument())),
  }));
}
