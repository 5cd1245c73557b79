import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { ExcludeOrder } from '@/lib/ingest/exclude';
import type { Trim, Trimmed } from '@/lib/ingest/trim';
import { UserError } from '@/lib/messages/errors';
import { inEnglish, message } from '@/lib/messages/message';
import { listDatasets, removeDataset, summaryOf } from '@/lib/store/datasets';
import { databaseFile, withStore } from './database';
import { calendarDate, isConfirmed, printable, wholeNumber } from './terminal';

const described = ({ station, epochs, dailyDelays, weatherValues }: Trimmed): string =>
  inEnglish(message('trimmed', station, epochs, dailyDelays, weatherValues));

export function registerDatasets(program: Command): void {
  const datasets = program
    .command('datasets')
    .description('list the datasets, most recently imported first')
    .option('--json', 'print the list as JSON')
    .action(async ({ json }: { json?: boolean }, command: Command) => {
      const file = databaseFile(command);
      const found = existsSync(file) ? (await withStore(command, listDatasets)).map(summaryOf) : [];
      if (json) return console.log(JSON.stringify({ datasets: found }, null, 2));
      console.error(`${found.length === 0 ? 'There is no dataset in' : 'Datasets in'} ${file}`);
      for (const { name, importedAt, simulated } of found) {
        console.log(`${name.padEnd(24)} imported ${importedAt.slice(0, 16)}Z${simulated ? '  Simulated data' : ''}`);
      }
    });

  datasets
    .command('remove')
    .description('delete a dataset and all that it holds')
    .argument('<name>')
    .action(async (name: string, _: unknown, command: Command) => {
      const { DiskCache } = await import('@/lib/cache/disk-cache');
      await withStore(
        command,
        async (store) => {
          await removeDataset(store, name);
          new DiskCache(store.file).keepOnly((await listDatasets(store)).map(({ revision }) => revision));
        },
        { mustExist: true },
      );
      console.log(`Removed ${name}.`);
    });

  datasets
    .command('trim')
    .description('remove the delays and weather of a station, of a period, or of both')
    .argument('<name>')
    .option('--station <id>', 'only at this station')
    .option('--from <date>', 'the first day to remove', calendarDate)
    .option('--to <date>', 'the last day to remove', calendarDate)
    .option('--yes', 'do not ask first')
    .action(async (dataset: string, { yes, ...choice }: Partial<Trim> & { yes?: boolean }, command: Command) => {
      const { trimDataset } = await import('@/lib/ingest/trim');
      const trim = (dryRun: boolean): Promise<Trimmed> =>
        withStore(command, (store) => trimDataset(store, { ...choice, dataset, dryRun }), { mustExist: true });
      const found = await trim(true);
      if (found.epochs + found.dailyDelays + found.weatherValues === 0)
        return console.log('There is nothing there to remove.');
      if (!yes && !(await isConfirmed(`Remove ${described(found)} from ${dataset}?`))) {
        throw new UserError('bad-request', message('not-confirmed'));
      }
      console.log(printable(`Removed ${described(await trim(false))}.`));
    });

  datasets
    .command('exclude')
    .description('keep a station, a period or both out of every analysis, without deleting anything')
    .argument('<name>')
    .requiredOption('--reason <text>', 'why, for the results to say')
    .option('--station <id>', 'only this station')
    .option('--from <date>', 'the first day to exclude', calendarDate)
    .option('--to <date>', 'the last day to exclude', calendarDate)
    .action(async (dataset: string, order: Omit<ExcludeOrder, 'dataset'>, command: Command) => {
      const { excludePeriod } = await import('@/lib/ingest/exclude');
      const id = await withStore(command, (store) => excludePeriod(store, { ...order, dataset }), { mustExist: true });
      console.log(`Excluded. To undo it: datasets include ${dataset} ${id}`);
    });

  datasets
    .command('include')
    .description('undo an exclusion. "analyze coverage" lists them')
    .argument('<name>')
    .argument('<id>', "the exclusion's number", wholeNumber)
    .action(async (dataset: string, id: number, _: unknown, command: Command) => {
      const { includeAgain } = await import('@/lib/ingest/exclude');
      await withStore(command, (store) => includeAgain(store, { dataset, id }), { mustExist: true });
      console.log('Included again.');
    });

  program
    .command('backup')
    .description('copy the whole database to a new file, also while it is in use')
    .argument('<file>')
    .action(async (file: string, _: unknown, command: Command) => {
      if (existsSync(file)) throw new UserError('file-exists', message('file-exists', file));
      await withStore(command, (store) => store.copyTo(file), { mustExist: true });
      console.log(`Copied ${databaseFile(command)} to ${file}.`);
    });
}
