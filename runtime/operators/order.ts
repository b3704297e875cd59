// What each comparison makes of an order of -1, 0 or 1.
export const below = (order: number): boolean => order < 0;
export const above = (order: number): boolean => order > 0;
export const notAbove = (order: number): boolean => order <= 0;
export const notBelow = (order: number): boolean => order >= 0;
export const same = (order: number): boolean => order === 0;
export const different = (order: number): boolean => order !== 0;
