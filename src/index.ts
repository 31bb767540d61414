/** Solving, and the contract that a model fills in. Labeling, files, pictures and reports have entries of their own. */
export { certifiedBound } from './certificate/verify.js';
export { type GreedyOptions, greedyColumn } from './heuristics/greedy.js';
// A `pathProblem` is stated with these, so they are here as well as in the labeling entry.
export { capacity, counter, DEPOT, type Measure, type Resource, timeWindows } from './labeling/resources.js';
export { nearestColumns } from './lns/nearest.js';
export { type PriceOptions, Repairer, type RepairOptions } from './lns/repairer.js';
export type { EngineName } from './lp/engine.js';
export { formatMaster } from './master/format.js';
export type { PathGraph, Stops } from './paths/graph.js';
export { type PathProblem, pathProblem } from './paths/problem.js';
export { heedLimits, unlessStopped } from './problem/building.js';
export { defineModel, type ModelDefinition, type PayloadSolution } from './problem/define.js';
export { requireDistinct } from './problem/distinct.js';
export { InputError, ModelError } from './problem/errors.js';
export { commonDivisor } from './problem/granularity.js';
export { parseInput, unknownName } from './problem/input.js';
export type {
  Analysis,
  Formulation,
  GeneratorOption,
  InstanceGenerator,
  Model,
  Verdict,
  Violation,
} from './problem/model.js';
export type {
  Block,
  Branching,
  BranchingRule,
  Column,
  CutRule,
  Enforcement,
  Entries,
  FixingRule,
  HeuristicContext,
  Neighbourhood,
  Plan,
  Pricing,
  PricingRequest,
  Problem,
  Range,
  Row,
  RowPattern,
  Rule,
  Use,
  Variable,
} from './problem/problem.js';
export { Random } from './problem/random.js';
export type {
  BoundResult,
  Certificate,
  PlanSource,
  Progress,
  Relaxation,
  Result,
  SelfCheckCounts,
  SolveEvent,
  Stats,
  StopReason,
} from './problem/result.js';
export { SolveError } from './problem/result.js';
export { versioned } from './problem/version.js';
export type { Device } from './run/run.js';
export type { Options } from './solver/options.js';
export { bound, boundInstance, solve, solveInstance } from './solver/solve.js';
export { type ArcDecision, arcFilter, branchOnArcs, TERMINAL } from './tree/rules/arcs.js';
export { type AssignmentDecision, assignmentFilter, branchOnAssignments } from './tree/rules/assignments.js';
export { branchOnCount, type CountDecision } from './tree/rules/counts.js';
export { branchOnFeatures, type FeatureDecision } from './tree/rules/features.js';
export { branchOnPairs, type PairDecision } from './tree/rules/pairs.js';
export { branchOnRows, type RowDecision } from './tree/rules/rows.js';
export { branchOnVariables, type VariableDecision } from './tree/rules/variables.js';
