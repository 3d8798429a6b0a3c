/** A document that is being written: anything in it may still be missing. */
export type Unfinished<T> = T extends readonly (number | null)[]
  ? T
  : T extends readonly (infer Item)[]
    ? Unfinished<Item>[]
    : T extends object
      ? string extends keyof T
        ? T
        : { [Key in keyof T]?: Unfinished<T[Key]> }
      : T;

export interface Editable<Value> {
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** What a field needs to edit one key of a mapping, and to find the server's problems with it. */
export interface Binding<Value> extends Editable<Value | undefined> {
  readonly path: string;
}

/** An emptied field leaves no key behind, so that undoing an edit gives the same document, and the same hash. */
export function edited<T extends object>(mapping: T | undefined, changes: Partial<T>): T {
  return Object.fromEntries(
    Object.entries({ ...mapping, ...changes }).filter(([, value]) => value !== undefined),
  ) as T;
}

type Fields<T> = <Key extends keyof T & string>(key: Key) => Binding<T[Key]>;

export function fieldsOf<T extends object>({ value, onChange }: Editable<T>): Fields<T> {
  return (key) => ({
    path: key,
    value: value[key],
    onChange: (next) => onChange(edited(value, { [key]: next } as unknown as Partial<T>)),
  });
}

/** The fields of a mapping that is itself optional, and goes when its last key does. */
export function fieldsWithin<T extends object>({
  path,
  value,
  onChange,
}: Editable<T | undefined> & { path: string }): Fields<T> {
  const field = fieldsOf<T>({
    value: value ?? ({} as T),
    onChange: (next) => onChange(Object.keys(next).length > 0 ? next : undefined),
  });
  return (key) => ({ ...field(key), path: `${path}.${key}` });
}
