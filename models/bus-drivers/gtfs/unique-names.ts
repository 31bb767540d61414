/** Hands out each name once. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    // An object cannot hold this key safely.
    this.taken = new Set([...taken, '__proto__']);
  }

  /** The name if it is free, else the second choice, else the name with a number. */
  take(name: string, second = name): string {
    let choice = this.taken.has(name) ? second : name;
    while (this.taken.has(choice)) {
      this.numbers.set(name, (this.numbers.get(name) ?? 1) + 1);
      choice = `${name} (${this.numbers.get(name)})`;
    }
    this.taken.add(choice);
    return choice;
  }
}
