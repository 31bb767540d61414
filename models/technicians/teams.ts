import { heedLimits } from '../../src/index.js';
import { bitSets, hasBit, setBit } from '../../src/labeling/index.js';

type Levels = Readonly<Record<string, number>>;

interface Staffing {
  readonly teamSize: number;
  readonly technicians: readonly { readonly skills: Levels }[];
  readonly tasks: readonly { readonly requires: Levels }[];
}

/**
 * Groups the technicians, by number, who meet the same of the tasks' needs. No rule tells them apart, and none links a
 * technician's days, so the master need only count them.
 */
export function technicianTypes({ technicians, tasks }: Staffing): number[][] {
  const needs = [...new Map(tasks.flatMap(needsOf).map((need) => [JSON.stringify(need), need])).values()];
  const types = new Map<string, number[]>();
  technicians.forEach(({ skills }, technician) => {
    heedLimits(needs.length);
    const met = needs.map((need) => Number(meets(skills, need))).join('');
    types.set(met, [...(types.get(met) ?? []), technician]);
  });
  return [...types.values()];
}

export function countTeamTypes(types: readonly (readonly number[])[], teamSize: number): number {
  let bySize = Array.from({ length: teamSize + 1 }, (_, size): number => Number(size === 0));
  for (const { length } of types) {
    bySize = bySize.map((_, size, old) => old.slice(Math.max(0, size - length), size + 1).reduce((a, b) => a + b));
  }
  return bySize[teamSize];
}

/** The team types: every multiset of technician types that the staff can form. */
export class Teams {
  readonly types: number[][];
  /** For each team type, its members' types in rising order. */
  readonly members: number[][] = [];
  /** For each team type, from 0 to 1: the share of the tasks' needs that a member meets, on average. */
  readonly strength: number[];
  private readonly qualified: Int32Array[];

  constructor(staffing: Staffing) {
    const { technicians, tasks, teamSize } = staffing;
    this.types = technicianTypes(staffing);
    this.list([], 0, teamSize, technicians.length);
    const skills = this.types.map(([first]) => technicians[first].skills);
    const needsMet = skills.map(() => 0);
    const meeting = new Map<string, Int32Array>();
    const teamsMeeting = (need: Need): Int32Array => {
      heedLimits(skills.length);
      const able = skills.map((levels) => meets(levels, need));
      for (const type of able.keys()) needsMet[type] += Number(able[type]);
      const key = able.map(Number).join('');
      const teams = meeting.get(key) ?? this.teamsWhere((members) => members.some((type) => able[type]));
      meeting.set(key, teams);
      return teams;
    };
    const everyTeam = this.teamsWhere(() => true);
    this.qualified = tasks.map((task) =>
      needsOf(task)
        .map(teamsMeeting)
        .reduce((teams, others) => teams.map((word, k) => word & others[k]), everyTeam),
    );
    const most = teamSize * Math.max(1, tasks.flatMap(needsOf).length);
    this.strength = this.members.map((members) => members.reduce((sum, type) => sum + needsMet[type], 0) / most);
  }

  qualifies(team: number, task: number): boolean {
    return hasBit(this.qualified[task], team);
  }

  private teamsWhere(holds: (members: readonly number[]) => boolean): Int32Array {
    heedLimits(this.members.length);
    const [teams] = bitSets(1, this.members.length);
    for (const [team, members] of this.members.entries()) if (holds(members)) setBit(teams, team);
    return teams;
  }

  /** Completes the team in every way from the types from `first` on, which have `available` technicians. */
  private list(chosen: number[], first: number, missing: number, available: number): void {
    if (missing === 0) this.members.push(chosen);
    for (let type = first, left = available; missing > 0 && left >= missing; type++) {
      const { length } = this.types[type];
      left -= length;
      for (let count = Math.min(length, missing); count > 0; count--) {
        this.list([...chosen, ...Array<number>(count).fill(type)], type + 1, missing - count, left);
      }
    }
  }
}

type Need = readonly [skill: string, level: number];

function needsOf({ requires }: Staffing['tasks'][number]): Need[] {
  return Object.entries(requires).filter(([, level]) => level > 0);
}

function meets(skills: Levels, [skill, level]: Need): boolean {
  return Object.hasOwn(skills, skill) && skills[skill] >= level;
}
