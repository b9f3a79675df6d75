import { createHash } from 'node:crypto';
import { drag, expect, gcode, openPlayground, planned, scoreRows, test } from './playground.ts';

const PLOTS = ['curvature', 'feed', 'acceleration', 'jerk'];

/** A hash of the curves that a plot has drawn. */
const plotPicture = (page, id) =>
  page.getByTestId(`plot-${id}`).evaluate((plot) => {
    let hash = 0;
    for (const canvas of plot.querySelectorAll('canvas'))
      for (const character of canvas.toDataURL()) hash = (hash * 31 + character.charCodeAt(0)) | 0;
    return hash;
  });

/** A hash of the 3D drawing alone, without the hints and handles over it. */
async function pathPicture(page) {
  const clip = await page.getByTestId('viewport').boundingBox();
  // The security policy would refuse the screenshot's own inline style.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('body * { visibility: hidden } canvas[data-engine] { visibility: visible }');
    document.adoptedStyleSheets.push(sheet);
  });
  const picture = await page.screenshot({ clip });
  await page.evaluate(() => void document.adoptedStyleSheets.pop());
  return createHash('sha1').update(picture).digest('hex');
}

test('dragging a corner changes the G-code, the path, the scoreboard and the plots, and undo restores them', async ({
  page,
}) => {
  await openPlayground(page);
  const handle = page.getByTestId('handle-5');
  await handle.click();
  const looks = {
    gcode: () => gcode(page),
    path: () => pathPicture(page),
    scoreboard: () => scoreRows(page).getByTestId('cycle-time').allTextContents(),
    ...Object.fromEntries(PLOTS.map((id) => [id, () => plotPicture(page, id)])),
  };
  const rest = async () => {
    await page.mouse.move(700, 20);
    await planned(page);
  };
  await rest();
  await page.waitForTimeout(600);
  const before = {};
  for (const [name, look] of Object.entries(looks)) before[name] = await look();
  const frames = () =>
    Promise.all(['viewport', 'plots'].map((id) => page.getByTestId(id).boundingBox()));
  const layout = await frames();

  await drag(page, handle, 24, 30);
  await rest();
  for (const [name, look] of Object.entries(looks))
    await expect.poll(look, `${name} changes`).not.toEqual(before[name]);
  const changed = (await gcode(page))
    .split('\n')
    .filter((line, i) => line !== before.gcode.split('\n')[i]);
  expect(changed).toEqual([expect.stringMatching(/^G1 X[\d.]+ Y[\d.]+$/)]);
  expect(await frames()).toEqual(layout);

  await page.keyboard.press('Control+z');
  await rest();
  for (const [name, look] of Object.entries(looks))
    await expect.poll(look, `${name} is restored`).toEqual(before[name]);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});
