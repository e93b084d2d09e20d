// JSON that keeps GLP's numbers. JSON.parse would round a 64-bit integer and
// read 2.0 as 2, so such numbers stay text, as a Numeral, from wire to wire.

import type { Request, Update } from "../protocol.ts";
import { isNumeral } from "./term.ts";

// An escape is one token, so that \" does not end a string, and a long string needs no backtracking.
const token = /\\.|"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
const smallInteger = /^-?\d{1,15}$/;

export function decode(text: string): Update[] {
  let inString = false;
  const kept = text.replace(token, (found) => {
    if (found === '"') {
      inString = !inString;
      return found;
    }
    return inString || smallInteger.test(found) ? found : `{"numeral":"${found}"}`;
  });
  return JSON.parse(kept) as Update[];
}

export function encode(request: Request): string {
  return write(request);
}

function write(value: unknown): string {
  if (isNumeral(value)) return value.numeral;
  if (Array.isArray(value)) return `[${value.map(write).join(",")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}:${write(field)}`);
  return `{${fields.join(",")}}`;
}
