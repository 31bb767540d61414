import type { Verdict, Violation } from '../problem/model.js';
import type { StopReason } from '../problem/result.js';
import { boundOf, type Standing } from './history.js';
import { limitText, numberText } from './text.js';

export type Sense = 'minimise' | 'maximise';

/** What a report needs of a result. A solve that is still running has no `stopReason`. */
export interface Outcome<Solution = unknown> extends Standing {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  readonly stopReason?: StopReason;
  readonly solution: Solution | null;
  readonly cause?: string;
  readonly stats: { readonly seconds: number };
}

/** The bound that a certificate proves, which may be infinite, and any claims that go beyond it. */
export interface Certified {
  readonly bound: number;
  readonly violations: readonly Violation[];
}

export interface Finding {
  readonly tone: 'good' | 'open' | 'bad';
  readonly headline: string;
  readonly sentences: readonly string[];
}

export const TERMS = {
  minimise: { amount: 'Cost', bound: 'Lower bound', has: 'costs', beyond: 'less', gains: 'save', safely: 'down' },
  maximise: { amount: 'Value', bound: 'Upper bound', has: 'is worth', beyond: 'more', gains: 'gain', safely: 'up' },
} as const;

/** A certificate's bound is rounded to the safe side, so it stays under an optimum by about this share at most. */
const ROUNDING = 1e-11;
/** A smaller percentage would tell a reader no more. */
const LEAST_PERCENT = 0.001;

const ENDINGS: Readonly<Record<StopReason, string>> = {
  solved: 'The proof took {}.',
  rootDone: 'The run took {}. It was not asked to search for a proof.',
  cutoff: 'The search took {}, and showed that no plan is as good as the cutoff.',
  incomplete: 'The search ended after {} without a proof.',
  timeLimit: 'The search reached its time limit after {}. More time may tell more.',
  gapLimit: 'The search stopped after {}, since that is as close as was asked for.',
  nodeLimit: 'The search reached its node limit after {}.',
  repairLimit: 'The search reached its repair limit after {}.',
  aborted: 'The search was interrupted after {}.',
};

/** In plain words, what a solve has shown. */
export function explainOutcome(outcome: Outcome, sense: Sense): Finding {
  const { stopReason, stats } = outcome;
  const time = stats.seconds < 0.1 ? 'under 0.1\u00a0s' : `${numberText(Number(stats.seconds.toFixed(1)))}\u00a0s`;
  const ending = stopReason === undefined ? 'The search has run for {}, and goes on.' : ENDINGS[stopReason];
  const finding = explainStatus(outcome, boundOf(outcome), sense);
  return { ...finding, sentences: [...finding.sentences, ending.replace('{}', time)] };
}

/** In plain words, what the checker makes of a given plan, and of any certificate that came with it. */
export function explainVerdict({ objective, violations }: Verdict, sense: Sense, certified?: Certified): Finding {
  const worth = (subject: string) =>
    objective === null ? [] : [`${subject} ${TERMS[sense].has} ${numberText(objective)}.`];
  if (violations.length > 0) {
    const count = `${numberText(violations.length)} violation${violations.length > 1 ? 's' : ''}`;
    return { tone: 'bad', headline: `This plan is not valid: it has ${count}.`, sentences: worth('As it stands, it') };
  }
  if (certified) return explainCertified(objective, certified, sense);
  const sentences = [...worth('It'), 'Checking a plan does not tell how far it is from the best possible.'];
  return { tone: 'good', headline: 'This plan keeps every rule.', sentences };
}

function explainCertified(objective: number | null, { bound, violations }: Certified, sense: Sense): Finding {
  const sign = sense === 'maximise' ? -1 : 1;
  const isMet = sign * bound >= (objective === null ? Infinity : sign * objective - ROUNDING * Math.abs(objective));
  const status = objective === null ? (isMet ? 'infeasible' : 'unknown') : isMet ? 'optimal' : 'feasible';
  const finding = explainStatus({ status, objective }, Number.isFinite(bound) ? bound : null, sense);
  if (violations.length === 0) {
    return { ...finding, sentences: [...finding.sentences, 'The certificate in the file bears this out.'] };
  }
  const faults = violations.map(({ message }) => `${message[0].toUpperCase()}${message.slice(1)}.`);
  const sentences = [...faults, finding.headline, ...finding.sentences];
  return { tone: 'bad', headline: 'The certificate in the file does not hold.', sentences };
}

function explainStatus(
  outcome: Pick<Outcome, 'status' | 'objective' | 'cause'>,
  bound: number | null,
  sense: Sense,
): Finding {
  const { status, objective, cause } = outcome;
  const { has, beyond, gains, safely } = TERMS[sense];
  if (status === 'infeasible') {
    const sentences = cause === undefined ? [] : [`The cause: ${cause.replace(/\.$/, '')}.`];
    return { tone: 'bad', headline: 'No plan can keep all the rules.', sentences };
  }
  const limit = bound === null ? [] : [`No valid plan ${has} ${beyond} than ${limitText(bound, safely)}.`];
  if (objective === null) {
    return {
      tone: 'open',
      headline: 'No plan has been found.',
      sentences: ['There may be one all the same.', ...limit],
    };
  }
  const worth = `The plan keeps every rule, and ${has} ${numberText(objective)}.`;
  if (status === 'optimal') {
    const sentences = [worth, `It is proved that no valid plan ${has} ${beyond}.`];
    return { tone: 'good', headline: 'This plan is the best possible.', sentences };
  }
  if (bound === null) {
    const headline = 'It is not known how far this plan is from the best possible.';
    return { tone: 'open', headline, sentences: [worth, 'No bound has been proved.'] };
  }
  const room = withoutNoise(Math.abs(objective - bound), objective);
  // A percentage of nothing, or across zero, would mislead.
  const share =
    objective > 0 && bound > 0 ? `${limitText(Math.max(LEAST_PERCENT, (100 * room) / objective), 'up')}%` : undefined;
  const most = limitText(room, 'up');
  return {
    tone: 'open',
    headline:
      objective * bound < 0
        ? 'It is still wide open how good this plan is.'
        : `No plan can beat this one by more than ${share ?? most}.`,
    sentences: [worth, ...limit, `So there is at most ${most} to ${gains}, and perhaps nothing.`],
  };
}

/** 100.3 - 100.1 is 0.2, though not in floating point. */
function withoutNoise(difference: number, size: number): number {
  const tidy = Number(difference.toPrecision(9));
  return Math.abs(tidy - difference) <= 4 * Number.EPSILON * Math.abs(size) ? tidy : difference;
}
