import type { BranchingRule, Entries, PricingRequest, Problem } from '../problem/problem.js';
import { partitionRows } from '../problem/validate.js';
import { type ArcDecision, arcFilter, branchOnArcs, TERMINAL } from '../tree/rules/arcs.js';
import { type AssignmentDecision, assignmentFilter, branchOnAssignments } from '../tree/rules/assignments.js';
import { branchOnCount, branchOnUsefulCount } from '../tree/rules/counts.js';
import { branchOnRows } from '../tree/rules/rows.js';
import type { ListedGraph, Stops } from './graph.js';

/** The branching that suits some graphs and rows, and what its decisions leave of each graph. */
export class PathRules {
  /** By graph and node, a row that every plan has exactly once. Set only if every node but the depots has one. */
  readonly items: readonly (readonly number[])[] | undefined;
  readonly branching: BranchingRule<Stops>[];
  private readonly arcs: BranchingRule<Stops, ArcDecision>;
  private readonly assignments: BranchingRule<Stops, AssignmentDecision>;

  constructor(master: Omit<Problem, 'blocks'>, graphs: readonly ListedGraph[]) {
    const items = itemsOf(partitionRows({ ...master, blocks: [] }), graphs);
    const itemsOn = (stops: Stops, block: number) => stops.map((node) => items?.[block][node] as number);
    this.items = items;
    this.arcs = branchOnArcs(itemsOn);
    this.assignments = branchOnAssignments(itemsOn);
    const canSteer = graphs.every(({ entries }) =>
      entries.every(({ coefficients = [] }) => coefficients.every(Number.isInteger)),
    );
    this.branching = [
      branchOnUsefulCount(),
      ...(items && graphs.length > 1 ? [branchOnCount(graphs.map((_, block) => [block])), this.assignments] : []),
      ...(items ? [this.arcs] : []),
      ...(canSteer ? [branchOnRows()] : []),
    ];
  }

  arcsAllowed(request: PricingRequest, block: number): (from: number, to: number) => boolean {
    const items = this.items?.[block];
    if (!items) return () => true;
    const isOpen = arcFilter(request.decisions(this.arcs));
    const mayServe = assignmentFilter(request.decisions(this.assignments));
    return (from, to) => isOpen(items[from], items[to]) && mayServe(items[to], block);
  }
}

/** A row can stand for a node only if each visit that has the row stands for it, with coefficient 1. */
function itemsOf(isPartition: readonly boolean[], graphs: readonly ListedGraph[]): number[][] | undefined {
  const isItem = [...isPartition];
  const itemIn = ({ rows }: Entries) => rows.find((row) => isPartition[row]) ?? TERMINAL;
  const items = graphs.map(({ entries }) => entries.map((visit, node) => (node === 0 ? TERMINAL : itemIn(visit))));
  graphs.forEach(({ entries }, block) => {
    entries.forEach(({ rows, coefficients }, node) => {
      rows.forEach((row, k) => {
        if (row !== items[block][node] || (coefficients?.[k] ?? 1) !== 1 || rows.indexOf(row) !== k)
          isItem[row] = false;
      });
    });
  });
  return items.every((ofGraph) => ofGraph.slice(1).every((row) => isItem[row])) ? items : undefined;
}
