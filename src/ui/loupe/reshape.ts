/** Moving one of a fillet's handles. A worker finds the options that put it there, since that can be slow. */
import { create } from 'zustand';
import { addScaled, type Vector } from '../../core/math/vector.ts';
import type { Handle, HandleDrag } from '../../core/method/method.ts';
import { withReshapedFillet } from '../../state/contenders.ts';
import { dragHandle } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import {
  beginGesture,
  cancelGesture,
  changeScene,
  endGesture,
  type Scene,
  type SceneContender,
  useGesture,
  useScene,
} from '../../state/scene.ts';

/** The latest reshaping and where it has got to. It lasts until something else changes the results. */
export const useReshape = create<{
  readonly reshape: Reshape | null;
  readonly landed: HandleDrag | null;
}>(() => ({ reshape: null, landed: null }));

useResults.subscribe(({ isReading, contenders, corner }) => {
  const { reshape } = useReshape.getState();
  if (!reshape || isReading) return;
  if (Object.values(contenders).some(({ status }) => status === 'planning')) return;
  if (!reshape.isCurrent || corner?.line !== reshape.line)
    useReshape.setState({ reshape: null, landed: null });
});

export class Reshape {
  readonly contender: SceneContender;
  readonly line: number;
  /** As it was at the start. */
  readonly handle: Handle;
  readonly durationBefore: number;
  private readonly base: Scene = useScene.getState();
  /** As this left it. */
  private scene = this.base;
  private isCancelled = false;
  private place: Vector;
  private work: Promise<void> | null = null;

  constructor(contender: SceneContender, line: number, handle: Handle) {
    this.contender = contender;
    this.line = line;
    this.handle = handle;
    this.place = handle.point;
    this.durationBefore = useResults.getState().contenders[contender.key]?.outcome?.duration ?? NaN;
    useReshape.setState({ reshape: this, landed: null });
  }

  /** Nothing else has changed the scene since. */
  get isCurrent(): boolean {
    return !this.isCancelled && useScene.getState() === this.scene;
  }

  isOf(key: string, { id }: Handle): boolean {
    return key === this.contender.key && id === this.handle.id;
  }

  /** Everything up to `release` is one undo step. */
  grab(): void {
    beginGesture();
  }

  moveTo(place: Vector): void {
    this.place = place;
    this.work ??= this.follow().finally(() => (this.work = null));
  }

  moveBy(direction: Vector, length: number): void {
    this.moveTo(addScaled(this.place, direction, length));
  }

  async release(): Promise<void> {
    await this.work;
    if (useGesture.getState().start === this.base) endGesture();
  }

  cancel(): void {
    this.isCancelled = true;
    cancelGesture();
    useReshape.setState({ landed: null });
  }

  /** Places that come while the worker is busy are skipped, but never the last. */
  private async follow(): Promise<void> {
    const { contender, line, handle } = this;
    for (;;) {
      const { place } = this;
      const landed = await dragHandle({ blend: contender.blend.id, handle, place });
      if (!landed || !this.isCurrent) return;
      const tolerance = landed.tolerance > handle.grip.tolerance ? landed.tolerance : null;
      const patch = withReshapedFillet(this.base, contender.key, line, landed.options, tolerance);
      changeScene(patch, 'reshape');
      this.scene = useScene.getState();
      useReshape.setState({ landed });
      if (place !== this.place) continue;
      this.place = landed.point;
      return;
    }
  }
}
