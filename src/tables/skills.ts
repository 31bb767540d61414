/** Skills are listed nowhere, so a misspelt one passes for another skill. */
import { distance } from 'fastest-levenshtein';
import { abridged, pathText } from '../problem/input.js';
import type { Skills } from './contract.js';
import { folded } from './grid.js';
import { isRecord, valuesAt } from './paths.js';
import { lookOf } from './spellings.js';

/** Each two are compared. */
const MOST_SKILLS = 1000;
/** A number, or a short last word, as in `crane 2`, `licence C` or `welder III`. */
const GRADE = /\d+|(?<=[\s_-])(\p{L}{1,2}|[IVX]+)$|(?<=\p{Ll})\p{Lu}+$/gu;

interface Skill {
  readonly name: string;
  /** Where it first stands. */
  readonly path: string;
  /** Without letter case, accents or spaces. */
  readonly plain: string;
  readonly grades: string;
}

export function* doubtsAboutSkills<Instance>(instance: Instance, skills: Skills<Instance>): Generator<string> {
  const [required, held] = [skillsAt(instance, skills.required), skillsAt(instance, skills.held)];
  const [someRequired, someHeld] = [required, held].map((all) => [...all.values()].slice(0, MOST_SKILLS));
  const mayLack = skills.mayLack?.(instance) ?? false;
  const suggested = new Set<Skill | undefined>();
  for (const skill of someRequired) {
    const { name, path, plain } = skill;
    if (held.has(name)) {
      const twin = someRequired.find((other) => other.plain === plain && held.has(other.name)) as Skill;
      if (twin === skill) continue;
      yield `${path}: ${abridged(name)} and ${abridged(twin.name)} count as two skills; if they are one, spell them alike`;
      continue;
    }
    const meant = someHeld.find((other) => isMisspelling(skill, other));
    if (!meant && mayLack && [...someHeld, ...someRequired].some((other) => areOfOneSeries(skill, other))) continue;
    suggested.add(meant);
    yield `${path}: nobody has the skill ${abridged(name)}${meant ? `; did you mean ${abridged(meant.name)}?` : ''}`;
  }
  for (const skill of someHeld) {
    if (required.has(skill.name) || suggested.has(skill)) continue;
    const meant = someRequired.find((other) => isMisspelling(skill, other));
    if (meant)
      yield `${skill.path}: no task needs the skill ${abridged(skill.name)}; did you mean ${abridged(meant.name)}?`;
  }
}

function skillsAt(instance: unknown, pattern: string): Map<string, Skill> {
  const skills = new Map<string, Skill>();
  for (const [path, value] of valuesAt(instance, pattern)) {
    for (const name of isRecord(value) ? Object.keys(value) : [String(value)]) {
      if (skills.has(name)) continue;
      const plain = folded(lookOf(name).normalize('NFKD').replace(/\p{M}/gu, ''));
      skills.set(name, { name, path: pathText(path), plain, grades: String(name.match(GRADE)).toLowerCase() });
    }
  }
  return skills;
}

function areOfOneSeries(first: Skill, second: Skill): boolean {
  return first.name !== second.name && first.name.replace(/\d+$/, '#') === second.name.replace(/\d+$/, '#');
}

/** Names that differ in a grade are meant to, and so are those that differ in a syllable, as `loading` and `unloading`. */
function isMisspelling(first: Skill, second: Skill): boolean {
  if (first.plain === second.plain) return true;
  const [short, long] = [first.plain, second.plain].sort((a, b) => a.length - b.length);
  if (first.grades !== second.grades || long.length - short.length > 2) return false;
  const edits = distance(short, long);
  if (edits !== 2) return edits === 1 && long.length > 3;
  const isSwap = long.length > 2 && String([...short].sort()) === String([...long].sort());
  const hasSyllableMore = [...short].some((_, at) => long.slice(0, at) + long.slice(at + 2) === short);
  return isSwap || (long.length > 7 && !hasSyllableMore);
}
