/**
 * Demands that together need more suppliers than can serve any of them, where a supplier serves one. By Hall's theorem
 * there are such if and only if no matching meets all demands, and a failed search for an augmenting path visits them.
 */
export function overdrawn<Demand extends { readonly least: number }, Supplier>(
  demands: readonly Demand[],
  suppliers: readonly Supplier[],
  mayServe: (supplier: Supplier, demand: Demand) => boolean,
): { demands: Demand[]; suppliers: number } | undefined {
  const served: (number | undefined)[] = new Array(suppliers.length);
  // A supplier that serves never becomes idle again, so each demand passes over each only once.
  const passed = demands.map(() => 0);
  const takeIdle = (k: number): boolean => {
    while (passed[k] < suppliers.length) {
      const supplier = passed[k]++;
      if (served[supplier] !== undefined || !mayServe(suppliers[supplier], demands[k])) continue;
      served[supplier] = k;
      return true;
    }
    return false;
  };
  const takeOver = (k: number, visited: Set<number>): boolean => {
    visited.add(k);
    for (const [supplier, other] of served.entries()) {
      if (other === undefined || visited.has(other) || !mayServe(suppliers[supplier], demands[k])) continue;
      if (!takeIdle(other) && !takeOver(other, visited)) continue;
      served[supplier] = k;
      return true;
    }
    return false;
  };
  for (const [k, { least }] of demands.entries()) {
    for (let taken = 0; taken < least; taken++) {
      if (takeIdle(k)) continue;
      const visited = new Set<number>();
      if (takeOver(k, visited)) continue;
      const short = demands.filter((_, other) => visited.has(other));
      const able = suppliers.filter((supplier) => short.some((demand) => mayServe(supplier, demand)));
      return { demands: short, suppliers: able.length };
    }
  }
  return undefined;
}
