import { type Html, html } from './html.js';
import type { CostPart } from './picture.js';
import { extent, rounded } from './scale.js';
import { columnFormat } from './text.js';

/** The total is the checker's. Whatever the parts leave of it gets a row of its own. */
export function drawCosts(parts: readonly CostPart[], total: number): Html {
  const rest = parts.reduce((left, { amount }) => left - amount, total);
  const [, largest] = extent([total, ...parts.map(({ amount }) => amount)].map(Math.abs));
  const all = Math.abs(rest) > 1e-9 * largest ? [...parts, { name: 'Not itemised', amount: rest }] : parts;
  const hasShares = total > 0 && all.every(({ amount }) => amount >= 0);
  const amountText = columnFormat(all.map(({ amount }) => amount));
  const rows = all.map(({ name, detail, amount }: CostPart) => {
    const percent = (100 * amount) / total;
    const share = html`<i style="width:${rounded(0.6 * percent)}%"></i>${percent.toFixed(1)}%`;
    return html`<tr><th scope="row">${name}</th><td class="note">${detail}</td><td>${amountText(amount)}</td>
      <td class="share">${hasShares && share}</td></tr>`;
  });
  return html`<table class="costs"><tbody>${rows}</tbody>
    <tfoot><tr><th scope="row">Total</th><td></td><td>${amountText(total)}</td><td></td></tr></tfoot></table>`;
}
