import type { Model, Violation } from '../problem/model.js';
import { drawCharts, section } from './charts.js';
import { drawCosts } from './costs.js';
import { Flags } from './flags.js';
import { boundOf, type History } from './history.js';
import { drawHistory } from './history-chart.js';
import { type Content, Html, html } from './html.js';
import type { Fact } from './picture.js';
import { STYLE } from './style.js';
import { limitText, numberText } from './text.js';
import { type Certified, explainOutcome, explainVerdict, type Outcome, TERMS } from './words.js';

/** Any more violations are folded away, so that the charts stay in reach. */
const MOST_LISTED = 25;
/** Whatever a name holds, the page runs nothing and fetches nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

export type Report<Instance, Solution> = {
  readonly model: Pick<Model<Instance, Solution>, 'name' | 'maximises' | 'check' | 'describe' | 'draw'>;
  readonly instance: Instance;
  /** The page's heading, such as the instance's file name. */
  readonly title?: string;
} & Subject<Solution>;

/** The result of a solve, or a given solution. */
export type Subject<Solution> =
  | { readonly result: Outcome<Solution>; readonly history?: History }
  | { readonly solution: Solution | null; readonly certified?: Certified; readonly result?: undefined };

/** One self-contained HTML page on the result of a solve, or on any given solution, valid or not. */
export function reportPage<Instance, Solution>(report: Report<Instance, Solution>): string {
  const { model, title } = report;
  return html`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title && `${title} · `}${model.name}</title><style>${new Html(STYLE)}</style></head>
    <body><main class="report">
    <header><h1>${title ?? model.name}</h1>${title && html`<span class="note">${model.name}</span>`}</header>
    ${drawBody(report)}</main></body></html>
    `.markup;
}

function drawBody<Instance, Solution>(report: Report<Instance, Solution>): Html {
  const { model, instance, result } = report;
  const sense = model.maximises?.(instance) ? 'maximise' : 'minimise';
  const terms = TERMS[sense];
  const solution = result ? result.solution : report.solution;
  const verdict = solution === null ? { objective: null, violations: [] } : model.check(instance, solution);
  const { objective, violations } = verdict;
  const picture = solution === null ? undefined : model.draw?.(instance, solution);
  const isValid = violations.length === 0;
  const certified = result ? undefined : report.certified;
  const finding = result && isValid ? explainOutcome(result, sense) : explainVerdict(verdict, sense, certified);
  const bound = result ? boundOf(result) : (certified?.bound ?? null);

  const facts: Fact[] = [];
  if (objective !== null) facts.push({ name: terms.amount, value: objective });
  if (bound !== null && Number.isFinite(bound))
    facts.push({ name: terms.bound, value: bound === objective ? bound : limitText(bound, terms.safely) });
  facts.push(...(picture?.facts ?? []));

  const costs = picture?.costs && objective !== null && drawCosts(picture.costs, objective);
  const flags = new Flags(violations);
  const charts = drawCharts(picture?.charts ?? [], flags);
  const lines = solution !== null && isValid ? model.describe(instance, solution) : [];
  return html`<div class="finding ${finding.tone}"><strong>${finding.headline}</strong><p>${finding.sentences.join(' ')}</p></div>
    <dl class="facts">${facts.map(({ name, value }) => html`<div><dt>${name}</dt><dd>${typeof value === 'number' ? numberText(value) : value}</dd></div>`)}</dl>
    ${!isValid && section('long', 'Violations', drawViolations(violations, flags))}
    <div class="pair">${costs && section('whole', `${terms.amount} in its parts`, costs)}
    ${report.result && drawProgress(report.result, report.history)}</div>
    ${charts}${drawLines(lines, !picture?.charts.length)}`;
}

function drawProgress(result: Outcome, history: History | undefined): Content {
  const end = { seconds: result.stats.seconds, objective: result.objective, bound: boundOf(result) };
  if (!history || (end.objective === null && end.bound === null)) return false;
  return section('whole', 'Plan and bound over time', drawHistory([...history.moments, end]));
}

function drawViolations(violations: readonly Violation[], flags: Flags): Html {
  const items = violations.map(({ rule, message }, k) => {
    const link = flags.anchored.has(k + 1) && html` href="#place-${k + 1}"`;
    return html`<li id="violation-${k + 1}"><a class="badge"${link}>${k + 1}</a> ${message} <code>${rule}</code></li>`;
  });
  const more = items.slice(MOST_LISTED);
  return html`<ol class="violations">${items.slice(0, MOST_LISTED)}</ol>
    ${more.length > 0 && html`<details><summary>And ${numberText(more.length)} more</summary><ol class="violations">${more}</ol></details>`}`;
}

function drawLines(lines: readonly string[], isOpen: boolean): Content {
  if (lines.length === 0) return false;
  return html`<details class="lines"${isOpen && ' open'}><summary>The plan as text</summary><pre>${lines.join('\n')}</pre></details>`;
}
