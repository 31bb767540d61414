import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../problem/errors.js';
import { Faults } from '../problem/faults.js';
import { abridged } from '../problem/input.js';
import { LIMITS, overLimit, type Size } from '../tables/limits.js';
import { markupOf } from './decode.js';

/** An object, a list, a text or a comment; or a lone number or word. A heading such as `[Shifts]` is no list. */
const JSON_START =
  /^\s*(?:[{"]|\[(?!(?!true|false|null)[a-z][\w .-]*\][ \t]*[\r\n])|\/[/*]|(?:-?\d[\d.e+-]*|true|false|null)\s*$)/i;

/** The message, if the text does not even start as JSON. */
export function notJson(text: string): string | undefined {
  if (text.trim() === '' || JSON_START.test(text)) return undefined;
  const markup = markupOf(text);
  return markup
    ? `this is ${markup}, not JSON`
    : `this is not JSON, as it starts with ${abridged(text.trimStart().split(/[\r\n]/, 1)[0])}`;
}

/** Strict JSON. A fault is reported by line and column, and so is a repeated key, which `JSON.parse` would drop. */
export function parseJson(text: string, size: Size = LIMITS): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  const other = notJson(text);
  if (other) throw new InputError(other);
  refusePastLimits(text, size);
  const faults = new Faults();
  let lastLine = -1;
  const fail = (line: number, column: number, cause: string): void => {
    if (line > lastLine) faults.add(`line ${line + 1}, column ${column + 1}: ${cause}`);
    lastLine = line;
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
      onError: (code, offset, _length, line, column) => {
        const name = printParseErrorCode(code);
        fail(line, column, `not valid JSON (${name.replace(/\B[A-Z]/g, ' $&').toLowerCase()})`);
        if (!isLocal(name, text[offset], text.slice(Math.max(0, offset - 200), offset))) faults.throwIfAny();
      },
    },
    { disallowComments: true },
  );
  faults.throwIfAny();
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON (${(error as Error).message})`);
  }
}

/** A comment, a bad word, or a comma too few or too many. After a fault in the nesting, all the rest would look wrong. */
function isLocal(error: string, at = '', before: string): boolean {
  if (error === 'CommaExpected') return at !== ':';
  if (error === 'ValueExpected') return /[,}\]]/.test(at);
  if (error === 'PropertyNameExpected') return at === '}' && before.trimEnd().endsWith(',');
  return error.startsWith('Invalid');
}

/** One quick pass that builds nothing. */
function refusePastLimits(text: string, size: Size): void {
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
      if (++items[depth] >= size.rows) refuse(at, overLimit('items in a list or an object', size.rows));
      if (++values >= size.cells) refuse(at, overLimit('values', size.cells));
    } else if (code === LIST || code === OBJECT) {
      if (++depth > LIMITS.depth) refuse(at, `nested more than ${LIMITS.depth} deep`);
      if (++containers > size.containers) refuse(at, overLimit('lists and objects', size.containers));
      items[depth] = 0;
    } else if ((code === LIST_END || code === OBJECT_END) && depth > 0) depth--;
  }
}

/** One line, in which even the control characters that JSON allows are escaped, so that it is safe to print. */
export function jsonLine(value: unknown): string {
  const escaped = (text: string) => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escaped)}\n`;
}
