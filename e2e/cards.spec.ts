/** The site keeps its prose apart from its methods. These read it on screen, against the source. */
import { findMethod, INTERPOLATORS } from '../src/core/pipeline/registry.ts';
import { expect, openPlayground, scoreRows, test } from './playground.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const picker = (page, name) => page.getByRole('combobox', { name, exact: true });
const card = (page) => page.getByRole('article');

async function expectCard(shown, stage, id) {
  const { summary, weakness, source, departures, leavesOut } = findMethod(stage, id);
  for (const text of [summary, weakness, source, departures, leavesOut].filter(Boolean))
    await expect(shown).toContainText(text);
}

test('cards follow the pointer and the keys, and options give their help', async ({ page }) => {
  await openPlayground(page);
  await button(page, 'About its methods').click();
  await expectCard(card(page).first(), 'blend', 'tube');
  await expectCard(card(page).last(), 'feedrate', 'optimal');
  await page.keyboard.press('Escape');

  await button(page, 'Methods and options').first().click();
  await picker(page, 'Feedrate').click();
  await expect(page.getByRole('option').first()).toHaveText(/^Time-optimal/);
  await page.getByRole('group', { name: 'Real controllers' }).getByText('Klipper').hover();
  await expectCard(card(page), 'feedrate', 'klipper');
  await page.keyboard.type('s-c');
  await expectCard(card(page), 'feedrate', 's-curve');
  await expect(card(page)).toContainText('limits on feed, velocity and chord error.');
  await page.keyboard.press('Enter');
  await expect(scoreRows(page).first()).toContainText('Arc + S-curve');
  await expect(picker(page, 'Feedrate')).toBeFocused();

  await page.keyboard.press('Tab');
  const [first] = Object.values(findMethod('feedrate', 's-curve').options);
  await expect(page.locator(':focus')).toHaveAccessibleDescription(first.help);
  await picker(page, 'Interpolator').press('ArrowDown');
  await expect(page.getByRole('option')).toHaveCount(INTERPOLATORS.length);
  await page.keyboard.press('Escape');

  await page.getByTestId('plot-curvature').getByText('Curvature').hover();
  await expect(page.getByRole('tooltip')).toContainText('How tightly the tool turns');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('a tap shows help or a card, and a second tap chooses', async ({ page }) => {
    await openPlayground(page);
    await page.getByText('Stay inside corners').tap();
    await expect(page.getByRole('tooltip')).toHaveText(
      findMethod('blend', 'tube').options.inside.help,
    );
    await button(page, 'Add a contender').tap();
    await page.getByRole('option', { name: 'Conic' }).tap();
    await expectCard(card(page), 'blend', 'conic');
    await expect(page.getByRole('dialog')).toBeInViewport({ ratio: 1 });
    await expect(scoreRows(page)).toHaveCount(3);
    await page.getByRole('option', { name: 'Conic' }).tap();
    await expect(scoreRows(page).nth(3)).toContainText('Conic + Time-optimal');
  });
});
