import { message } from '@/lib/messages/message';
import { CellTimes } from '../core/cell-times';
import type { Mapping, Unit } from '../core/mapping';
import { FormatError } from '../core/records';
import { columnsAt, referenceTo } from './columns';
import { rowsUnder } from './header';
import { zoneIn } from './headings';
import type { Survey } from './survey';
import {
  columnsOfTime,
  guessTimeColumns,
  type PlannedTime,
  timeFromColumns,
  timeFromHeadings,
  type TimePlan,
} from './time-plan';

export function planTime(survey: Survey): void {
  const { choice, header, sample, layout } = survey;
  const given = choice.given('time');
  const twice = ['time', 'date'].find((name) => header.headings.indexOf(name) !== header.headings.lastIndexOf(name));
  if (twice && !given) throw new FormatError(message('column-twice', twice), header.line);
  const free = choice.meanings.map((meaning, column) => (choice.claimed.has(column) ? null : meaning));
  const columns = given && columnsAt(header, given.column);
  let plan = columns?.length
    ? timeFromColumns(columns, given?.unit, sample, choice.meanings)
    : timeFromHeadings(free, sample);
  if (!plan) {
    if (layout.kind === 'weather' && header.headings.includes('month'))
      throw new FormatError(message('monthly-weather'), header.line);
    const guessed = guessTimeColumns(sample, header.cells.length);
    plan = guessed && timeFromColumns(guessed, undefined, sample, choice.meanings);
    const cause = header.cells.some(Boolean) ? message('lacks-column', layout.kind, 'time|date') : message('no-header');
    layout.doubts.push({
      cause,
      suggested: plan ? timeMapping(survey, plan, (plan.doubt ?? settleDateOrder(survey, plan))?.unit) : undefined,
    });
    layout.time = plan;
    return;
  }

  if (columns?.length === 1) plan.zoneS ??= zoneIn(header.cells[columns[0]]);
  const doubt = plan.doubt ?? settleDateOrder(survey, plan);
  if (doubt)
    layout.doubts.push({
      cause: doubt.cause,
      line: sample.firstLine,
      suggested: doubt.unit && timeMapping(survey, plan, doubt.unit),
    });
  else layout.taken.push(...timeMapping(survey, plan, given?.unit).map!);
  layout.time = plan;
}

function timeMapping(survey: Survey, plan: TimePlan, unit?: Unit): Mapping {
  const column = columnsOfTime(plan)
    .map((at) => referenceTo(survey.header, at))
    .join('+');
  return {
    map: [
      {
        field: 'time',
        column,
        unit: unit ?? (plan.form === 'mjd' || plan.form === 'decimal-year' ? plan.form : undefined),
      },
    ],
  };
}

/** Once for the file, as a large one is read in pieces. */
function settleDateOrder(survey: Survey, plan: TimePlan): PlannedTime['doubt'] {
  const text = survey.sample.firstText(plan.date[0]);
  if (plan.form !== 'text' || plan.dayIsFirst !== undefined || !/^\d\d?[-/.] ?\d\d?[-/.]/.test(text)) return undefined;
  const times = new CellTimes(rowsUnder(survey.header, survey.file.bytes));
  try {
    times.parse(text, plan.date[0]);
    plan.dayIsFirst = times.dayIsFirst;
    return undefined;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { cause: error.coded, unit: 'dmy' };
  }
}
