/** The user's file, flag or option is at fault. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** A model broke the contract in `Problem` or `Model`. */
export class ModelError extends Error {
  override readonly name = 'ModelError';
}
