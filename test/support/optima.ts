/** Of instances/technicians.json, as the compact MIP in bench/compact-technicians.ts proves it. */
export const TECHNICIANS_OPTIMUM = 205.331;
