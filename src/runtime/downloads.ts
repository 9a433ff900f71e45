/** A browser may remember that a module failed to load, so only a new worker can try again. */
export class PartNotLoaded extends Error {}

/** What an `import()` gives. If it could not be fetched, rejects with `message`, for the user. */
export async function downloaded<T>(loading: Promise<T>, message: string): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    // A download that fails is a TypeError.
    throw cause instanceof TypeError ? new PartNotLoaded(message, { cause }) : cause;
  }
}
