import {
  arcFilter,
  assignmentFilter,
  type Block,
  type Column,
  heedLimits,
  type Pricing,
  type PricingRequest,
  unlessStopped,
} from '../../src/index.js';
import { DEPOT, type GraphSearchOptions, ngSets, ResourceGraph, timeWindows } from '../../src/labeling/index.js';
import { obeys, type RouteRules } from './branching.js';
import { columnOf, type Route, staffRow, teamLimit } from './routes.js';
import type { Teams } from './teams.js';
import { HOME, type Week } from './week.js';

/** The beam width of each level of effort. The last is exact. */
const BEAMS = [6, 60, Infinity];
const NG_SIZE = 8;
const LARGE_GRAPHS =
  "tasks: a day's graph has an arc for each two of its tasks; plan fewer at a time, or give them fewer days";

/** What is left of a day under a node's decisions and closed rows. */
interface DayGraph {
  readonly graph: ResourceGraph;
  /** By node. */
  readonly stops: readonly number[];
  /** By vehicle of the graph. */
  readonly teams: readonly number[];
}

/** The routes of one day. All team types share its graph, as its vehicles. */
export class DayPricer implements Block<Route> {
  readonly heuristicLevels = BEAMS.length - 1;
  readonly minCost: number;
  readonly max: number;
  private readonly graphs = new WeakMap<object, DayGraph>();
  private readonly tasks: readonly number[];

  constructor(
    private readonly week: Week,
    private readonly teams: Teams,
    private readonly rules: RouteRules,
    private readonly day: number,
  ) {
    this.tasks = [...week.instance.tasks.keys()].filter((task) => week.allows(day, task));
    this.max = Math.min(teamLimit(week), this.tasks.length);
    // Every route leaves the depot and returns to it, and nothing else costs less than 0.
    const cheapest = (cost: (task: number) => number) =>
      this.tasks.length > 0 ? Math.min(...this.tasks.map(cost)) : 0;
    this.minCost = cheapest((task) => week.travelCost(HOME, task)) + cheapest((task) => week.travelCost(task, HOME));
  }

  readonly price = (request: PricingRequest): Pricing<Route> => {
    const today = this.graphFor(request);
    if (!today) return { columns: [] };
    const prices = this.teamPrices(today, request);
    const effort = { paths: request.maxColumns, spread: 5, beam: BEAMS[request.level] };
    const { paths, bound } = today.graph.search({ ...this.searchFor(today, prices, request), ...effort });
    // Among equally cheap teams, weak ones and those not yet picked leave the LP the most room.
    const picks = this.teams.types.map(() => 0);
    const { members, strength } = this.teams;
    const columns = paths.map(({ steps }) => {
      let best = { vehicle: 0, price: Infinity, demand: Infinity };
      for (const vehicle of today.graph.vehiclesFor(steps)) {
        if (prices[vehicle] > best.price) continue;
        const team = today.teams[vehicle];
        const demand = members[team].reduce((sum, type) => sum + picks[type], strength[team]);
        if (prices[vehicle] < best.price || demand < best.demand) best = { vehicle, price: prices[vehicle], demand };
      }
      for (const type of members[today.teams[best.vehicle]]) picks[type] += 1 / this.teams.types[type].length;
      return this.column(today, steps, best.vehicle);
    });
    return { columns, bound };
  };

  /** The cheapest order of each set of tasks, with every team that keeps it under the threshold. */
  readonly enumerate = (request: PricingRequest): Column<Route>[] | undefined => {
    const { maxColumns, threshold, costWeight } = request;
    const today = this.graphFor(request);
    if (!today) return undefined;
    const prices = this.teamPrices(today, request);
    // Without costs, dominance could keep a dearer order.
    const paths = today.graph.listSets(
      { ...this.searchFor(today, prices, request), dominance: costWeight === 1 },
      maxColumns,
    );
    if (!paths) return undefined;
    const columns: Column<Route>[] = [];
    for (const { steps, cost } of paths) {
      const vehicles = today.graph.vehiclesFor(steps);
      const cheapest = vehicles.reduce((least, vehicle) => Math.min(least, prices[vehicle]), Infinity);
      for (const vehicle of vehicles) {
        if (cost + (prices[vehicle] - cheapest) < threshold) columns.push(this.column(today, steps, vehicle));
      }
      if (columns.length > maxColumns || request.shouldStop()) return undefined;
    }
    return columns;
  };

