/** All prices are multiples of 1 / GRID, so that no rounding can overstate a bound. */
export const GRID = 4096;
