import type { Colour } from './picture.js';

/** A strong shade, which can bear white text, and a pale one. */
const SHADES: Readonly<Record<Colour, readonly [string, string]>> = {
  blue: ['#2f66ad', '#c9dcf3'],
  orange: ['#d9730d', '#fbd9ae'],
  green: ['#2e8540', '#bfe5c0'],
  purple: ['#7b52ae', '#ddd0f0'],
  yellow: ['#a88600', '#f7eba1'],
  teal: ['#14919b', '#b9e6e8'],
  pink: ['#c2519b', '#f6d0e7'],
  brown: ['#86593a', '#e3d0c0'],
  grey: ['#8b949e', '#e1e4e8'],
};

const COLOURS = Object.entries(SHADES).map(
  ([name, [strong, pale]]) => `.${name} { --strong: ${strong}; --pale: ${pale} }`,
);

export const STYLE = `
@page { size: landscape; margin: 12mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif } }
.report { --ink: #1c2430; --faint: #5b6572; --rule: #dfe3e8; --red: #d1242f; --rose: #ffe3e3;
  max-width: 1280px; margin: 0 auto; padding: 16px 24px; color: var(--ink); background: #fff;
  font: 14px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word;
  -webkit-print-color-adjust: exact; print-color-adjust: exact }
.report * { box-sizing: border-box }
header { display: flex; gap: 12px; align-items: baseline }
h1 { margin: 0; min-width: 0; font-size: 22px }
h2 { margin: 0 0 4px; font-size: 16px }
h2, .note, .legend, .group { break-after: avoid }
p { margin: 0 }
section, .lines { margin-top: 22px; min-width: 0 }
summary { cursor: pointer; font-weight: 600 }
pre { font-size: 12px; white-space: pre-wrap }
a[id], li[id] { scroll-margin: 80px }
.note { color: var(--faint); font-size: 12px }
.whole, .whole table, tr, li { break-inside: avoid }
.pair { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 0 40px }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 0 20px }

.finding { margin-top: 12px; padding: 10px 16px; border-left: 5px solid #2f66ad; background: #eef4fb }
.finding.good { border-color: #2e8540; background: #edf7ee }
.finding.bad { border-color: var(--red); background: #fdf0f0 }
.finding strong { font-size: 18px }
.facts { display: flex; flex-wrap: wrap; gap: 8px 36px; margin: 14px 0 0 }
.facts div { min-width: 0 }
.facts dt { color: var(--faint); font-size: 12px }
.facts dd { margin: 0; font-size: 20px; font-weight: 600 }
.violations { margin: 0; padding: 0; list-style: none }
.violations li { padding: 1px 0 }
.violations li:target { background: var(--rose) }
.violations code { color: var(--faint); font-size: 12px }
.badge { padding: 0 5px; border-radius: 8px; background: var(--red); color: #fff; font-size: 11px; font-weight: 600; text-decoration: none }

table { border-collapse: collapse }
th { font-weight: 400; text-align: left; overflow-wrap: anywhere }
.costs { width: 100%; font-size: 13px }
.costs th, .costs td { padding: 3px 12px 3px 0; border-bottom: 1px solid var(--rule) }
.costs td { text-align: right; white-space: nowrap }
.costs .share { width: 22%; padding-right: 0; color: var(--faint); font-size: 12px; text-align: left }
.costs i { display: inline-block; height: 9px; margin-right: 5px; background: #2f66ad }
.costs tfoot { display: table-row-group }
.costs tfoot * { border: 0; font-weight: 600 }

${COLOURS.join('\n')}
.solid { background: var(--strong); color: #fff }
.pale, .bars { background: var(--pale) }
.hatched { background: repeating-linear-gradient(135deg, var(--pale) 0 3px, #fff 3px 6px) }
.bar.pale, .hatched, i.pale, i.bars { border: 1px solid color-mix(in srgb, var(--strong), #fff 40%) }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 4px 0 6px; padding: 0; list-style: none; font-size: 12px }
.legend li { min-width: 0 }
.legend i { display: inline-block; width: 18px; height: 11px; margin-right: 5px; vertical-align: middle }
.legend .line, .legend .dashed { height: 0; border-top: 2px solid var(--strong) }
.legend .dashed { border-top-style: dashed }

.gantt { --pitch: 24px; width: 100%; font-size: 12px }
.gantt.dense { --pitch: 16px; font-size: 11px; line-height: 1.2 }
.gantt thead { position: sticky; top: 0; z-index: 4; background: #fff; color: var(--faint); font-size: 11px }
.gantt td, .gantt thead th { padding: 0 0 0 10px; text-align: right; white-space: nowrap }
.gantt .time { width: 100%; min-width: 480px; padding: 0 14px 0 16px }
.lane th { padding: 0; white-space: nowrap }
.lane th span { display: inline-block; width: max-content; max-width: 220px; white-space: normal; vertical-align: middle }
.lane:nth-child(even) { background: #f7f8fa }
.lane:hover { background: #eef4fb }
.group th { padding: 6px 0 1px; border-bottom: 1px solid var(--rule); font-weight: 600 }
.axis { position: relative; height: 18px }
.axis span { position: absolute; bottom: 2px; transform: translateX(-50%); text-align: center }
.axis.days { height: 32px; white-space: pre }
.track { position: relative; height: calc(var(--depth) * var(--pitch)) }
.track svg { position: absolute; left: 0; width: 100%; height: 100%; overflow: visible }
.track path { stroke: var(--rule); vector-effect: non-scaling-stroke }
.bar { position: absolute; z-index: 2; top: calc((var(--level, 0) + 0.125) * var(--pitch)); height: calc(0.75 * var(--pitch));
  min-width: 1px; overflow: hidden; font-size: 10px; line-height: calc(0.75 * var(--pitch)); text-align: center }
.bar.solid { border-right: 0.5px solid #fff }
.bar.line { z-index: 1; top: calc(0.5 * var(--pitch) - 1px); height: 2px; background: var(--strong) }
/* A label that is too long wraps out of sight, since a part of a name could pass for another name. */
.bar span { display: inline-block; vertical-align: top }
.bar:has(span) { white-space: normal }
.bar:has(span)::before { content: ""; display: inline-block; width: 0.1px; height: 100%; vertical-align: top }

.grid { width: calc(170px + (100% - 170px) * var(--columns) / var(--most)); max-width: calc(170px + 110px * var(--columns));
  margin-bottom: 10px; table-layout: fixed; font-size: 11px }
.grid thead td { width: 170px }
.grid thead th { color: var(--faint) }
.grid thead th, .grid td { padding: 2px 0; border: 1px solid #fff; text-align: center; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.grid tbody th { font-size: 12px }
.grid .blank { background: #f7f8fa }
.grid .shaded { background: #e9ecef }

.plot, .map { display: block; width: 100% }
svg text { fill: var(--faint); font-size: 11px }
.plot .rule { stroke: var(--rule) }
.plot .bars { fill: var(--pale) }
.plot .line, .plot .dashed { fill: none; stroke: var(--strong); stroke-width: 2 }
.plot path.dashed { stroke-dasharray: 5 3 }
.plot circle.line, .plot circle.dashed { fill: var(--strong) }
.plot .band { fill: #000; fill-opacity: 0 }
.plot .band:hover { fill-opacity: 0.06 }
.plot .number { fill: var(--red); font-weight: 600; text-anchor: middle }
.map { border: 1px solid var(--rule); background: #fbfcfd }
.route { fill: var(--strong) }
.route polyline { fill: none; stroke: var(--strong); stroke-width: 1.6; stroke-linejoin: round }
.place { fill: var(--ink) }
.place.idle { fill: #c3c9d0 }
.map .name { pointer-events: none; fill: var(--ink); stroke: #fbfcfd; stroke-width: 3; paint-order: stroke; font-size: 10px; text-anchor: middle }

tr.flagged, tr.lane.flagged, .grid th.flagged { background: var(--rose) }
.bar.flagged { z-index: 3; outline: 2px solid var(--red) }
.grid td.flagged { outline: 2px solid var(--red); outline-offset: -2px }
.plot .band.flagged { fill: var(--red); fill-opacity: 0.15 }
.route .flagged { stroke: var(--red); stroke-width: 7; stroke-opacity: 0.25 }
.place.flagged, .map .name.flagged { fill: var(--red) }

@media print {
  .report { max-width: none; padding: 0 }
  .gantt thead { position: static }
  .lines:not([open]) { display: none }
}
`;
