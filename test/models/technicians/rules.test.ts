import { expect, test } from 'vitest';
import { model } from '../../../models/technicians/index.js';
import { InputError } from '../../../src/index.js';
import { sample } from './support.js';

const set = Object.assign;

function verdictAfter(change) {
  const { instance, routes } = sample();
  change(routes, instance);
  return model.check(model.readInstance(instance), model.readSolution({ routes }));
}

test('a valid plan costs its travel, lateness and overtime', () => {
  expect(verdictAfter(() => {})).toEqual({ objective: 38, violations: [] });
});

test('a route without visits is an idle team, and costs nothing', () => {
  const verdict = verdictAfter((routes) => routes.push({ day: 'mon', team: ['Cy', 'Di'], visits: [] }));
  expect(verdict).toEqual({ objective: 38, violations: [] });
});

test('penalties follow the stated starts, and times are compared within 1e-6', () => {
  expect(verdictAfter((routes) => set(routes[1].visits[0], { start: 13 })).objective).toBe(42);
  expect(verdictAfter((routes) => set(routes[1].visits[0], { start: 9 - 5e-7 })).violations).toEqual([]);
});

test('distances are truncated on request, before time and cost are taken from them', () => {
  const { objective } = verdictAfter((routes, instance) => {
    set(instance, { tasks: [instance.tasks[2]] });
    set(instance.locations[1], { x: 1, y: 1 });
    set(instance.travel, { truncateDecimals: 1 });
    routes.shift();
  });
  expect(objective).toBeCloseTo(2 * 1.4 * 2.5, 9);
});

const secondTeamOnMonday = (routes, instance) => {
  set(routes[1], { day: 'mon' });
  set(instance.tasks[2].windows[0], { day: 'mon' });
};

test.each([
  ['cover', 'task meter is in no route', (routes) => routes.pop()],
  ['cover', ' and by team ', (routes) => routes[1].visits.push({ task: 'meter', start: 10 })],
  ['unknownId', 'no day "sun"', (routes) => set(routes[0], { day: 'sun' })],
  ['unknownId', 'no technician "Eve"', (routes) => set(routes[1], { team: ['Cy', 'Eve'] })],
  ['unknownId', 'no task "toString"', (routes) => set(routes[1].visits[0], { task: 'toString' })],
  ['teamSize', 'team Cy on tue: the team is [Cy]', (routes) => routes[1].team.pop()],
  ['teamSize', '2 different technicians', (routes) => set(routes[1], { team: ['Cy', 'Cy'] })],
  ['skills', "gas at level 2; the team's best is 1", (routes) => set(routes[0], { team: ['Ben', 'Cy'] })],
  ['day', 'task meter is on tue', (_, { tasks }) => set(tasks[2].windows[0], { day: 'mon' })],
  ['earliest', 'opens at 9.5', (routes) => set(routes[0].visits[0], { start: 9.25 })],
  ['travel', 'cannot be there before 12.5', (routes) => set(routes[0].visits[1], { start: 12 })],
  ['travel', 'cannot be there before 9', (routes) => set(routes[1].visits[0], { start: 8.5 })],
  ['lateness', '2.5 late; at most 2', (routes) => set(routes[1].visits[0], { start: 14.5 })],
  ['overtime', 'overtime of 1.25; at most 1', (routes) => set(routes[0].visits[1], { start: 12.75 })],
  ['maxTeamsPerDay', 'mon has 2 teams', secondTeamOnMonday],
  [
    'oneTeamPerDay',
    'Ada is in teams Ada + Ben and Ada + Di',
    (routes, instance) => {
      secondTeamOnMonday(routes, set(instance, { maxTeamsPerDay: 2 }));
      set(routes[1], { team: ['Ada', 'Di'] });
    },
  ],
])('the checker reports %s: %s', (rule, message, change) => {
  expect(verdictAfter(change).violations).toMatchObject([{ rule, message: expect.stringContaining(message) }]);
});

test('a description lists each team and its visits, with lateness and overtime', () => {
  const { instance, routes } = sample();
  expect(model.describe(model.readInstance(instance), { routes }).slice(0, 3)).toEqual([
    'mon  team Ada + Ben  back at 17, overtime 1, cost 28',
    '       9.5  boiler at near',
    '      12.5  pump at far, late by 1.5',
  ]);
});

test('a description has clock times if the instance gives its unit', () => {
  const { instance, routes } = sample();
  const [team, visit] = model.describe(model.readInstance({ ...instance, timeUnit: 'hours' }), { routes });
  expect([team, visit]).toEqual([expect.stringContaining('back at 17:00'), '     09:30  boiler at near']);
});

function manyTeams(instance) {
  const levels = Array.from({ length: 60 }, (_, k) => k + 1);
  set(instance, {
    teamSize: 5,
    technicians: levels.map((gas) => ({ id: `tech${gas}`, skills: { gas } })),
    tasks: levels.map((gas) => ({ ...instance.tasks[0], id: `task${gas}`, requires: { gas } })),
  });
}

test.each([
  ['did you mean "teamSize"', (instance) => set(instance, { teamsize: 2 })],
  ['tasks[1].id: "boiler" is also the id of tasks[0]', ({ tasks }) => set(tasks[1], { id: 'boiler' })],
  ['days[2]: "mon" is listed twice', ({ days }) => days.push('mon')],
  ['tasks[0].location: unknown name "neer"', ({ tasks }) => set(tasks[0], { location: 'neer' })],
  ['depot.location: unknown name', ({ depot }) => set(depot, { location: 'home' })],
  ['depot: close 7 is before open 8', ({ depot }) => set(depot, { close: 7 })],
  ['tasks[0].windows[0].day: unknown name', ({ tasks }) => set(tasks[0].windows[0], { day: 'sun' })],
  ['tasks[0].windows[1].day: "mon" is also the day of', ({ tasks }) => tasks[0].windows.push(tasks[1].windows[0])],
  ['latest 9 is before earliest 9.5', ({ tasks }) => set(tasks[0].windows[0], { latest: 9 })],
  ['tasks[2].serviceTime: expected number to be >=0', ({ tasks }) => set(tasks[2], { serviceTime: -1 })],
  ['travel: expected either', ({ travel }) => set(travel, { time: [] })],
  ['travel.time: found 1 rows', (instance) => set(instance, { travel: { time: [[0]], cost: [[0]] } })],
  ['travel.time[0]: found 0 entries', (instance) => set(instance, { travel: { time: [[], [], []], cost: [] } })],
  ['locations[1]: x and y are needed', ({ locations }) => set(locations[1], { y: undefined })],
  ['they form 5461512 differently skilled teams', manyTeams],
])('bad input is refused: %s', (message, spoil) => {
  const { instance } = sample();
  spoil(instance);
  expect(() => model.readInstance(instance)).toThrow(InputError);
  expect(() => model.readInstance(instance)).toThrow(message);
});
