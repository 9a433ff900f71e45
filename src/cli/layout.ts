/** Where the bundled command finds the rest of the package, relative to its own folder. */
export const SITE = '../site';
