/** A binary heap of whole numbers, the one of least priority first. */
export class Queue {
  private readonly items: number[] = [];
  private readonly priorities: number[] = [];

  /** Infinite when it is empty. */
  get least(): number {
    return this.items.length > 0 ? this.priorities[0] : Infinity;
  }

  push(item: number, priority: number): void {
    const { items, priorities } = this;
    let place = items.length;
    while (place > 0 && priorities[(place - 1) >> 1] > priority) {
      const parent = (place - 1) >> 1;
      items[place] = items[parent];
      priorities[place] = priorities[parent];
      place = parent;
    }
    items[place] = item;
    priorities[place] = priority;
  }

  pop(): number {
    const { items, priorities } = this;
    const first = items[0];
    const item = items.pop()!;
    const priority = priorities.pop()!;
    if (items.length === 0) return first;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      items[place] = items[child];
      priorities[place] = priorities[child];
      place = child;
    }
    items[place] = item;
    priorities[place] = priority;
    return first;
  }
}
