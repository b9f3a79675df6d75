/** One drag of a handle, from the press to the release. It is one undo step. */
import { ARC_SIZE, ArcField } from '../../../core/gcode/program.ts';
import type { Vector } from '../../../core/math/vector.ts';
import { dropStep, inStep } from '../../../state/in-step.ts';
import { beginGesture, cancelGesture, endGesture } from '../../../state/scene.ts';
import { placeOf } from '../overlay/handle-layout.ts';
import { type Part, pointOfHandle } from '../part.ts';
import { facingAxis, type Pixel, project } from '../space/camera.ts';
import { chainPoint } from '../space/chain.ts';
import { type Handle, useViewport } from '../store.ts';
import { lengthUnit } from '../coordinates.ts';
import { type Constraint, follow, freeAxes, roundToPixel, snap } from './drag.ts';
import { applyEdit, editablePart, moveHandle, refuse, whenRead, whyFixed } from './edits.ts';

/** A longer text is too slow to read at every step, so it is rewritten on release. In characters. */
const LIVE_UP_TO = 1e6;

export class HandleDrag {
  private readonly handle: Handle;
  /** From the handle's centre to where it was taken hold of. */
  private readonly grip: Pixel;
  private constraint: Constraint | null;
  /** The part as it was when the gesture began. */
  private part: Part | null = null;
  private pointer: Pixel;
  private invertsSnap = false;

  constructor(part: Part, handle: Handle, pointer: Pixel, axis?: number) {
    const [x, y] = project(useViewport.getState().view, pointOfHandle(part, handle));
    this.handle = handle;
    this.grip = [pointer[0] - x, pointer[1] - y];
    this.pointer = pointer;
    this.constraint = axis === undefined ? null : { kind: 'axis', axis };
  }

  move(pointer: Pixel, invertsSnap: boolean): void {
    this.pointer = pointer;
    this.invertsSnap = invertsSnap;
    this.begin(editablePart());
    inStep(() => this.update(false));
  }

  /** Asking for the constraint that already holds lifts it. */
  constrain(constraint: Constraint): void {
    if (this.handle.kind === 'bulge') return;
    const isSame = JSON.stringify(constraint) === JSON.stringify(this.constraint);
    this.constraint = isSame ? null : constraint;
    this.update(false);
  }

  release(): void {
    dropStep();
    const finish = () => {
      this.update(true);
      endGesture();
      useViewport.setState({ drag: null });
    };
    if (this.part) return finish();
    // The last edit is still being read, and this one must wait its turn.
    whenRead((part) => {
      this.begin(part);
      if (this.part) finish();
    });
  }

  cancel(): void {
    dropStep();
    if (this.part) cancelGesture();
    useViewport.setState({ drag: null, refusal: null });
  }

  private begin(part: Part | null): void {
    if (this.part || !part || placeOf(this.handle) > part.program.moveCount) return;
    const reason = whyFixed(part, this.handle);
    if (reason) return refuse(reason);
    this.part = part;
    beginGesture();
  }

  private update(isFinal: boolean): void {
    const { part, handle, pointer, grip } = this;
    if (!part) return;
    const { view, snap: isSnapOn } = useViewport.getState();
    const { program, chain, text } = part;
    const place = placeOf(handle);
    const start = pointOfHandle(part, handle);
    const normal =
      handle.kind === 'bulge'
        ? program.arcs[program.shape[handle.index] * ARC_SIZE + ArcField.Normal]
        : facingAxis(view);
    const constraint = this.constraint ?? { kind: 'plane', normal };
    const [x, y] = project(view, start);
    const free = follow(
      view,
      start,
      [pointer[0] - grip[0] - x, pointer[1] - grip[1] - y],
      constraint,
    );
    const axes = freeAxes(view, constraint);
    const neighbours: Vector[] =
      handle.kind === 'control'
        ? [-1, 1].map((step) => pointOfHandle(part, { ...handle, control: handle.control! + step }))
        : [Math.ceil(place - 1), Math.floor(place + 1)]
            .filter((index) => index >= 0 && index <= program.moveCount)
            .map((index) => chainPoint(chain, index));
    const { point, guides } =
      isSnapOn !== this.invertsSnap
        ? snap(view, free, axes, lengthUnit(), handle.kind === 'bulge' ? [] : neighbours)
        : { point: roundToPixel(view, free, start, lengthUnit()), guides: [] };
    const isLive = text.length <= LIVE_UP_TO;
    if ((isLive || isFinal) && !applyEdit(moveHandle(part, handle, point))) return;
    useViewport.setState({
      drag: { handle, start, point, constraint, guides: isLive ? guides : neighbours },
    });
  }
}
