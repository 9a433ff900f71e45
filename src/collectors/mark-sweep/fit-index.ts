/**
 * Finds the first of a row of sizes that is large enough, in logarithmic time.
 *
 * It is a binary tree in an array: the sizes are the leaves, and each other node has a bound on
 * those below it. Sizes only shrink, so a bound may be left too high. The search that it misleads
 * puts it right.
 */
export class FitIndex {
  private nodes = new Int32Array(2);

  clear(): void {
    this.nodes = new Int32Array(2);
  }

  sizeAt(index: number): number {
    return this.nodes[(this.nodes.length >> 1) + index];
  }

  shrink(index: number, size: number): void {
    this.nodes[(this.nodes.length >> 1) + index] = size;
  }

  /** `index` is in the row, or just past its end. */
  raise(index: number, size: number): void {
    if (index === this.nodes.length >> 1) this.double();
    const { nodes } = this;
    for (let node = (nodes.length >> 1) + index; node > 0 && nodes[node] < size; node >>= 1) {
      nodes[node] = size;
    }
  }

  /** The first index whose size is at least this, which must be 1 or more; or -1. */
  first(size: number): number {
    const { nodes } = this;
    const firstLeaf = nodes.length >> 1;
    for (let node = 1; node > 0;) {
      if (node >= firstLeaf) return nodes[node] >= size ? node - firstLeaf : -1;
      const [left, right] = [nodes[2 * node], nodes[2 * node + 1]];
      if (left >= size) node = 2 * node;
      else if (right >= size) node = 2 * node + 1;
      else {
        nodes[node] = Math.max(left, right);
        node >>= 1;
      }
    }
    return -1;
  }

  private double(): void {
    const leaves = this.nodes.subarray(this.nodes.length >> 1);
    const nodes = new Int32Array(this.nodes.length * 2);
    nodes.set(leaves, this.nodes.length);
    for (let node = this.nodes.length - 1; node > 0; node--) {
      nodes[node] = Math.max(nodes[2 * node], nodes[2 * node + 1]);
    }
    this.nodes = nodes;
  }
}
