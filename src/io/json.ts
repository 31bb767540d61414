import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../problem/errors.js';

const MOST_DEPTH = 100;

/** Strict JSON. A fault is reported by line and column, and so is a repeated key, which `JSON.parse` would drop. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const keys: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (keys.push(new Set()) > MOST_DEPTH) fail(line, column, `nested more than ${MOST_DEPTH} deep`);
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => keys.pop(),
      onArrayEnd: () => keys.pop(),
      onObjectProperty: (key, _offset, _length, line, column) => {
        if (keys[keys.length - 1].has(key)) fail(line, column, `the key ${JSON.stringify(key)} is given twice`);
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