  private searchFor({ stops }: DayGraph, prices: readonly number[], request: PricingRequest): GraphSearchOptions {
    const { duals, costWeight, threshold, shouldStop, selfCheck } = request;
    return {
      arcCost: (from, to) =>
        costWeight * this.week.travelCost(stops[from], stops[to]) - (to === DEPOT ? 0 : duals[stops[to]]),
      vehicleCost: (vehicle) => prices[vehicle],
      penaltyWeight: costWeight,
      limit: threshold,
      shouldStop,
      selfCheck,
    };
  }

  private teamPrices(today: DayGraph, { duals }: PricingRequest): number[] {
    const firstRow = staffRow(this.week, this.teams, this.day, 0);
    return today.teams.map((team) => this.teams.members[team].reduce((sum, type) => sum - duals[firstRow + type], 0));
  }

  private column({ stops, teams }: DayGraph, steps: readonly number[], vehicle: number): Column<Route> {
    const route = { day: this.day, members: this.teams.members[teams[vehicle]], tasks: steps.map((k) => stops[k]) };
    return columnOf(this.week, this.teams, route);
  }

  /** Nothing if time ran out. */
  private graphFor(request: PricingRequest): DayGraph | undefined {
    const today = this.graphs.get(request.scope) ?? unlessStopped(request.shouldStop, () => this.buildGraph(request));
    if (today) this.graphs.set(request.scope, today);
    return today;
  }

  private buildGraph(request: PricingRequest): DayGraph {
    const { week, day, rules } = this;
    const { members } = this.teams;
    const { closed } = request;
    const mayServe = assignmentFilter(request.decisions(rules.days));
    const isOpen = arcFilter(request.decisions(rules.arcs));
    const stops = [HOME, ...this.tasks.filter((task) => !closed[task] && mayServe(task, day))];
    const firstRow = staffRow(week, this.teams, day, 0);
    const teams = [...members.keys()].filter((team) => members[team].every((type) => !closed[firstRow + type]));
    const decisions = request.decisions(rules.members).map(({ decision }) => decision);
    const decisionsAt = stops.map((stop) => decisions.filter(({ task }) => task === stop));
    const graph = new ResourceGraph({
      nodes: stops.length,
      hasArc: (from, to) => {
        heedLimits(1, LARGE_GRAPHS);
        return isOpen(stops[from], stops[to]);
      },
      resources: [
        timeWindows({
          duration: (from, to) => week.duration(stops[from], stops[to]),
          earliest: (node) => week.earliest(day, stops[node]),
          latest: (node) => week.deadline(day, stops[node]),
          penalty: (time, node) => week.penalty(day, stops[node], time),
        }),
      ],
      ngSets: ngSets(stops.length, NG_SIZE, (from, to) => this.roundTrip(stops[from], stops[to])),
      vehicles: {
        count: teams.length,
        mayVisit: (vehicle, node) => {
          heedLimits(1);
          return (
            this.teams.qualifies(teams[vehicle], stops[node]) &&
            (decisions.length === 0 || decisionsAt[node].every((decision) => obeys(members[teams[vehicle]], decision)))
          );
        },
      },
    });
    return { graph, stops, teams };
  }

  /** Quick cycles are the ones that a path would repeat. */
  private roundTrip(from: number, to: number): number {
    heedLimits(1);
    return this.week.duration(from, to) + this.week.duration(to, from);
  }
}
