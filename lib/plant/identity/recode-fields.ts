// Changes the codes in any JSON value, by the names of the fields that hold them. Browser-safe.

type Holder = Record<string, unknown>;

/**
 * A rule is named for a field, as `product`, or for a field within another, as `products.id`; the longer name wins.
 * Places in lists, and the keys of records that have a rule, are no part of a name.
 */
export interface FieldRules {
  /** For fields that hold a code, or a list or record of them. `holder` is the object that has the field. */
  values: Record<string, ((code: string, holder: Holder) => string) | undefined>;
  /** For records that are keyed by code. `changeovers.*` names the records within the record `changeovers`. */
  keys: Record<string, ((code: string) => string) | undefined>;
}

export function recodeFields<Value>(root: Value, { values, keys }: FieldRules): Value {
  const [valueRules, keyRules] = [new Map(Object.entries(values)), new Map(Object.entries(keys))];

  function visit(value: unknown, field: string, outer: string, holder: Holder, inRecord: boolean): unknown {
    if (typeof value === "string") {
      return (valueRules.get(`${outer}.${field}`) ?? valueRules.get(field))?.(value, holder) ?? value;
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => visit(item, field, outer, holder, true));
    const recodeKey = inRecord
      ? keyRules.get(`${field}.*`)
      : (keyRules.get(`${outer}.${field}`) ?? keyRules.get(field));
    const entries = Object.entries(value).map(([key, inner]) =>
      recodeKey
        ? [recodeKey(key), visit(inner, field, outer, holder, true)]
        : [key, visit(inner, key, field, value as Holder, false)],
    );
    return Object.fromEntries(entries);
  }
  return visit(root, "", "", {}, false) as Value;
}
