'use client';
import { type ComponentProps, type PointerEvent, useEffect, useRef } from 'react';
import { moved, type Point, type Viewport } from './viewport';

export interface Gestures {
  onMove(change: (view: Viewport) => Viewport): void;
  /** A mouse's position while no button is down. */
  onHover(at: Point | null): void;
  onTap(at: Point, byFinger: boolean): void;
}

const TAP_SLACK_PX = 5;
const KEY_STEP_PX = 80;
const WHEEL_PX_PER_LEVEL = 260;
const PANS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS: Record<string, number> = { '+': 1, '=': 1, '-': -1 };

function pointOf({ clientX, clientY }: { clientX: number; clientY: number }, element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export function zoomedBy(levels: number): (view: Viewport) => Viewport {
  return (view) => {
    const middle: Point = [view.width / 2, view.height / 2];
    return moved(view, middle, middle, levels);
  };
}

/** Drag, pinch, wheel, double click and keys, alike with WebGL and without. Spread the result on the map's element. */
export function useGestures({ onMove, onHover, onTap }: Gestures): ComponentProps<'div'> {
  const ref = useRef<HTMLDivElement>(null);
  const pointers = useRef(new Map<number, Point>());
  const dragged = useRef(false);

  // React's own wheel listener is passive, and could not stop the page from scrolling.
  useEffect(() => {
    const element = ref.current!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const at = pointOf(event, element);
      // A touchpad's pinch comes as a wheel with the control key, in small steps.
      const px = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
      onMove((view) => moved(view, at, at, Math.max(-1, Math.min(1, -px / WHEEL_PX_PER_LEVEL))));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [onMove]);

  function onPointerMove(event: PointerEvent): void {
    const to = pointOf(event, event.currentTarget);
    const from = pointers.current.get(event.pointerId);
    if (!from) return onHover(event.pointerType === 'touch' ? null : to);
    if (!dragged.current && distance(from, to) < TAP_SLACK_PX) return;
    dragged.current = true;
    onHover(null);
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    pointers.current.set(event.pointerId, to);
    if (!other) return onMove((view) => moved(view, from, to));
    const levels = Math.log2((distance(to, other) + 1) / (distance(from, other) + 1));
    onMove((view) => moved(view, between(from, other), between(to, other), levels));
  }

  return {
    ref,
    onPointerMove,
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, pointOf(event, event.currentTarget));
      dragged.current = pointers.current.size > 1;
    },
    onPointerUp(event) {
      const wasDown = pointers.current.delete(event.pointerId);
      if (wasDown && !dragged.current) onTap(pointOf(event, event.currentTarget), event.pointerType === 'touch');
    },
    onPointerCancel: (event) => void pointers.current.delete(event.pointerId),
    onPointerLeave: () => onHover(null),
    onDoubleClick(event) {
      const at = pointOf(event, event.currentTarget);
      onMove((view) => moved(view, at, at, event.shiftKey ? -1 : 1));
    },
    onKeyDown(event) {
      const [pan, levels] = [PANS[event.key], ZOOMS[event.key]];
      if (event.ctrlKey || event.metaKey || event.altKey || !(pan || levels)) return;
      event.preventDefault();
      onMove(pan ? (view) => moved(view, [0, 0], [pan[0] * KEY_STEP_PX, pan[1] * KEY_STEP_PX]) : zoomedBy(levels));
    },
  };
}
