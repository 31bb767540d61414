/** An error keeps only its name when it crosses a thread, or comes from a model with its own copy of this package. */
function isNamed(value: unknown, name: string): boolean {
  return value instanceof Error && value.name === name;
}

/** The user's file, flag or option is at fault. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the usual test
    return this === InputError
      ? isNamed(value, 'InputError')
      : Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** A model broke the contract in `Problem` or `Model`. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isNamed(value, 'ModelError');
  }
}
