'use client';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { seriesQuery } from '@/components/address/keys';
import { useAddress } from '@/components/address/use-address';
import { useHref } from '@/components/address/use-href';
import {
  MethodControl,
  SeasonControl,
  StepsControl,
  VariableControl,
  WindowControl,
} from '@/components/controls/parameters';
import { useText } from '@/components/language/use-text';
import { stationName } from '@/components/language/vocabulary';
import { dotted } from '@/components/language/words';
import { StationGradients } from '@/components/station-gradients/StationGradients';
import { Await } from '@/components/view/Await';
import { DocumentPage } from '@/components/view/DocumentPage';
import { Section } from '@/components/view/Section';
import { useAnalysis } from '@/components/view/use-analysis';
import type { StationNeighbour } from '@/lib/analysis/station';
import { Comparison } from './Comparison';
import { Contents } from './Contents';
import { STATION_KEYS } from './keys';
import { Lacking, Part } from './Part';
import { METHOD, NO_DATA } from './prose';
import { Record } from './Record';
import styles from './StationPage.module.css';
import type { Identity } from './types';
import { useStation } from './use-station';
import { useTimeView } from './use-time-view';
import { variableAt, VARIABLES_OF } from './variables';
import { otherNames, placeText, shownInstead } from './words';

interface Props {
  station: Identity;
  neighbours: StationNeighbour[];
}

const WEATHER_STATION = { en: 'Weather station', ja: '気象観測所' };

export function StationPage({ station, neighbours }: Props): ReactElement {
  const t = useText();
  const href = useHref();
  const [address, set] = useAddress(STATION_KEYS);
  const { id, kind, hasData } = station;
  const view = { ...address, variable: variableAt(kind, address.variable) };
  const answer = useStation(hasData ? id : null, view, 'full');
  const { result, lack } = answer;
  const time = useTimeView(result);
  const shown = result && { ...seriesQuery(result.params), season: result.params.season };
  const network = useAnalysis('trend', result?.trend ? { ...shown, sites: kind } : null);
  const trends = (!network.busy && !answer.busy && network.result) || null;
  const names = otherNames(station);
  const onMap = {
    station: id,
    season: view.season === 'all' ? null : view.season,
    ...(kind === 'weather' && { variable: view.variable, sites: kind }),
  };

  return (
    <DocumentPage
      title={stationName(station)}
      lead={dotted(kind === 'weather' && WEATHER_STATION, t(names) && names, placeText(station))}
      actions={
        <Link
          href={href(!hasData && kind === 'gnss' ? 'geoid' : result?.trend ? 'trend' : 'mean', onMap)}
          prefetch={false}
        >
          {t({ en: 'Show on the map', ja: '地図で見る' })}
        </Link>
      }
    >
      {hasData && kind === 'gnss' && (
        <Contents
          parts={['change', 'steps', 'vapour', ...(neighbours.length > 0 ? ['neighbours' as const] : []), 'gradient']}
        />
      )}
      {hasData ? (
        <div className={styles.controls}>
          <VariableControl view={view} set={set} variables={VARIABLES_OF[kind]} />
          <WindowControl view={view} set={(patch) => set({ ...patch, zoom: null })} />
          <SeasonControl view={view} set={set} half />
          <MethodControl view={view} set={set} half />
          {kind === 'gnss' && <StepsControl view={view} set={set} />}
        </div>
      ) : (
        <Lacking what={NO_DATA[kind]} tone="caution" />
      )}
      {lack && result && <Lacking what={shownInstead(result.params.variable, lack)} tone="caution" />}
      {hasData && (
        <Await answer={answer} height={620}>
          {(record) => (
            <Record
              result={record}
              time={time}
              significant={trends?.stations.find((row) => row.id === id)?.significant}
            />
          )}
        </Await>
      )}
      <div aria-busy={network.busy}>
        <Comparison {...{ station, neighbours, result, trends, time }} />
      </div>
      {hasData && kind === 'gnss' && (
        <Part name="gradient">
          <StationGradients id={id} {...time.zooming} />
        </Part>
      )}
      {hasData && (
        <Section title={{ en: 'How these numbers are made', ja: '計算方法' }}>
          {METHOD[kind].map((paragraph, i) => (
            <p key={i} className={styles.prose}>
              {t(paragraph)}
            </p>
          ))}
        </Section>
      )}
    </DocumentPage>
  );
}
