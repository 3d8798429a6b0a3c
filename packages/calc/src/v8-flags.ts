/**
 * For a process or thread that values chunks, while every other core does too. They change no result. V8 then has no
 * idle core to compile on, and the engine is many small functions that it compiles again for each kind of product.
 */
export const ENGINE_V8_FLAGS: readonly string[] = [
  "--no-concurrent-recompilation",
  "--max-inlined-bytecode-size-cumulative=200",
  // Otherwise V8 makes some short-lived objects in the old generation, where they keep finished covers alive.
  "--no-allocation-site-pretenuring",
];
