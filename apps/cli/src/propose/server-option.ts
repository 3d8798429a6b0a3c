import { Option } from "commander";

export const serverOption = (): Option =>
  new Option("--server <url>", "the server's address").env("BASISBOOK_URL").default("http://127.0.0.1:4000");
