/** The data, a setting or a flag is at fault. The message names the place and the remedy; the command exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
