/** A request as the kernel would make it. `decisions` maps a rule to its list of `{ decision, dual }`. */
export function pricingRequest(block, duals, { decisions = new Map(), ...overrides } = {}) {
  return {
    duals: Float64Array.from(duals),
    costWeight: 1,
    threshold: 0,
    closed: new Uint8Array(duals.length),
    scope: {},
    level: block.heuristicLevels ?? 0,
    exact: true,
    maxColumns: 20,
    decisions: (rule) => decisions.get(rule) ?? [],
    shouldStop: () => false,
    ...overrides,
  };
}

/** A column's reduced cost under the request, or infinity if a decision or a closed row forbids it. */
export function reducedCost(column, blockIndex, request, rules = []) {
  let value = request.costWeight * column.cost;
  for (const [k, row] of column.rows.entries()) {
    if (request.closed[row]) return Infinity;
    value -= request.duals[row] * (column.coefficients?.[k] ?? 1);
  }
  for (const rule of rules) {
    for (const { decision, dual } of request.decisions(rule)) {
      const { allows, row } = rule.enforce(decision);
      if (allows && !allows(column, blockIndex)) return Infinity;
      if (row) value -= dual * row.coefficient(column, blockIndex);
    }
  }
  return value;
}
