/** Where the bundled command finds the rest of the package, relative to its own folder. */
export const SITE = '../site';

/** A bundle of its own: `run` needs neither replay nor the exercises. */
export const MARK = 'mark.js';
