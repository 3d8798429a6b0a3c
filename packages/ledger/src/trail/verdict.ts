import { type Checkpoint, isSigned } from "./checkpoint.js";

/** The first thing found wrong. */
interface Flaw {
  /** The first bad event, where one can be named. */
  readonly sequence: number | null;
  readonly message: string;
}

/** Thrown inside a verification to end it at a flaw. */
export class Unsound extends Error {
  override readonly name = "Unsound";

  constructor(
    message: string,
    readonly sequence: number | null = null,
  ) {
    super(message);
  }
}

export async function firstFlaw(check: () => Promise<void>): Promise<Flaw | null> {
  try {
    await check();
    return null;
  } catch (error) {
    if (error instanceof Unsound) return { sequence: error.sequence, message: error.message };
    throw error;
  }
}

export interface TrailVerdict {
  readonly sound: boolean;
  readonly flaw: Flaw | null;
  /** How many events were read before the end, or the flaw. */
  readonly eventCount: number;
  readonly checkpoint: Checkpoint | null;
}

/** What the person who verifies got from somewhere other than the file. */
export interface Trust {
  readonly publicKey?: string;
  readonly checkpoint?: Checkpoint;
}

const trustedKey = (trust: Trust): string | undefined => trust.publicKey ?? trust.checkpoint?.publicKey;

export function isTrusted(checkpoint: Checkpoint, trust: Trust): boolean {
  return checkpoint.publicKey === trustedKey(trust) && isSigned(checkpoint);
}

export function checkSigner(checkpoint: Checkpoint, trust: Trust): void {
  if (!isSigned(checkpoint)) throw new Unsound("The checkpoint's signature is wrong: it has been altered.");
  if (trust.checkpoint && !isSigned(trust.checkpoint)) {
    throw new Unsound("The signature on the earlier checkpoint is wrong: it has been altered.");
  }
  const expected = trustedKey(trust);
  if (expected && checkpoint.publicKey !== expected) {
    throw new Unsound(
      `It is signed with the key ${checkpoint.publicKey}, not with ${expected}.` +
        (trust.publicKey
          ? ""
          : " If the operator resumed signing with a new key, get that key from someone you trust and add --public-key."),
    );
  }
}
