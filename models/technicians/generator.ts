import { InputError, type InstanceGenerator, type Random } from '../../src/index.js';
import { MOST_TASKS, readInstance, type Task } from './schema.js';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const SKILLS = ['mechanics', 'electrics', 'hydraulics', 'electronics', 'welding'];
const TOP_LEVEL = 3;
/** Times are in hours and distances in kilometres. */
const [SIDE, SPEED, CLOSE, CAP] = [30, 60, 8, 2];
const SERVICE_STEP = 0.5;
const LONGEST_TRIP = (Math.SQRT2 * SIDE) / SPEED;
/** So many shortest tasks fit a day, however far apart they are. */
const MOST_VISITS = 6;
/** By team size. A larger staff repeats its skill profiles, which keeps it under 20,000 team types. */
const MOST_PROFILES = [1000, 199, 48, 24];

type Values = { tasks: number; technicians: number; days: number; teamSize: number };
type Site = { id: string; x: number; y: number };
type Levels = Record<string, number>;

/** Weeks like those of Zamorano and Stolletz's maintenance company. Each is drawn around a hidden valid plan. */
export const generator: InstanceGenerator<Values> = {
  options: {
    tasks: { description: 'tasks', default: 20, min: 1, max: MOST_TASKS },
    technicians: { description: 'technicians; 0 suits their number to the work', default: 0, min: 0, max: 400 },
    days: { description: 'days', default: 5, min: 1, max: WEEKDAYS.length },
    teamSize: { description: 'technicians in a team', default: 2, min: 1, max: MOST_PROFILES.length },
  },
  generate(random, { tasks, technicians: asked, days: dayCount, teamSize }) {
    const teamsFor = (visits: number) => Math.ceil(tasks / visits / dayCount);
    const headcount = asked || teamSize * Math.max(3, Math.min(Math.floor((0.6 * tasks) / dayCount), 200), teamsFor(4));
    const teams = Math.floor(headcount / teamSize);
    if (teams < teamsFor(MOST_VISITS)) {
      const needed = teamSize * teamsFor(MOST_VISITS);
      throw new InputError(`technicians: ${tasks} tasks in ${dayCount} days need at least ${needed}, found ${asked}`);
    }
    const days = WEEKDAYS.slice(0, dayCount);
    const depot = { id: 'depot', x: SIDE / 2, y: SIDE / 2 };
    const sites = Array.from({ length: Math.max(66, tasks) }, (_, k) => drawSite(random, `site${k + 1}`));
    const profiles = Array.from({ length: Math.min(headcount, MOST_PROFILES[teamSize - 1]) }, () =>
      Object.fromEntries(SKILLS.map((skill) => [skill, random.integer(0, TOP_LEVEL)])),
    );
    const technicians = Array.from({ length: headcount }, (_, k) => ({
      id: `tech${k + 1}`,
      skills: profiles[k % profiles.length],
    }));
    const crews = days.flatMap((day) => {
      const staff = random.shuffled(technicians).map(({ skills }) => skills);
      return Array.from({ length: teams }, (_, k) => ({ day, team: staff.slice(k * teamSize, (k + 1) * teamSize) }));
    });
    const drawn = random.shuffled(crews).flatMap(({ day, team }, k) => {
      const stops = Array.from({ length: Math.ceil((tasks - k) / crews.length) }, () => random.pick(sites));
      return drawRoute(random, depot, stops, team, () => (random.next() < 0.25 ? days : [day]));
    });
    const instance = {
      timeUnit: 'hours',
      days,
      depot: { location: depot.id, open: 0, close: CLOSE },
      teamSize,
      maxTeamsPerDay: teams,
      lateness: { cost: 300, max: CAP },
      overtime: { cost: 40, max: CAP },
      travel: { speed: SPEED, costPerDistance: 1 },
      locations: [depot, ...sites.filter(({ id }) => drawn.some(({ location }) => location === id))],
      technicians,
      tasks: random.shuffled(drawn).map((task, k) => ({ id: `task${k + 1}`, ...task })),
    };
    // Refuses sizes that the solver would refuse.
    readInstance(instance);
    return instance;
  },
};

function drawSite(random: Random, id: string): Site {
  return { id, x: random.integer(0, 10 * SIDE) / 10, y: random.integer(0, 10 * SIDE) / 10 };
}

/** Tasks that this team can serve in this order. Service is cut short, and windows widened, only where they must be. */
function drawRoute(
  random: Random,
  depot: Site,
  stops: readonly Site[],
  team: readonly Levels[],
  drawDays: () => readonly string[],
): Omit<Task, 'id'>[] {
  let [place, time] = [depot, 0];
  return stops.map((site, k) => {
    const start = time + Math.hypot(site.x - place.x, site.y - place.y) / SPEED;
    const reserve = (stops.length - k - 1) * (LONGEST_TRIP + SERVICE_STEP) + LONGEST_TRIP / 2;
    const room = Math.floor((CLOSE + CAP - reserve - start) / SERVICE_STEP);
    const serviceTime = SERVICE_STEP * Math.min(random.integer(1, 6), room);
    const latest = Math.max(random.integer(50, 10 * CLOSE), Math.ceil(10 * (start - CAP))) / 10;
    const needs = random
      .shuffled(SKILLS)
      .slice(0, 2)
      .map((skill): [string, number] => [skill, Math.max(...team.map((levels) => levels[skill]))]);
    [place, time] = [site, start + serviceTime];
    return {
      location: site.id,
      serviceTime,
      requires: Object.fromEntries(needs.filter(([, level]) => level > 0)),
      windows: drawDays().map((day) => ({ day, earliest: 0, latest })),
    };
  });
}
