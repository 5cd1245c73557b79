import { expect, it } from 'vitest';
import { simulateRecords } from '@/lib/simulate/simulate';
import { analyzed, networkOfRecords } from '@/lib/testing/datasets';

it("credits an index's publisher only where an index is used", async () => {
  const network = await networkOfRecords([
    ...simulateRecords({ stations: 3, years: 4, epochsPerDay: 0 }),
    { events: [], provenance: { credit: 'GSI' } },
    { indices: [{ index: 'oni', year: 1997, month: 1, value: 1 }], provenance: { credit: 'NOAA' } },
  ]);
  expect(analyzed(network, 'trend').credits).toEqual(['GSI']);
  expect(analyzed(network, 'correlation').credits).toEqual(['GSI', 'NOAA']);
});
