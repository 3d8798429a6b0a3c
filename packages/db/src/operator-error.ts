/** Something that the person running Basisbook can fix. The message is one plain sentence or two, with no secret. */
export class OperatorError extends Error {
  override readonly name = "OperatorError";
}
