/**
 * Fits a fillet of two clothoids (an arc is the case of no sharpness) between lines and arcs in a
 * plane, and sizes it by its two-way deviation: Algorithms 1 and 2 of Shahzadeh, Khosravi, Robinette
 * and Nahavandi, "Smooth Path Planning using Biclothoid Fillets for High Speed CNC Machines", 2018.
 */
import { createJet, D1, D2 } from '../../geometry/curves.ts';
import { evaluateClothoid } from '../../geometry/evaluate.ts';
import { peakOf } from '../../math/search.ts';
import { clamp } from '../../math/vector.ts';
import { CornerPlane } from './corner-plane.ts';
import { type Corner, ROOM_SHARE } from './corner.ts';

/** Curvature starts at `curvature`, changes at `sharpness` over `first`, then at its negative. */
export interface CurvatureProfile {
  curvature: number;
  sharpness: number;
  first: number;
}

export interface PlanarShape {
  /** The fillet of a given length and total turn that leaves one curvature and joins another. */
  profile(length: number, turn: number, from: number, to: number, out: CurvatureProfile): void;
  /**
   * Roughly the shorter setback over the longer, given the kink and the step in curvature times the
   * longer setback, both as magnitudes.
   */
  setbackRatio(kink: number, step: number): number;
  /** Beyond this share of that step, the kink decides which setback is the longer. */
  readonly decisiveKink: number;
  /** What the user's own size option measures. */
  size(fit: PlanarFit): number;
}

/** A fillet replaces at most this angle of an arc, in radians. */
const LARGEST_SWEEP = 1.5;
/** A fillet is accepted between these shares of whatever bounds it. */
const FULL_LOW = 0.9993;
const FULL_HIGH = 0.9999;
const FULL = (FULL_LOW + FULL_HIGH) / 2;

const jet = createJet();

export class PlanarFit {
  readonly plane = new CornerPlane();
  readonly profile: CurvatureProfile = { curvature: 0, sharpness: 0, first: 0 };
  before = 0;
  after = 0;
  length = 0;
  /** The distance along the fillet to its point nearest the vertex. */
  middle = 0;
  isHeldByTolerance = false;
  private readonly shape: PlanarShape;
  /** Which setback is chosen; the other, shorter one is solved for. */
  private leadsBefore = true;
  /** Both clothoids as `CurveKind.Clothoid` lays them out in two axes. */
  private readonly data = new Float64Array(16);
  /** How far the fillet's end misses the second leg, along it and across it. */
  private missAlong = 0;
  private missAcross = 0;
  /** The last solution's other setback and slack (length less both setbacks), over the lead. */
  private ratio = NaN;
  private slackRatio = 0;

  constructor(shape: PlanarShape) {
    this.shape = shape;
  }

