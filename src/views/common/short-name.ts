/** The least that a block can be called by. A continuation's label is too long for its three words. */
export const shortNameOf = (label: string): string =>
  label.startsWith('<continuation of ') ? 'continuation' : label;
