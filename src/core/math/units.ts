/** In radians. */
export const DEGREE = Math.PI / 180;

/** In millimetres. */
export const INCH = 25.4;
