import { useMemo, type ReactElement, type ReactNode } from 'react';
import { Chart } from '@/components/charts/Chart';
import type { Words } from '@/components/language/words';
import { Facts } from '@/components/view/Facts';
import { MapPage } from '@/components/view/MapPage';
import type { Answer } from '@/components/view/use-analysis';
import type { Result } from '@/lib/analysis/analysis';
import type { Text } from '@/lib/common/text';
import type { Shown } from './shown';

interface Props {
  title: Words;
  answer: Answer<Result>;
  also: Answer<Result>[];
  shown: Shown | null;
  controls: ReactNode;
  method: Text[];
}

export function ShownPage({ shown, answer, ...page }: Props): ReactElement {
  const drawn = shown && shown.map.stations.length > 0 ? shown : null;
  // The page warns of what its figure warns of.
  const shownAnswer = useMemo(() => {
    if (!answer.result || !drawn) return answer;
    const { warnings, warningsJa } = drawn.map.source;
    return { ...answer, result: { ...answer.result, warnings, warningsJa } };
  }, [answer, drawn]);
  return (
    <MapPage {...page} answer={shownAnswer} map={shown?.map ?? null} finding={drawn?.finding ?? null}>
      {drawn && <Facts items={drawn.facts} />}
      {drawn?.chart && <Chart compact spec={drawn.chart} source={drawn.map.source} height={140} />}
    </MapPage>
  );
}
