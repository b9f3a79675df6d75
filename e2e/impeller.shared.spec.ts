import { readFileSync } from 'node:fs';
import { sharedPath } from '../src/testing/shared.ts';
import { chooseFile, expect, openPlayground, planned, scoreRows, test } from './playground.ts';

const NAME = 'linuxcnc-impeller-xyzac.ngc';

test('the impeller is smoothed on five axes, passes the audit and plays', async ({ page }) => {
  test.setTimeout(420_000);
  await openPlayground(page);
  await chooseFile(page, NAME, readFileSync(sharedPath(`gcode/${NAME}`)));
  await page.getByRole('button', { name: 'Use the five-axis mill' }).click();
  await page.getByRole('textbox', { name: 'Tolerance', exact: true }).fill('0.02');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Angular tolerance')).toHaveValue('0.1');
  await planned(page, 360_000);
  await expect(scoreRows(page).last()).toHaveText(/Tube.*Passes/);

  await page.getByRole('button', { name: 'Play', exact: true }).click();
  // The first cut starts with the table here, and then moves it.
  const tool = page.getByTestId('tool-body');
  await expect(tool).toContainText(/A −7\d\.\d° · C −3\d\.\d°/);
  const first = await tool.textContent();
  await expect(tool).not.toHaveText(first);
});
