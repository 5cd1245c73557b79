'use client';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactElement, useMemo } from 'react';
import { Note } from '@/components/ui/blocks/Note';
import { Chart } from '@/components/ui/charts/Chart';
import type { ChartSpec } from '@/components/ui/charts/spec';
import { Checkbox, Field, Segmented } from '@/components/ui/controls/fields';
import type { Words } from '@/components/ui/language/language';
import { count, counted } from '@/components/ui/language/numbers';
import { useText } from '@/components/ui/language/use-text';
import {
  FIELD_IDS,
  type MappedField,
  type Mapping,
  suggestStation,
  type Unit,
  unitsOf,
} from '@/lib/formats/core/mapping';
import type { TablePreview } from '@/lib/ingest/preview';
import type { Text } from '@/lib/messages/text';
import { SECONDS_PER_DAY } from '@/lib/numeric/days';
import styles from './add.module.css';
import { storedText } from './report-text';
import { askPreview, type TableGroup, withColumn } from './table-groups';

const FIELD_NAMES: Record<MappedField, Text> = {
  station: { en: 'Station', ja: '観測点' },
  time: { en: 'Time', ja: '日時' },
  ztd: { en: 'ZTD', ja: 'ZTD' },
  sigma: { en: 'Error of ZTD', ja: 'ZTD の誤差' },
  pwv: { en: 'PWV', ja: '可降水量' },
  gradient_north: { en: 'North gradient', ja: '勾配（南北）' },
  gradient_east: { en: 'East gradient', ja: '勾配（東西）' },
  pressure: { en: 'Station pressure', ja: '現地気圧' },
  sea_level_pressure: { en: 'Sea-level pressure', ja: '海面気圧' },
  temperature: { en: 'Temperature', ja: '気温' },
  lat: { en: 'Latitude', ja: '緯度' },
  lon: { en: 'Longitude', ja: '経度' },
  ellipsoidal_height: { en: 'Ellipsoidal height', ja: '楕円体高' },
  altitude: { en: 'Altitude', ja: '標高' },
};

const UNIT_NAMES: Partial<Record<Unit, Words>> = {
  C: '°C',
  F: '°F',
  mjd: 'MJD',
  'decimal-year': { en: 'decimal year', ja: '小数年' },
  dmy: { en: 'day first', ja: '日・月・年' },
  mdy: { en: 'month first', ja: '月・日・年' },
  doy: { en: 'day of year', ja: '年と通算日' },
  spreadsheet: { en: 'spreadsheet', ja: 'シリアル値' },
  hours: { en: 'date, hours', ja: '日付と時' },
  minutes: { en: 'date, minutes', ja: '日付と分' },
  seconds: { en: 'date, seconds', ja: '日付と秒' },
};

interface ChoiceProps {
  mapping: Mapping;
  onChange(mapping: Mapping): void;
}

function Columns({
  table,
  mapping,
  onChange,
}: ChoiceProps & { table: NonNullable<TablePreview['table']> }): ReactElement {
  const t = useText();
  const { map = [] } = mapping;
  const wide = map.find(({ column }) => column === '*');
  return (
    <ol className={styles.columns}>
      {table.headings.map((heading, i) => {
        const column = String(i + 1);
        const name = heading || t({ en: `Column ${column}`, ja: `${column} 列目` });
        const mapped = map.find((other) => other.column.split('+').includes(column)) ?? wide;
        const hasUnit =
          mapped && unitsOf(mapped.field).length > 0 && (mapped === wide || mapped.column.split('+')[0] === column);
        const setField = (field: MappedField | ''): void => {
          const changed =
            mapped === wide && wide && (field === 'ztd' || field === 'pwv')
              ? map.map((other) => (other === wide ? { field, column: '*' } : other))
              : withColumn(
                  map.filter((other) => other !== mapped || other !== wide),
                  column,
                  field,
                );
          onChange({ ...mapping, map: changed });
        };
        const setUnit = (unit?: Unit): void =>
          onChange({ ...mapping, map: map.map((other) => (other === mapped ? { ...other, unit } : other)) });
        return (
          <li key={i} data-used={Boolean(mapped)}>
            <b>{name}</b>
            <select
              aria-label={t({ en: `${name} holds`, ja: `${name} の内容` })}
              value={mapped?.field ?? ''}
              onChange={({ target }) => setField(target.value as MappedField | '')}
            >
              <option value="">{t({ en: 'Not used', ja: '使わない' })}</option>
              {FIELD_IDS.map((field) => (
                <option key={field} value={field}>
                  {t(FIELD_NAMES[field])}
                </option>
              ))}
            </select>
            {hasUnit && (
              <select
                aria-label={t({ en: `Unit of ${name}`, ja: `${name} の単位` })}
                value={mapped.unit ?? ''}
                onChange={({ target }) => setUnit((target.value as Unit) || undefined)}
              >
                <option value="">{t({ en: 'auto', ja: '自動' })}</option>
                {unitsOf(mapped.field).map((unit) => (
                  <option key={unit} value={unit}>
                    {t(UNIT_NAMES[unit] ?? unit)}
                  </option>
                ))}
              </select>
            )}
            <samp>
              {table.rows.slice(0, 3).map((cells, row) => (
                <span key={row}>{cells[i] || '–'}</span>
              ))}
            </samp>
          </li>
        );
      })}
    </ol>
  );
}