  /** The largest fillet within the tolerance, the room and `size`, on the loaded `plane`. */
  fit(corner: Corner, size: number | null): boolean {
    const { before, after, turn } = this.plane;
    const step = after.vertexCurvature - before.vertexCurvature;
    const roomOn = (room: number, curvature: number) =>
      Math.min(ROOM_SHARE * room, LARGEST_SWEEP / Math.abs(curvature));
    const roomBefore = roomOn(corner.roomBefore, before.vertexCurvature);
    const roomAfter = roomOn(corner.roomAfter, after.vertexCurvature);
    // For small angles the deviation is about kink·d/6 + step·d²/40.
    const linear = Math.abs(turn) / 6;
    const root = Math.sqrt(linear * linear + 0.1 * Math.abs(step) * corner.tolerance);
    let lead = Math.min((2 * corner.tolerance) / (linear + root), Math.max(roomBefore, roomAfter));
    // With the longer setback on this side, there is always a root near the seed.
    const span = Math.min(lead, 2 * Math.min(roomBefore, roomAfter));
    this.leadsBefore =
      Math.abs(turn) > this.shape.decisiveKink * Math.abs(step) * span
        ? turn * step <= 0
        : Math.abs(before.vertexCurvature) >= Math.abs(after.vertexCurvature);
    const leadRoom = this.leadsBefore ? roomBefore : roomAfter;
    const otherRoom = this.leadsBefore ? roomAfter : roomBefore;
    const ratio = this.shape.setbackRatio(Math.abs(turn), Math.abs(step) * lead);
    lead = Math.min(lead, leadRoom, otherRoom / ratio);

    this.ratio = NaN;
    let low = 0;
    let high = Infinity;
    let lastLead = NaN;
    let lastLoad = NaN;
    // A size that the user chose, perhaps by dragging, is met to the last digit shown.
    const finest = size === null ? 0.002 : 1e-9;
    for (let round = 0; round < 40 && high - low > finest * low; round++) {
      let next = NaN;
      if (this.land(lead)) {
        const used = this.deviation(corner.tolerance) / corner.tolerance;
        this.isHeldByTolerance = used >= FULL_LOW;
        const sized = size === null ? 0 : (FULL * this.shape.size(this)) / size;
        const crowded = (this.leadsBefore ? this.after : this.before) / otherRoom;
        const load = Math.max(used, crowded, sized);
        const least = load === sized ? FULL - 1e-8 : FULL_LOW;
        const most = load === sized ? FULL + 1e-8 : FULL_HIGH;
        if (load <= most && (load >= least || lead === leadRoom)) return true;
        if (load <= most) low = lead;
        else high = lead;
        // The load is close to a power of the setback, so the secant is taken in logarithms.
        const power = Math.log(load / lastLoad) / Math.log(lead / lastLead);
        next = Math.min(leadRoom, lead * (FULL / load) ** (1 / clamp(power || 1.4, 0.2, 4)));
        [lastLead, lastLoad] = [lead, load];
      } else high = lead;
      lead = next > low && next < high ? next : (low + Math.min(high, leadRoom)) / 2;
    }
    return low > 0 && this.land(low) && this.deviation(corner.tolerance) <= corner.tolerance
      ? (this.leadsBefore ? this.after : this.before) <= otherRoom
      : false;
  }

  /** Solves for the fillet with this leading setback, from the last solution or else afresh. */
  private land(lead: number): boolean {
    if (this.ratio > 0 && this.newton(lead, this.ratio * lead, this.slackRatio * lead)) return true;
    const { before, after, turn } = this.plane;
    const step = Math.abs(after.vertexCurvature - before.vertexCurvature);
    const other = lead * this.shape.setbackRatio(Math.abs(turn), step * lead);
    // The slack that makes the fillet as long as it needs to be to span the gap between its ends.
    this.trace(lead, other, 0);
    const gap = Math.hypot(after.x - before.x, after.y - before.y);
    const reach = Math.hypot(jet[0] - before.x, jet[1] - before.y);
    return this.newton(lead, other, (lead + other) * (gap / reach - 1));
  }

  /**
   * The paper's unknowns, the length and the other setback, move almost as one at a slight kink.
   * Solving for the slack in place of the length keeps the Jacobian well conditioned.
   */
  private newton(lead: number, other: number, slack: number): boolean {
    for (let iteration = 0; iteration < 16; iteration++) {
      if (!this.trace(lead, other, slack)) return false;
      const { missAlong, missAcross, length } = this;
      const allowed = Math.min(1e-12, 1e-10 * length) + 4e-15 * (lead + other);
      if (Math.abs(missAlong) + Math.abs(missAcross) <= allowed) {
        this.ratio = other / lead;
        this.slackRatio = slack / lead;
        return true;
      }
      const otherStep = 1e-5 * Math.min(length, lead);
      this.trace(lead, other + otherStep, slack);
      const a = (this.missAlong - missAlong) / otherStep;
      const c = (this.missAcross - missAcross) / otherStep;
      const slackStep = 1e-7 * length;
      this.trace(lead, other, slack + slackStep);
      const b = (this.missAlong - missAlong) / slackStep;
      const d = (this.missAcross - missAcross) / slackStep;
      const dOther = (b * missAcross - d * missAlong) / (a * d - b * c);
      const dSlack = (c * missAlong - a * missAcross) / (a * d - b * c);
      const share = Math.min(
        1,
        (dOther < 0 ? 0.7 * other : lead) / Math.abs(dOther),
        (0.7 * length) / Math.abs(dOther + dSlack),
      );
      other += share * dOther;
      slack += share * dSlack;
    }
    return false;
  }

