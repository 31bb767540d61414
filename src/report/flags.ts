import type { Violation } from '../problem/model.js';
import { type Html, html } from './html.js';
import type { Markable } from './picture.js';

const MOST_BADGES = 3;

/** Which violations concern which parts of a picture. Violations are numbered from 1. */
export class Flags {
  /** The violations that have an anchor in the charts drawn so far. */
  readonly anchored = new Set<number>();
  private readonly byMark = new Map<string, number[]>();

  constructor(private readonly violations: readonly Violation[]) {
    violations.forEach(({ marks = [] }, k) => {
      for (const mark of marks) {
        if (!this.byMark.has(mark)) this.byMark.set(mark, []);
        this.byMark.get(mark)?.push(k + 1);
      }
    });
  }

  has(item: Markable): boolean {
    return item.marks?.some((mark) => this.byMark.has(mark)) ?? false;
  }

  classOf(item: Markable): string {
    return this.has(item) ? ' flagged' : '';
  }

  /** These lines, the item's own detail, and what is wrong with it. */
  tooltip(item: Markable, ...lines: string[]): string {
    const faults = this.numbers([item]).slice(0, MOST_BADGES);
    const messages = faults.map((number) => `Violation ${number}: ${this.violations[number - 1].message}`);
    return [...lines, item.detail, ...messages].filter(Boolean).join('\n');
  }

  numbers(items: readonly Markable[]): number[] {
    const all = items.flatMap(({ marks = [] }) => marks.flatMap((mark) => this.byMark.get(mark) ?? []));
    return [...new Set(all)].sort((a, b) => a - b);
  }

  /** Where the list of violations links to. */
  anchors(items: readonly Markable[]): Html {
    const fresh = this.numbers(items).filter((number) => !this.anchored.has(number));
    for (const number of fresh) this.anchored.add(number);
    return html`${fresh.map((number) => html`<a id="place-${number}"></a>`)}`;
  }

  /** The numbers of the items' violations, as links to the list. */
  badges(items: readonly Markable[]): Html {
    const numbers = this.numbers(items);
    const links = numbers
      .slice(0, MOST_BADGES)
      .map((number) => html` <a class="badge" href="#violation-${number}">${number}</a>`);
    return html`${this.anchors(items)}${links}${numbers.length > MOST_BADGES && ' …'}`;
  }
}