function StationChoice({
  mapping: { map, station, stationFromName },
  onChange,
  fileName,
}: ChoiceProps & { fileName: string }): ReactElement {
  const isFromName = stationFromName !== undefined;
  const { stationFromName: pattern = '^(\\w{4})' } = suggestStation(fileName);
  return (
    <>
      <Segmented
        label={{ en: 'The station is', ja: '観測点名' }}
        value={isFromName ? 'name' : 'typed'}
        options={[
          { value: 'name', label: { en: 'In the file’s name', ja: 'ファイル名から' } },
          { value: 'typed', label: { en: 'One for all files', ja: '全ファイル共通' } },
        ]}
        onChange={(way) => onChange(way === 'name' ? { map, stationFromName: pattern } : { map, station: '' })}
      />
      <Field
        label={
          isFromName
            ? { en: 'Pattern, with the station in brackets', ja: 'パターン（括弧内が観測点名）' }
            : { en: 'Station id', ja: '観測点 ID' }
        }
      >
        {(id) => (
          <input
            id={id}
            autoComplete="off"
            autoCapitalize="none"
            maxLength={100}
            value={stationFromName ?? station ?? ''}
            onChange={({ target }) => onChange({ map, [isFromName ? 'stationFromName' : 'station']: target.value })}
          />
        )}
      </Field>
    </>
  );
}

function specOf({ station, field, timeS, values }: NonNullable<TablePreview['series']>): ChartSpec {
  const [unit] = unitsOf(field);
  return {
    title: { en: `${station}, as it would be stored`, ja: `${station}（保存される値）` },
    x: { scale: 'time' },
    y: { label: FIELD_NAMES[field], unit: UNIT_NAMES[unit] ?? unit },
    series: [
      {
        type: 'dots',
        radius: 1.5,
        label: FIELD_NAMES[field],
        x: timeS.map((seconds) => seconds / SECONDS_PER_DAY),
        y: values,
      },
    ],
  };
}

interface Props {
  group: TableGroup;
  /** Null until the user has confirmed or changed what is suggested. */
  mapping: Mapping | null;
  onChange(mapping: Mapping | null): void;
}

/** Shows nothing for files that explain themselves. */
export function TableMapper({ group, mapping, onChange }: Props): ReactElement | null {
  const t = useText();
  const [first] = group.files;
  const key = ['table preview', first.name, first.file.size, first.file.lastModified];
  const { data: alone } = useQuery({ queryKey: key, queryFn: ({ signal }) => askPreview(first, null, signal) });
  const { station, ...suggested } = alone?.suggested ?? {};
  const shown = mapping ?? (station ? { ...suggested, station: '' } : suggested);
  const { data: result, error } = useQuery({
    queryKey: [...key, shown],
    queryFn: ({ signal }) => askPreview(first, shown, signal),
    enabled: Boolean(alone?.needsHelp),
    placeholderData: keepPreviousData,
  });
  const series = result?.series;
  const spec = useMemo(() => series && specOf(series), [series]);
  if (!alone?.needsHelp) return null;

  const others = group.files.length - 1;
  const title =
    others > 0
      ? {
          en: `${first.name} and ${counted(others, 'file')} like it`,
          ja: `${first.name} ほか ${count(others)} ファイル`,
        }
      : first.name;
  const namesStation = shown.map?.some(({ field, column }) => column === '*' || (field === 'station' && column));
  const problem = error?.text ?? (result?.problem && storedText(result.problem.cause ?? '', result.problem.coded));
  return (
    <section data-wide className={styles.mapper} aria-label={t(title)}>
      <h3>{t(title)}</h3>
      <p className={styles.about}>
        {t({
          en: 'The file does not say all that is needed. Check our guess against its first rows.',
          ja: 'ファイルだけでは読み方が決まりません。先頭の行を見て、推定した内容を確認してください。',
        })}
      </p>
      {alone.table && <Columns table={alone.table} mapping={shown} onChange={onChange} />}
      {!namesStation && <StationChoice mapping={shown} onChange={onChange} fileName={first.file.name} />}
      {problem && <Note tone="caution">{t(problem)}</Note>}
      {!problem && spec && <Chart compact spec={spec} height={140} />}
      {!problem && result && result.positions > 0 && (
        <p className={styles.about}>
          {t({
            en: `Gives ${counted(result.positions, 'position')}.`,
            ja: `${count(result.positions)} 点の位置を読み込みます。`,
          })}
        </p>
      )}
      <Checkbox
        label={{ en: 'Read these files this way', ja: 'この指定で読み込む' }}
        checked={mapping !== null}
        onChange={(isRight) => onChange(isRight ? shown : null)}
      />
    </section>
  );
}
