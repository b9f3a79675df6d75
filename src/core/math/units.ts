/** In radians. */
export const DEGREE = Math.PI / 180;
export const TURN = 2 * Math.PI;

/** In millimetres. */
export const INCH = 25.4;
