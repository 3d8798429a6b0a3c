/** One thing wrong with an input: where it is, and a sentence that says how to fix it. */
export interface Problem {
  /** Such as `mortality[2].table` or `policies.csv, row 17, column issue_age`. Empty for the input as a whole. */
  readonly path: string;
  readonly message: string;
}

/** A refusal: the input cannot give a right answer. Carries every problem that was found. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join("\n"));
  }

  static at(path: string, message: string): InputError {
    return new InputError([{ path, message }]);
  }

  /** The same problems, placed inside a larger input. */
  within(prefix: string): InputError {
    return new InputError(
      this.problems.map(({ path, message }) => ({ path: joinPath(prefix, path), message })),
    );
  }
}

export function joinPath(prefix: string, path: string): string {
  return !prefix || !path || path.startsWith("[") ? prefix + path : `${prefix}.${path}`;
}

/** Runs `compute`, and places any refusal inside a larger input. */
export function placed<T>(place: () => string, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw error instanceof InputError ? error.within(place()) : error;
  }
}
