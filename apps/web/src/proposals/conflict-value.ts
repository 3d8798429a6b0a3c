import { sentenceCase } from "../figures/format";
import { unitAt, withUnit } from "../forms/units";

/** One side of a conflict, as an outline, with every rate in the unit in which the forms take it. */
export function conflictValue(path: string, value: unknown): string {
  return value == null ? "Not there" : outline(path.split("/"), value).join("\n");
}

const isGroup = (value: unknown): value is object => typeof value === "object" && value !== null;

function outline(keys: readonly string[], value: unknown): string[] {
  if (typeof value === "number") return [withUnit(value, unitAt(keys))];
  if (!isGroup(value))
    return [typeof value === "string" ? value : value === null ? "—" : JSON.stringify(value)];
  const isList = Array.isArray(value);
  if (isList && !value.some(isGroup)) return [value.map((each) => outline(keys, each)).join(", ")];
  return Object.entries(value).flatMap(([key, part], index) => {
    const name = isList ? String(index + 1) : /^\d/.test(key) ? key : sentenceCase(key);
    const lines = outline([...keys, key], part);
    return lines.length === 1 ? [`${name}: ${lines[0]}`] : [`${name}:`, ...lines.map((line) => `  ${line}`)];
  });
}