  /** Lays the fillet out from the first leg, and measures its miss. False if it coils. */
  private trace(lead: number, other: number, slack: number): boolean {
    const { profile } = this;
    const { before, after } = this.plane;
    this.before = this.leadsBefore ? lead : other;
    this.after = this.leadsBefore ? other : lead;
    const length = (this.length = lead + other + slack);
    before.moveTo(-this.before);
    after.moveTo(this.after);
    const turn = after.heading - before.heading;
    this.shape.profile(length, turn, before.curvature, after.curvature, profile);
    const { curvature, sharpness, first } = profile;
    jet[0] = before.x;
    jet[1] = before.y;
    jet[D1] = Math.cos(before.heading);
    jet[D1 + 1] = Math.sin(before.heading);
    this.startClothoid(0, curvature, sharpness);
    this.goTo(first);
    const atJoint = curvature + sharpness * first;
    this.startClothoid(8, atJoint, -sharpness);
    if (length > first) this.goTo(length);
    const x = jet[0] - after.x;
    const y = jet[1] - after.y;
    this.missAlong = x * jet[D1] + y * jet[D1 + 1];
    this.missAcross = y * jet[D1] - x * jet[D1 + 1];
    return length > 0 && Math.abs(atJoint) * Math.max(first, length - first) < 6;
  }

  /** Starts a clothoid at the position and tangent in `jet`. */
  private startClothoid(at: number, curvature: number, sharpness: number): void {
    const { data } = this;
    data[at] = curvature;
    data[at + 1] = sharpness;
    data[at + 2] = jet[0];
    data[at + 3] = jet[1];
    data[at + 4] = data[at + 7] = jet[D1];
    data[at + 5] = jet[D1 + 1];
    data[at + 6] = -jet[D1 + 1];
  }

  private goTo(s: number): void {
    const { first } = this.profile;
    if (s <= first) evaluateClothoid(this.data, 0, 2, s, jet);
    else evaluateClothoid(this.data, 8, 2, s - first, jet);
  }

  private readonly offLegs = (s: number): number => {
    this.goTo(s);
    return s <= this.middle
      ? this.plane.before.distanceFrom(jet[0], jet[1], -this.before, 0)
      : this.plane.after.distanceFrom(jet[0], jet[1], 0, this.after);
  };

  /**
   * The Hausdorff distance to the path replaced, rough if far below `tolerance`. It is reached at
   * the vertex or along a normal common to fillet and leg, which is the same distance either way.
   */
  private deviation(tolerance: number): number {
    const { length, offLegs } = this;
    let s = (length * this.before) / (this.before + this.after);
    let fromVertex = Infinity;
    for (let iteration = 0; iteration < 20; iteration++) {
      this.goTo(s);
      fromVertex = Math.min(fromVertex, Math.sqrt(jet[0] * jet[0] + jet[1] * jet[1]));
      const slope = jet[0] * jet[D1] + jet[1] * jet[D1 + 1];
      const step = slope / Math.max(0.25, 1 + jet[0] * jet[D2] + jet[1] * jet[D2 + 1]);
      s = clamp(s - step, s / 4, (s + 3 * length) / 4);
      if (Math.abs(step) < 1e-4 * Math.min(tolerance, length)) break;
    }
    this.middle = s;
    // The gap is a low-order curve that vanishes at both ends, so three small values bound it.
    const rough = Math.max(fromVertex, offLegs(0.6 * s), offLegs(0.6 * s + 0.4 * length));
    if (rough < tolerance / 20) return rough;
    return Math.max(
      fromVertex,
      peakOf(offLegs, 0, s, 4, 2e-3 * s),
      peakOf(offLegs, s, length, 4, 2e-3 * (length - s)),
    );
  }
}
