/** What a lesson is made of. docs/lessons.md says how to write one. */
import type { AxisName } from '../../core/machine/machine.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import type { Results } from '../../state/results.ts';
import type { Scene } from '../../state/scene.ts';
import type { View } from '../../state/view.ts';
import type { Quantity } from '../units.ts';
import type { ViewName } from '../viewport/space/camera.ts';

/** The playground at a moment when every result belongs to the scene. */
export interface Live {
  readonly scene: Scene;
  readonly view: View;
  readonly results: Results;
}

/** A number to print or to test, in mm, radians and seconds. It is NaN while there is none. */
export interface Figure {
  readonly quantity: Quantity | 'number';
  readonly axis?: AxisName;
  /** It was chosen and not measured, so it is printed as short as it can be. */
  readonly isSetting?: boolean;
  /** What the user must bring back into view when it is NaN. */
  readonly needs?: string;
  read(live: Live): number;
}

export type Goal = (live: Live) => boolean;

/** Sentences with figures among them. In the strings, **this** names a control and *this* is a symbol. */
export type Prose = readonly (string | Figure)[];

export const say = (strings: TemplateStringsArray, ...figures: Figure[]): Prose =>
  strings.flatMap((text, i) => [text.replace(/\s+/g, ' '), ...figures.slice(i, i + 1)]);

/** What is left out is as on the first screen. */
export interface StepScene extends Partial<
  Pick<Scene, 'machine' | 'tolerance' | 'angularTolerance' | 'feedOverride'>
> {
  readonly text: string;
  /** The last one is focused. */
  readonly contenders: readonly Contender[];
}

export type StepView = Partial<
  Pick<
    View,
    | 'selection'
    | 'cursor'
    | 'plots'
    | 'plotAxis'
    | 'plotMode'
    | 'colouring'
    | 'frame'
    | 'showsSetpoints'
  >
> & {
  /** Opens the loupe on the selection. */
  readonly loupe?: boolean;
  /** In place of the direction that the viewport would choose. */
  readonly camera?: ViewName;
  /** The title of a section of the settings to scroll to. */
  readonly section?: string;
};

export interface Step {
  readonly title: string;
  readonly scene: StepScene;
  readonly view: StepView;
  /** It stays on the screen, so it must be true before the task and after it. */
  readonly text: Prose;
  /** In TeX. */
  readonly formula?: string;
  readonly task: Prose;
  /** The figure to watch during the task. */
  readonly gauge: readonly [name: string, figure: Figure];
  /** The task is done while all of these hold. */
  readonly goals: readonly Goal[];
  /** One way to do the task. The user may change what this changes, and nothing else. */
  readonly answer: { readonly scene?: Partial<StepScene>; readonly view?: Partial<View> };
  /** More that the user may change, such as "machine.servo". */
  readonly free?: readonly string[];
  /** Shown while the task is done. */
  readonly finding: Prose;
}

export interface Lesson {
  /** Its name in links. */
  readonly id: string;
  readonly title: string;
  /** One line, for the menu. */
  readonly summary: string;
  readonly steps: readonly Step[];
}
