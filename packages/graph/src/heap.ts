/** A binary min-heap of integers with a fixed capacity. An item may be in it more than once. */
export class MinHeap {
  size = 0;
  private readonly items: Int32Array;
  private readonly keys: Float64Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity + 1);
    this.keys = new Float64Array(capacity + 1);
  }

  /** The least key, or `Infinity` when the heap is empty. */
  minKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  push(item: number, key: number): void {
    const { items, keys } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      items[at] = items[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    items[at] = item;
    keys[at] = key;
  }

  /** Removes an item of least key from a heap that is not empty. */
  pop(): number {
    const { items, keys } = this;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      // Which child is less cannot be foreseen, so this must not be a branch.
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
      at = child;
    }
    items[at] = items[size];
    keys[at] = key;
    return top;
  }
}
