/**
 * Drags a corner of the first screen in circles, 60 pointer moves a second, never waiting for the
 * page. A move's latency ends when the page has painted a frame in which all four plots show, for
 * every contender, a result that includes that move. Then it makes single moves with a pause after
 * each, whose latency has no wait behind an earlier move in it.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { planned, withPlayground } from './browser.ts';
import { percentile, report } from './measure.ts';

const WARM_UP_MOVES = 120;
const MOVES = 360;
const MOVE_INTERVAL_MS = 1000 / 60;
const RADIUS = 30;
const SINGLE_MOVES = 40;
const PAUSE_MS = 250;

/** Runs in the page. */
function watchLatency() {
  const canvases = [...document.querySelectorAll<HTMLElement>('[data-testid=plots] canvas')];
  const log = { latencies: [] as number[], frames: 0, repaints: 0 };
  let waiting: { made: number; handled: number }[] = [];
  let shown = 0;
  const onMove = (event: PointerEvent) => {
    // The browser delivers moves once a frame. Those it has merged waited too, so they count.
    log.frames++;
    const handled = performance.now();
    for (const { timeStamp } of event.getCoalescedEvents())
      waiting.push({ made: timeStamp, handled });
  };
  window.addEventListener('pointermove', onMove, { capture: true });
  const observer = new MutationObserver(() => {
    const editedAt = Math.min(...canvases.map(({ dataset }) => Number(dataset.editedAt)));
    if (editedAt <= shown) return;
    shown = editedAt;
    // A message sent during a frame is delivered once that frame is painted.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      const now = performance.now();
      log.repaints++;
      for (const { made, handled } of waiting)
        if (handled <= editedAt) log.latencies.push(now - made);
      waiting = waiting.filter(({ handled }) => handled > editedAt);
    };
    port2.postMessage(null);
  });
  for (const canvas of canvases) observer.observe(canvas, { attributeFilter: ['data-edited-at'] });
  return log;
}

await withPlayground(async (page) => {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const scriptSeconds = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ScriptDuration')!.value;
  };
  const box = (await page.getByTestId('handle-2').boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];

  async function circle(moves: number) {
    const start = performance.now();
    const sent = [];
    for (let i = 1; i <= moves; i++) {
      await sleep(start + i * MOVE_INTERVAL_MS - performance.now());
      // A spiral, so that no place comes twice and nothing is served from the cache.
      const angle = (2 * Math.PI * i) / 60;
      const radius = RADIUS * (moves === MOVES ? 1 + i / moves / 2 : 0.6 + i / moves / 3);
      const at = { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
      sent.push(
        session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', button: 'left', ...at }),
      );
    }
    await Promise.all(sent);
    await planned(page);
    await sleep(300);
  }

  await page.mouse.move(x, y);
  await page.mouse.down();
  await circle(WARM_UP_MOVES);
  const watching = await page.evaluateHandle(watchLatency);
  const before = await scriptSeconds();
  await circle(MOVES);
  const script = 1000 * ((await scriptSeconds()) - before);
  const { latencies, frames, repaints } = await watching.jsonValue();
  if (latencies.length < 0.95 * MOVES) {
    throw new Error(`only ${latencies.length} of ${MOVES} moves reached the plots`);
  }

  const seconds = (MOVES * MOVE_INTERVAL_MS) / 1000;
  const name = 'pointer move to repainted plots';
  report({ name: `${name}, median`, value: percentile(latencies, 50), unit: 'ms' });
  report({
    name: `${name}, 95th percentile`,
    value: percentile(latencies, 95),
    unit: 'ms',
    atMost: 50,
  });
  report({ name: 'main-thread script a frame', value: script / frames, unit: 'ms', atMost: 16 });
  report({ name: 'frames', value: frames / seconds, unit: '/s' });
  report({ name: 'new results plotted', value: repaints / seconds, unit: '/s' });

  for (let i = 0; i < SINGLE_MOVES; i++) {
    await page.mouse.move(x + 50 + i / 2, y - 20 + (i % 7) * 3);
    await sleep(PAUSE_MS);
  }
  const singles = (await watching.jsonValue()).latencies.slice(latencies.length);
  report({
    name: 'a single move to repainted plots, median',
    value: percentile(singles, 50),
    unit: 'ms',
  });
  report({
    name: 'a single move to repainted plots, 95th percentile',
    value: percentile(singles, 95),
    unit: 'ms',
  });
});
