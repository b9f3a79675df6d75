import {
  drag,
  expect,
  gcode,
  openPlayground,
  openProgram,
  planned,
  scoreRows,
  test,
} from './playground.ts';
import { centreOf, handle } from './stage.ts';

async function setRadius(page, radius) {
  await page.getByLabel('Tool radius').fill(radius);
  await page.keyboard.press('Enter');
}

test('a contour is offset, edited, and explained when the tool does not fit', async ({ page }) => {
  await openPlayground(page);
  await openProgram(page, 'G21 G90\nG1 X40 Y0 F3000\nY20\nX0\nY0\nM2');
  const time = scoreRows(page).first().getByTestId('cycle-time');
  const asWritten = await time.innerText();
  const tool = page.getByTestId('offset-tool');
  await page.getByRole('switch', { name: 'Offset by the tool’s radius' }).click();
  await page.getByRole('combobox', { name: 'Tool side' }).click();
  await page.getByRole('option', { name: 'Inside' }).click();
  await setRadius(page, '4');
  await expect(page.getByTestId('offset-discarded')).toHaveAttribute('d', /^M.+L/);
  await planned(page);
  await expect(time).not.toHaveText(asWritten);

  // The tool waits in the first corner, touching both walls.
  const [x0, y0] = await centreOf(handle(page, 4));
  const zoom = ((await centreOf(handle(page, 1)))[0] - x0) / 40;
  const [x, y] = await centreOf(tool);
  expect((x - x0) / zoom).toBeCloseTo(4, 0);
  expect((y0 - y) / zoom).toBeCloseTo(4, 0);

  await drag(page, handle(page, 1), -10 * zoom, 0);
  await expect
    .poll(async () => Number(/G1 X([\d.]+)/.exec(await gcode(page))![1]))
    .toBeCloseTo(30, 0);

  await setRadius(page, '11');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(
    'Line 2 The offset vanishes',
  );
  await expect(tool).toHaveCount(0);
  await page.getByRole('switch', { name: 'Offset by the tool’s radius' }).click();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByLabel('Tool radius')).toHaveValue('11');
});

test('the paper’s contour plots both speeds and rolls the tool, and G41 splits at a neck', async ({
  page,
}) => {
  async function openExample(name) {
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('menuitem', { name: 'From the papers' }).click();
    await page.getByRole('menuitem', { name }).click();
    await planned(page, 60_000);
  }
  await openPlayground(page);
  await openExample('A contour to offset');
  const speeds = async (plot) =>
    (await page.getByTestId(plot).getByTestId('plot-values').innerText())
      .match(/\d+/g)
      ?.map(Number);
  const resting = await centreOf(page.getByTestId('offset-tool'));
  // On the arc of radius 20 mm, M = 1.5. The contenders have w = 0, 0.5 and 1.
  await page.locator('.cm-line', { hasText: 'G3 X160' }).hover();
  await expect.poll(() => centreOf(page.getByTestId('offset-tool'))).not.toEqual(resting);
  const box = (await page.getByTestId('plot-cursor').first().boundingBox())!;
  await page.mouse.move(box.x - 4, box.y + box.height / 2);
  await expect.poll(() => speeds('plot-centre-speed')).toEqual([7620, 6350, 5080]);
  await expect.poll(() => speeds('plot-contact-speed')).toEqual([5080, 4233, 3387]);

  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect(page.getByTestId('playback-time')).not.toContainText('0.000 s');
  const contact = page.getByTestId('offset-contact');
  const early = await contact.getAttribute('cx');
  await expect(contact).not.toHaveAttribute('cx', early!);

  await openExample('An offset that splits');
  const problems = page.getByRole('region', { name: 'Problems' });
  await expect(problems).toContainText('Line 11 The offset splits');
  await setRadius(page, '5');
  await expect(problems).toContainText('No problems');
  await page.getByRole('switch', { name: 'Offset by the tool’s radius' }).click();
  await expect(problems).toContainText('Line 6 Cutter compensation (G41, G42) is not applied');
});
