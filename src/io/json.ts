import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import { LIMITS, overLimit } from '../tables/limits.js';

/** Strict JSON. A fault is reported by line and column, and so is a repeated key, which `JSON.parse` would drop. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  refusePastLimits(text);
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const keys: Set<string>[] = [];
  const enter = (): void => {
    keys.push(new Set());
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => keys.pop(),
      onArrayEnd: () => keys.pop(),
      onObjectProperty: (key, _offset, _length, line, column) => {
        if (keys[keys.length - 1].has(key)) fail(line, column, `the key ${abridged(key)} is given twice`);
        // A schema drops this key without a word.
        if (key === '__proto__') fail(line, column, 'the name __proto__ is reserved');
        keys[keys.length - 1].add(key);
      },
      onError: (code, _offset, _length, line, column) => {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        fail(line, column, `not valid JSON (${cause.toLowerCase()})`);
      },
    },
    { disallowComments: true },
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON (${(error as Error).message})`);
  }
}

/** One quick pass that builds nothing. */
function refusePastLimits(text: string): void {
  const [QUOTE, BACKSLASH, COMMA, LIST, LIST_END, OBJECT, OBJECT_END] = [...'"\\,[]{}'].map((mark) =>
    mark.charCodeAt(0),
  );
  const items = new Int32Array(LIMITS.depth + 1);
  let [depth, values, containers] = [0, 0, 0];
  const refuse = (at: number, cause: string): never => {
    let line = 1;
    for (let k = 0; k < at; k++) if (text.charCodeAt(k) === 10) line++;
    throw new InputError(`line ${line}, column ${at - text.lastIndexOf('\n', at)}: ${cause}`);
  };
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const start = at++;
      while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
      if (at < text.length && at - start > LIMITS.cellLength)
        refuse(start, overLimit('characters in a text', LIMITS.cellLength));
    } else if (code === COMMA) {
      if (++items[depth] >= LIMITS.rows) refuse(at, overLimit('items in a list or an object', LIMITS.rows));
      if (++values >= LIMITS.cells) refuse(at, overLimit('values', LIMITS.cells));
    } else if (code === LIST || code === OBJECT) {
      if (++depth > LIMITS.depth) refuse(at, `nested more than ${LIMITS.depth} deep`);
      if (++containers > LIMITS.containers) refuse(at, overLimit('lists and objects', LIMITS.containers));
      items[depth] = 0;
    } else if ((code === LIST_END || code === OBJECT_END) && depth > 0) depth--;
  }
}

/** One line, in which even the control characters that JSON allows are escaped, so that it is safe to print. */
export function jsonLine(value: unknown): string {
  const escaped = (text: string) => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escaped)}\n`;
}
