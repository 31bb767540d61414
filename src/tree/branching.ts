import { generateColumns } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import { type Decision, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import type { Node } from './node.js';
import type { Rulebook } from './rulebook.js';

/** How many candidates each stage of strong branching tries, and how many rounds of pricing it gives a child. */
const STAGES = [
  { candidates: 10, rounds: 0 },
  { candidates: 3, rounds: 3 },
];

interface Candidate<Payload> {
  readonly children: Decision<Payload>[];
  readonly name: string;
  /** The geometric mean of the children's gains. */
  gain: number;
}

/** Chooses how to split a node: among the first rule's proposals, by pseudo-costs and then by trying them in stages. */
export class Brancher<Payload> {
  /** For each branching that was tried, a running mean of its gain. */
  private readonly pseudoCosts = new Map<string, number>();

  constructor(
    private readonly master: Master<Payload>,
    private readonly rulebook: Rulebook<Payload>,
  ) {}

  /** One decision for each child; none if the rules have run out. It leaves the master in some other scope. */
  async choose(node: Node<Payload>, solution: MasterSolution<Payload>): Promise<Decision<Payload>[]> {
    const rules = node.restrictions.listed ? this.rulebook.listBranching : this.rulebook.branching;
    for (const [index, rule] of rules.entries()) {
      const proposals = rule.propose(solution.point, this.master.run.problem).sort((a, b) => b.score - a.score);
      const held = new Set(
        node.restrictions.decisions.flatMap((made) => (made.rule === rule ? [JSON.stringify(made.choice)] : [])),
      );
      const all = proposals.slice(0, 200).flatMap(({ children }) => {
        const names = children.map((child) => JSON.stringify(child)).sort();
        // A child that repeats a decision is its parent again, and the tree would never end.
        if (names.some((name) => held.has(name))) return [];
        const name = JSON.stringify([index, names]);
        return { children: children.map((choice) => ({ rule, choice })), name, gain: this.pseudoCosts.get(name) ?? 0 };
      });
      if (all.length === 0) continue;
      if (this.master.run.without.includes('strongBranching')) return all[0].children;
      return (await this.tryInStages(node, solution, all)).children;
    }
    return [];
  }

  private async tryInStages(
    node: Node<Payload>,
    solution: MasterSolution<Payload>,
    all: Candidate<Payload>[],
  ): Promise<Candidate<Payload>> {
    // Half are those that did best before, and half those that the rule ranks highest.
    const proven = all.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
    const untried = all.filter(({ name }) => !this.pseudoCosts.has(name));
    let candidates = [...new Set([...proven.slice(0, STAGES[0].candidates / 2), ...untried, ...all])];
    for (const stage of STAGES) {
      candidates = candidates.slice(0, stage.candidates);
      if (candidates.length === 1) break;
      for (const candidate of candidates) {
        candidate.gain = await this.gainOf(node, solution, candidate, stage.rounds);
        if (stage.rounds === 0)
          this.pseudoCosts.set(
            candidate.name,
            (candidate.gain + (this.pseudoCosts.get(candidate.name) ?? candidate.gain)) / 2,
          );
      }
      candidates.sort((a, b) => b.gain - a.gain);
    }
    return candidates[0];
  }

  private async gainOf(
    node: Node<Payload>,
    parent: MasterSolution<Payload>,
    { children }: Candidate<Payload>,
    rounds: number,
  ): Promise<number> {
    const { master } = this;
    const least = 1e-5 * master.costs.unit;
    const most = Math.max(
      least,
      Math.min(node.ceiling - parent.value, master.run.incumbent.ceiling - parent.value, master.costs.unit),
    );
    let product = 1;
    for (const child of children) {
      master.restrict(withDecisions(node.restrictions, [child]));
      let value = Infinity;
      const isEnough = (done: number, lp: MasterSolution): boolean => {
        value = lp.value;
        return done >= rounds;
      };
      const { solution } = await generateColumns(master, { maxLevel: 0, isEnough, ceiling: node.ceiling });
      product *= Math.min(most, Math.max(least, (solution?.value ?? value) - parent.value));
    }
    return product ** (1 / children.length);
  }
}
