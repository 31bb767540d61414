/** The user's file, flag or option is at fault. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** A model broke the contract in `Problem` or `Model`. */
export class ModelError extends Error {
  override readonly name = 'ModelError';
}

/** An error keeps its name but not its class when it crosses a thread, or comes from another copy of this package. */
export function isError(value: unknown, name: 'InputError' | 'ModelError' | 'LabelingError'): value is Error {
  return value instanceof Error && value.name === name;
}
