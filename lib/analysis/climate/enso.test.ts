import { analyzed, networkOfRecords } from '@/lib/testing/datasets';
import { breachesOfType } from '@/lib/testing/schemas';
import { expect, test } from 'vitest';

test('events are the long runs of the five-month mean, cut to the window', async () => {
  // Warm through 2001, cold for two months of 2002, and cold again from July 2003 to June 2004.
  const valueOf = (i) => (i >= 12 && i < 24 ? 1 : i === 30 || i === 31 || (i >= 42 && i < 54) ? -1 : 0);
  const indices = Array.from({ length: 72 }, (_, i) => ({
    index: 'nino3',
    year: 2000 + Math.floor(i / 12),
    month: (i % 12) + 1,
    value: valueOf(i),
  }));
  const network = await networkOfRecords({ indices });
  const whole = analyzed(network, 'enso');
  expect(whole.events).toEqual([
    { phase: 'el-nino', from: '2001-01-01', to: '2001-12-31' },
    { phase: 'la-nina', from: '2003-07-01', to: '2004-06-30' },
  ]);
  expect(breachesOfType('GET /api/datasets/{dataset}/enso', whole)).toEqual([]);
  const part = analyzed(network, 'enso', { from: '2001-11-15', to: '2002-01-31' });
  expect(part).toMatchObject({
    months: ['2001-11', '2001-12', '2002-01'],
    values: [1, 1, 0],
    runningMeans: [0.8, 0.6, 0.4],
  });
  expect(part.events).toEqual([{ phase: 'el-nino', from: '2001-11-01', to: '2001-12-31' }]);
});
