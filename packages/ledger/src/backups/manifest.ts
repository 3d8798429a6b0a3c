import { z } from "zod";

export const BACKUP_FORMAT = 1;

/** A plain file name, so that a backup cannot write outside the folder of keys. */
export const KEY_NAME = /^\w[\w.-]*$/;

/** A backup's first frame, as JSON. Each table's rows follow in this order, ended by an empty frame. */
export const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  takenAt: z.iso.datetime(),
  /** The files of the data folder's keys/, in base64. */
  keys: z.record(z.string().regex(KEY_NAME), z.base64()),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** Where an installation is, for work that must not open it, since opening migrates. */
export interface Whereabouts {
  readonly databaseUrl: string;
  readonly dataDir: string;
}
