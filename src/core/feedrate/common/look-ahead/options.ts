/** The options that planners with look-ahead have in common. */

export const LOOK_AHEAD_OPTIONS = {
  acceleration: {
    type: 'number',
    label: 'Tangential acceleration',
    help: 'Along the path, on feed moves. By default, the smallest of X, Y and Z.',
    default: null,
    min: 1,
    max: 1e6,
    unit: 'mm/s²',
  },
  centripetal: {
    type: 'number',
    label: 'Centripetal acceleration',
    help: 'Sets the speed through bends. By default, the smallest acceleration of X, Y and Z.',
    default: null,
    min: 1,
    max: 1e6,
    unit: 'mm/s²',
  },
  holdFeed: {
    type: 'switch',
    label: 'Hold the feed on splines',
    help: 'Crosses each Bézier fillet or spline span at one feed, that of its tightest point, in place of slowing only for its curvature peaks. A span that ends in a cusp allows no feed there, and is not held.',
    default: false,
  },
} as const;

export const JERK_OPTION = {
  type: 'number',
  label: 'Tangential jerk',
  help: 'Along the path, on feed moves. By default, the smallest of X, Y and Z.',
  default: null,
  min: 1,
  max: 1e9,
  unit: 'mm/s³',
} as const;

/** For a paper that has one jerk limit for its ramps and its bends. */
export const SHARED_JERK_OPTION = {
  ...JERK_OPTION,
  label: 'Jerk',
  help: 'Along the path, and in bends. By default, the smallest of X, Y and Z.',
} as const;
