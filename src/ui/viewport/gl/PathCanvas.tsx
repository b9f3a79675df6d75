/** The WebGL canvas. React only hosts it: layers read the stores and repaint their own buffers. */
import { useFrame, useThree } from '@react-three/fiber';
import { Component, memo, type ReactNode, useEffect, useRef, useState } from 'react';
import { shallow, useShallow } from 'zustand/shallow';
import { useResults } from '../../../state/results.ts';
import { useScene } from '../../../state/scene.ts';
import { useView } from '../../../state/view.ts';
import { useDisplay } from '../../layout/display.ts';
import { usePalette } from '../../theme/palette.ts';
import { useSurvey } from '../deviation/survey.ts';
import { usePart } from '../part.ts';
import { useViewport } from '../store.ts';
import styles from '../Viewport.module.css';
import { LAYERS } from './layers.ts';
import { FiberCanvas } from './FiberCanvas.tsx';
import { Outline } from './Outline.tsx';
import { Stroke } from './stroke.ts';
import type { Layer } from './style.ts';

const STORES = [useViewport, usePart, useResults, useView, useScene, useSurvey, useDisplay];

function LayerStroke({ layer, order }: { layer: Layer; order: number }) {
  const [stroke] = useState(() => new Stroke());
  const painted = useRef<object>(null);
  const invalidate = useThree((three) => three.invalidate);

  useEffect(() => {
    const check = () => shallow(painted.current, layer.inputs()) || invalidate();
    const stops = STORES.map((store) => store.subscribe(check));
    check();
    return () => {
      stops.forEach((stop) => stop());
      stroke.dispose();
    };
  }, [layer, stroke, invalidate]);

  useFrame(({ viewport }) => {
    const { width, height } = useViewport.getState().view;
    stroke.setScreen(width, height, viewport.dpr);
    const inputs = layer.inputs();
    if (!shallow(painted.current, inputs)) layer.paint(stroke, inputs);
    painted.current = inputs;
  });

  return <primitive object={stroke} renderOrder={order} />;
}

interface SceneProps {
  onFrame(): void;
  onContext(isAlive: boolean): void;
}

function Scene({ onFrame, onContext }: SceneProps) {
  const canvas = useThree((three) => three.gl.domElement);
  const invalidate = useThree((three) => three.invalidate);
  const { stage } = usePalette();

  useEffect(() => {
    const listening = new AbortController();
    const restore = () => {
      onContext(true);
      invalidate();
    };
    canvas.addEventListener('webglcontextlost', () => onContext(false), listening);
    canvas.addEventListener('webglcontextrestored', restore, listening);
    return () => listening.abort();
  }, [canvas, invalidate, onContext]);

  useFrame(onFrame);

  return (
    <>
      <color attach="background" args={[stage]} />
      {LAYERS.map((layer, order) => (
        <LayerStroke key={order} layer={layer} order={order} />
      ))}
    </>
  );
}

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

class Guard extends Component<{ fallback: ReactNode; children: ReactNode }> {
  override state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  override render() {
    return this.state.hasFailed ? this.props.fallback : this.props.children;
  }
}

export const PathCanvas = memo(function PathCanvas({ onFrame }: Pick<SceneProps, 'onFrame'>) {
  const [isAvailable] = useState(hasWebGl);
  const [isAlive, setIsAlive] = useState(true);
  // Sized in whole pixels, so that the browser copies the canvas and does not resample it.
  const size = useViewport(useShallow(({ view: { width, height } }) => ({ width, height })));
  const unavailable = <Outline reason="WebGL is not available" />;
  if (!isAvailable) return unavailable;
  return (
    <Guard fallback={unavailable}>
      <div className={styles.canvas} style={size} data-lost={isAlive ? undefined : ''}>
        <FiberCanvas {...size}>
          <Scene onFrame={onFrame} onContext={setIsAlive} />
        </FiberCanvas>
      </div>
      {!isAlive && <Outline reason="The WebGL context was lost" />}
    </Guard>
  );
});
