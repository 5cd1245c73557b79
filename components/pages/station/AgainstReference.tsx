'use client';
import { useAnalysis } from '@/components/ui/api/use-answer';
import { Await } from '@/components/ui/blocks/Await';
import { Note, Warnings } from '@/components/ui/blocks/Note';
import { useText } from '@/components/ui/language/use-text';
import { agreementText, PairCharts } from '@/components/ui/reference/PairCharts';
import { ReferenceControl } from '@/components/ui/reference/ReferenceControl';
import type { Values } from '@/components/ui/url-state/keys';
import type { SetView } from '@/components/ui/url-state/use-address';
import type { ResultOf } from '@/lib/analysis/registry';
import type { ReactElement } from 'react';
import { STATION_KEYS } from './keys';
import styles from './station.module.css';
import { StationSection } from './StationSection';

type View = Values<typeof STATION_KEYS>;

function Agreement({ result, id }: { result: ResultOf<'compare'>; id: string }): ReactElement {
  const t = useText();
  const [station] = result.stations;
  const why = result.excluded.find((own) => own.id === id);
  if (!station)
    return <Note>{t({ en: `No comparison: ${why?.reason}.`, ja: `比較できません：${why?.reasonJa}。` })}</Note>;
  return (
    <>
      <p className={styles.prose}>{t(agreementText(result))}</p>
      <Warnings source={result} />
      <div className={styles.columns}>
        <PairCharts result={result} height={200} />
      </div>
    </>
  );
}

export function AgainstReference({ id, view, set }: { id: string; view: View; set: SetView<View> }): ReactElement {
  const { reference, from, to, method, steps, screen } = view;
  const answer = useAnalysis('compare', { station: id, reference, from, to, method, steps, screen });
  const used = reference ?? answer.result?.params.reference ?? null;
  return (
    <StationSection
      name="reference"
      tools={<ReferenceControl value={used} onChange={(next) => set({ reference: next })} />}
    >
      <Await answer={answer} height={420}>
        {(result) => <Agreement result={result} id={id} />}
      </Await>
    </StationSection>
  );
}
