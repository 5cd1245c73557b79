'use client';
import { useAnalysis } from '@/components/ui/api/use-answer';
import { Await } from '@/components/ui/blocks/Await';
import { DocumentPage } from '@/components/ui/blocks/DocumentPage';
import { FlagNotes } from '@/components/ui/blocks/FlagNotes';
import { Section } from '@/components/ui/blocks/Section';
import { dotted } from '@/components/ui/language/language';
import { useText } from '@/components/ui/language/use-text';
import { stationName } from '@/components/ui/language/vocabulary';
import {
  MethodControl,
  SeasonControl,
  StepsControl,
  VariableControl,
  WindowControl,
} from '@/components/ui/settings/parameters';
import { useDataset } from '@/components/ui/url-state/dataset';
import { seriesQuery } from '@/components/ui/url-state/keys';
import { useAddress, useHref } from '@/components/ui/url-state/use-address';
import type { Json } from '@/lib/analysis/core/analysis';
import type { StationNeighbour } from '@/lib/analysis/station/neighbours';
import type { Flag } from '@/lib/messages/flags';
import { VARIABLES_AT } from '@/lib/variables/variables';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { AgainstReference } from './AgainstReference';
import { Comparison } from './Comparison';
import { STATION_KEYS } from './keys';
import { MeanDay } from './MeanDay';
import { Record } from './Record';
import { type Identity, variableAt } from './station-result';
import { KIND_NAMES, METHOD, NO_DATA, otherNames, placeText, shownInstead } from './station-text';
import styles from './station.module.css';
import { StationGradients } from './StationGradients';
import { Contents, Lacking, StationSection } from './StationSection';
import { useStation } from './use-station';
import { useTimeView } from './use-time-view';

interface Props {
  station: Identity;
  neighbours: Json<StationNeighbour>[];
}

/** The station's own warnings tell of the other flags. */
const MAP_FLAGS: Flag[] = ['partial-window', 'seasonal-gaps', 'unapplied-step'];

export function StationView({ station, neighbours }: Props): ReactElement {
  const t = useText();
  const href = useHref();
  const [address, set] = useAddress(STATION_KEYS);
  const { id, kind, hasData } = station;
  const sites = kind === 'sonde' ? 'sondes' : kind;
  const { references } = useDataset();
  const view = { ...address, variable: variableAt(kind, address.variable) };
  const answer = useStation(hasData ? id : null, view, 'full');
  const { result, lack } = answer;
  const time = useTimeView(result);
  const shown = result && { ...seriesQuery(result.params), season: result.params.season };
  const network = useAnalysis('trend', result?.trend ? { ...shown, sites } : null);
  const trends = (!network.busy && !answer.busy && network.result) || null;
  const names = otherNames(station);
  const onMap = {
    station: id,
    season: view.season === 'all' ? null : view.season,
    ...(kind !== 'gnss' && { variable: view.variable, sites }),
  };

  return (
    <DocumentPage
      title={stationName(station)}
      lead={dotted(KIND_NAMES[kind], t(names) && names, placeText(station))}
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
          parts={[
            'change',
            'steps',
            'vapour',
            'day',
            ...(neighbours.length > 0 ? ['neighbours' as const] : []),
            ...(references.length > 0 ? ['reference' as const] : []),
            'gradient',
          ]}
        />
      )}
      {hasData ? (
        <div className={styles.controls}>
          <VariableControl view={view} set={set} variables={VARIABLES_AT[kind]} />
          <WindowControl view={view} set={(patch) => set({ ...patch, zoom: null })} />
          <SeasonControl view={view} set={set} half />
          <MethodControl view={view} set={set} half />
          {kind === 'gnss' && <StepsControl view={view} set={set} />}
        </div>
      ) : (
        <Lacking what={NO_DATA[kind]} tone="caution" />
      )}
      <FlagNotes
        flags={trends?.stations.find((row) => row.id === id)?.flags.filter((flag) => MAP_FLAGS.includes(flag))}
      />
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
      {kind === 'gnss' && result && !result.lacks && result.summary.days > 0 && (
        <MeanDay id={id} params={result.params} />
      )}
      <div aria-busy={network.busy}>
        <Comparison {...{ station, neighbours, result, trends, time }} />
      </div>
      {hasData && kind === 'gnss' && references.length > 0 && <AgainstReference id={id} view={view} set={set} />}
      {hasData && kind === 'gnss' && (
        <StationSection name="gradient">
          <StationGradients id={id} {...time.zooming} />
        </StationSection>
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
