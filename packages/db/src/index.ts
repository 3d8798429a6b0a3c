export { loadBytes, storeBytes } from "./bytes.js";
export { connect, type Database, isReachable, type Transaction } from "./client.js";
export {
  type EmbeddedDatabase,
  hasEmbeddedDatabase,
  useEmbeddedDatabase,
} from "./embedded/embedded-database.js";
export * from "./generated/client.js";
export { migrate } from "./migrations.js";
export { OperatorError } from "./operator-error.js";
export { openPool, type Pool } from "./pool.js";
export { openSession, type Session, withSession } from "./session.js";
export { emptyTables } from "./tables.js";
export { type Dump, loadDump, migrationsOf, withDump } from "./dump.js";
export { renamePatiently } from "./rename-patiently.js";
