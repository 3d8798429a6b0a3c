import type { Request, Response } from "express";
import type { Context } from "./context.js";

/** An HTTP route beside /graphql. What `handle` throws is answered in the same form as a GraphQL error. */
export interface Route {
  readonly method: "get" | "post";
  /** An Express path, such as `/files/:id`. */
  readonly path: string;
  /** Answers without credentials. */
  readonly public?: true;
  /** Takes a read-only token, which nothing else does, and takes it as a Basic password too. */
  readonly forSpreadsheets?: true;
  /** The request's body is still unread. */
  readonly handle: (context: Context, request: Request, response: Response) => Promise<void> | void;
}
