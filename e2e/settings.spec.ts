import {
  chooseUnit,
  drag,
  expect,
  openPlayground,
  openProgram,
  planned,
  scoreRows,
  test,
} from './playground.ts';

const CORNER = 'G21 G90\nG1 X20 F6000\nG1 Y20\n';
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const figure = (page, id, row = 0) => scoreRows(page).nth(row).getByTestId(id);
const number = async (cell) => parseFloat(await cell.textContent());

async function enter(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
}

async function pick(page, name, option) {
  await page.getByRole('combobox', { name, exact: true }).click();
  await page.getByRole('option', { name: option }).first().click();
}

test.beforeEach(({ page }) => openPlayground(page));

test('the tolerance comes from the control, the program or the corner', async ({ page }) => {
  await openProgram(page, CORNER);
  await enter(page, 'Tolerance', '0,5');
  // An arc that passes 0.5 mm from a right angle has the radius 0.5 / (√2 − 1).
  await expect(figure(page, 'curvature')).toHaveText('0.828 /mm');
  await enter(page, 'Tolerance', '-1');
  await expect(page.getByRole('alert')).toHaveText('Must be at least 0 mm.');
  await page.keyboard.press('Escape');
  await expect(field(page, 'Tolerance')).toHaveValue('0.5');

  await drag(page, page.getByRole('slider', { name: 'Tolerance' }), -400, 0);
  await expect(field(page, 'Tolerance')).toHaveValue('0');
  await expect(figure(page, 'curvature')).toHaveText('sharp');
  await page.keyboard.press('Control+z');
  await expect(field(page, 'Tolerance')).toHaveValue('0.5');

  await openProgram(page, `G64 P0.2 ${CORNER}`, 'own.ngc');
  await expect(page.getByText(/In force instead.*G64 P of 0.2 mm/)).toBeVisible();
  const deviation = () => number(figure(page, 'deviation'));
  await expect.poll(deviation).toBeCloseTo(0.2, 2);
  await page.getByRole('switch', { name: 'Override G64 P' }).click();
  await expect.poll(deviation).toBeCloseTo(0.5, 2);

  await page.locator('.cm-line').nth(1).click();
  await enter(page, 'Corner tolerance', '1.27');
  await scoreRows(page).first().getByRole('rowheader').click();
  await enter(page, 'Radius', '2');
  await expect(figure(page, 'curvature')).toHaveText('0.500 /mm');
  await enter(page, 'Radius', '');
  await page.locator('.cm-line').first().click();
  await page.keyboard.insertText('\n(a new line)');
  await expect(page.getByRole('button', { name: 'line 3', exact: true })).toBeVisible();
  await chooseUnit(page, 'inch');
  await expect(figure(page, 'deviation')).toHaveText('0.0500 in');
});

test("the machine's limits and the feed override set the time", async ({ page }) => {
  // A trapezoid over L at v and a takes L / v + v / a.
  await openProgram(page, 'G21 G90\nG1 X100 F6000\n');
  await expect(figure(page, 'cycle-time')).toHaveText('1.100 s');
  await enter(page, 'Feed override', '50');
  await expect(figure(page, 'cycle-time')).toHaveText('2.050 s');

  await scoreRows(page).first().getByRole('button', { name: 'Fails: jerk' }).click();
  await expect(page.getByRole('dialog').getByRole('button').first()).toHaveText(
    /X jerk.*limit 20.000 mm\/s³.*line 2/,
  );
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Limits' }).click();
  await expect(field(page, 'A velocity')).toHaveCount(0);
  await enter(page, 'X acceleration', 'fast');
  await expect(page.getByRole('alert')).toHaveText('Enter a number.');
  await enter(page, 'X acceleration', '250');
  await enter(page, 'X jerk', '');
  await expect(scoreRows(page).first()).toHaveText(/2\.200 s.*no limit.*Passes/);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('combobox', { name: 'Machine' })).toHaveText('Router, edited');
  await pick(page, 'Machine', /Machining centre/);
  // A trapezoid takes the machine's least acceleration, here Z's 3000 mm/s².
  await expect(figure(page, 'cycle-time')).toHaveText('2.017 s');

  await openProgram(page, 'G21 G90\nG1 X10 A90 F600\n', 'rotary.ngc');
  await page.getByRole('button', { name: 'Limits' }).click();
  await expect(field(page, 'A acceleration')).toHaveValue('1800');
});

test('contenders are added, changed, hidden and removed', async ({ page }) => {
  const add = page.getByRole('button', { name: 'Add a contender' });
  for (let i = 0; i < 3; i++) {
    await add.click();
    await page.getByRole('option', { name: 'Sharp corners' }).click();
  }
  await expect(add).toBeDisabled();
  await planned(page);
  await expect(figure(page, 'curvature', 5)).toHaveText('sharp');

  const items = page.getByRole('region', { name: 'Contenders' }).getByRole('listitem');
  await items.last().getByRole('button', { name: 'Methods and options' }).click();
  await pick(page, 'Blend', /^Biclothoid/);
  await expect(figure(page, 'curvature', 5)).toHaveText(/\/mm/);

  await items.last().getByRole('button', { name: 'Hide' }).click();
  await expect(items.first()).toHaveAttribute('data-focused', 'true');
  for (let i = 0; i < 5; i++) await items.first().getByRole('button', { name: 'Remove' }).click();
  await expect(scoreRows(page)).toHaveText([/Biclothoid.*best/]);
  await expect(items.getByRole('button', { name: 'Remove' })).toBeDisabled();
});
