interface Branch {
  readonly byObject: WeakMap<object, Branch>;
  readonly byValue: Map<unknown, Branch>;
  value?: unknown;
}

function newBranch(): Branch {
  return { byObject: new WeakMap(), byValue: new Map() };
}

/** Remembers results by a list of keys. Objects count by identity, and a result goes when one of them does. */
export class Memo<Value> {
  readonly #root = newBranch();

  /** What fails or is cancelled is not remembered. */
  async get(keys: readonly unknown[], make: () => Value | Promise<Value>): Promise<Value> {
    let branch = this.#root;
    for (const key of keys) {
      const children = Object(key) === key ? branch.byObject : branch.byValue;
      const child = children.get(key as object) ?? newBranch();
      children.set(key as object, child);
      branch = child;
    }
    branch.value ??= await make();
    return branch.value as Value;
  }
}
