/** The public collection's solution format: a row for each shift, a 0 or 1 for each leg, and no header. */
import { InputError } from '../../src/index.js';
import type { Instance, Solution } from './schema.js';

export function readMatrix(cells: readonly (readonly string[])[], { legs }: Instance): Solution {
  const shifts = cells.flatMap((row, index) => {
    const length = row.findLastIndex((cell) => cell !== '') + 1;
    if (length === 0) return [];
    if (length !== legs.length) {
      throw new InputError(`row ${index + 1}: expected ${legs.length} cells, one for each leg, found ${length}`);
    }
    const values = row.slice(0, length).map((cell, column) => {
      const value = cell === '' ? Number.NaN : Number(cell.replace(',', '.'));
      if (value === 0 || value === 1) return value;
      throw new InputError(`row ${index + 1}, column ${column + 1}: expected 0 or 1, found ${JSON.stringify(cell)}`);
    });
    return [{ legs: values.flatMap((value, leg) => (value === 1 ? [leg] : [])) }];
  });
  if (shifts.length === 0 && legs.length > 0) throw new InputError('the file has no rows');
  return { shifts };
}
