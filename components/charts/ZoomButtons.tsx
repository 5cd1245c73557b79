import type { ReactElement, ReactNode } from 'react';
import { Button } from '@/components/controls/Button';
import { Icon } from '@/components/controls/Icon';
import { useText } from '@/components/language/use-text';
import type { Text } from '@/lib/common/text';
import styles from './Chart.module.css';
import type { Range } from './spec';
import { scaled, shifted, ZOOM_FACTOR } from './zoom';

interface Props {
  whole: Range;
  zoom: Range | null;
  /** May be given a range that reaches past the whole. */
  onZoom: (range: Range | null) => void;
}

export function ZoomButtons({ whole, zoom, onZoom }: Props): ReactElement {
  const t = useText();
  const view = zoom ?? whole;
  // A button that became `disabled` under the keyboard's focus would lose it.
  const button = (label: Text, face: ReactNode, range: Range | null, able: boolean): ReactElement => (
    <Button quiet aria-label={t(label)} title={t(label)} aria-disabled={!able} onClick={() => able && onZoom(range)}>
      {face}
    </Button>
  );
  return (
    <div className={styles.zoom} role="group" aria-label={t({ en: 'Zoom in time', ja: '時間軸の拡大・縮小' })}>
      {button({ en: 'Earlier', ja: '前へ' }, '←', shifted(view, -0.5), view[0] > whole[0])}
      {button({ en: 'Later', ja: '後へ' }, '→', shifted(view, 0.5), view[1] < whole[1])}
      {button({ en: 'Zoom in on time', ja: '期間を拡大' }, <Icon name="plus" />, scaled(view, 1 / ZOOM_FACTOR), true)}
      {button({ en: 'Zoom out on time', ja: '期間を縮小' }, <Icon name="minus" />, scaled(view, ZOOM_FACTOR), !!zoom)}
      {button({ en: 'Whole record', ja: '全期間' }, <Icon name="fit" />, null, !!zoom)}
    </div>
  );
}
