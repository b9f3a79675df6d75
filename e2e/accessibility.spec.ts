import AxeBuilder from '@axe-core/playwright';
import { expect, gcode, openPlayground, planned, scoreRows, test } from './playground.ts';

const role = (page, kind, name) => page.getByRole(kind, { name, exact: true }).first();
const button = (page, name) => role(page, 'button', name);
const settled = (page) =>
  expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });

test.beforeEach(({ page }) => openPlayground(page));

test('the playground works by keyboard alone', async ({ page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(target, key = 'Tab') {
    await target.waitFor();
    for (let i = 0; i < 100; i++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await press(key);
    }
    throw new Error(`Tab does not reach ${target}`);
  }

  await tabTo(button(page, 'Papers'));
  await press('?');
  await expect(page.getByRole('dialog')).toContainText('Presenter mode');
  await press('Escape');
  await expect(button(page, 'Papers')).toBeFocused();

  // The way to the border leads through the editor.
  const border = role(page, 'separator', 'Resize the program');
  await tabTo(border);
  const { x } = await border.boundingBox();
  await press('ArrowRight');
  await expect.poll(async () => (await border.boundingBox()).x).toBeGreaterThan(x);

  await tabTo(page.getByTestId('stage'));
  await press('Escape', 'Shift+ArrowDown');
  await expect(role(page, 'radio', 'Top')).not.toBeChecked();
  await press('1');
  await expect(role(page, 'radio', 'Top')).toBeChecked();
  await press(']', ']', 'ArrowUp');
  await expect.poll(() => gcode(page)).toMatch(/G1 Y14\.\d/);
  await press('[');
  await expect(page.getByTestId('loupe')).toContainText('Line 3');
  await planned(page);
  const ring = page.getByTestId('fillet-handle-c1-0');
  await tabTo(ring);
  await press('Shift+ArrowRight');
  // An arc that passes 1 mm from a right angle has the radius 1 + √2.
  await expect.poll(async () => Number(await ring.getAttribute('aria-valuenow'))).toBeLessThan(2.4);

  await tabTo(button(page, 'Compare all'));
  await press('Enter');
  await tabTo(page.getByRole('button', { name: 'Time lost' }));
  await press('Enter');
  await expect(page.locator('[aria-sort=ascending]')).toContainText('Time lost');
  await press('Escape');
  await expect(button(page, 'Compare all')).toBeFocused();

  await tabTo(button(page, 'Remove'));
  await press('Enter');
  await expect(scoreRows(page)).toHaveCount(2);
  await expect(page.locator(':focus')).toHaveText('Biclothoid + Time-optimal');
  await planned(page);

  await tabTo(page.getByRole('application', { name: 'Curvature plot' }));
  await press('End', '+', 'ArrowLeft', 'Enter');
  await expect(page.getByTestId('plot-whereabouts')).toContainText('line 9');
  await expect(page.getByRole('region', { name: 'Corner at line 3' })).toBeHidden();
  await expect(button(page, 'Show the whole program')).toBeEnabled();
  await press('Space');
  await expect(page.getByTestId('playback-time')).not.toHaveText(/^0\.000 s/);

  await tabTo(role(page, 'radio', 'Plots'), 'Shift+Tab');
  await press('ArrowRight');
  await expect(role(page, 'radio', 'Tolerance cost')).toBeFocused();
  await press('Enter');
  await tabTo(page.getByRole('radio', { name: /^1 mm/ }));
  await press('ArrowLeft');
  await expect(page.getByRole('radio', { name: /^0\.5 mm/ })).toBeFocused();
  await press('Enter');
  await expect(role(page, 'textbox', 'Tolerance')).toHaveValue('0.5');

  await tabTo(button(page, 'Lessons'));
  await press('Enter');
  await expect(page.getByRole('menuitem', { name: /^1\./ })).toBeFocused();
  await press('Enter');
  await tabTo(button(page, 'Next step'));
  await press('Enter');
  await expect(page.locator('[aria-current=step]')).toHaveAccessibleName(/^Step 2/);
});

test('axe finds nothing serious in either theme', async ({ page }) => {
  test.slow();
  async function scan(state, part = 'html') {
    for (let themes = 0; themes < 2; themes++) {
      const { violations } = await new AxeBuilder({ page })
        .include(part)
        // There are no frames, so it needs no second page to join their results in.
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze();
      const found = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        );
      const theme = await page.locator('html').getAttribute('data-theme');
      expect.soft(found, `${state}, ${theme}`).toEqual([]);
      await page.locator('button[aria-label$=" theme"]').dispatchEvent('click');
    }
  }

  await scan('first screen');
  const layer = page.locator('[role=dialog], [role=menu]');
  for (const [kind, name, text] of [
    ['button', 'Examples', 'From the papers'],
    ['button', 'Papers', 'Printed'],
    ['button', 'Recent', /scenes.+/],
    ['button', 'Share', 'link'],
    ['button', 'Units: mm/min', 'inch'],
    ['button', 'Mouse and keys', 'Undo'],
    ['button', 'How the program is read', 'Automatic'],
    ['button', 'Fails: acceleration, jerk', 'limit'],
    ['button', 'Import a machine', 'Klipper'],
    ['combobox', 'Machine', 'Laser'],
    ['button', 'Limits', 'Servo period'],
    ['button', 'Add a contender', 'Where it fails'],
    ['button', 'Plots', 'Torsion'],
    ['button', 'Compare all', 'Click one'],
  ]) {
    await role(page, kind, name).click();
    await expect(layer).toContainText(text, { timeout: 60_000 });
    await scan(name, '[role=dialog], [role=menu]');
    await page.keyboard.press('Escape');
    await expect(layer).toHaveCount(0);
  }

  for (const [tab, panel, text] of [
    ['Points', 'Tolerance cost', 'Stops paying at'],
    ['Checks', 'Why slow?', 'Savings'],
  ]) {
    await role(page, 'tab', tab).click();
    await role(page, 'radio', panel).click();
    await page.getByText(text).or(page.getByLabel(text)).first().waitFor();
    await settled(page);
    await scan(`${tab} and ${panel}`, '[data-pane=program], [data-pane=plots]');
  }

  await page.goto('/#lesson=phase-plane');
  await page.getByTestId('lesson-task').waitFor();
  await role(page, 'radio', 'Phase plane').click();
  await page.getByTestId('phase-plane').waitFor();
  await button(page, 'Methods and options').click();
  await role(page, 'combobox', 'Blend').waitFor();
  await settled(page);
  await scan('a lesson, the phase plane and a contender’s form');
});
