import { useCallback, useState, type RefCallback } from 'react';

interface Frame {
  width: number;
  onScreen: boolean;
  observe: RefCallback<HTMLElement>;
}

/** Follows the width of the element that a plot is drawn in, and whether it can be seen. */
export function useFrame(): Frame {
  const [width, setWidth] = useState(0);
  const [onScreen, setOnScreen] = useState(true);
  const observe = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    setWidth(element.clientWidth);
    const observers = [
      new ResizeObserver(() => setWidth(element.clientWidth)),
      new IntersectionObserver((entries) => setOnScreen(entries[entries.length - 1].isIntersecting)),
    ];
    observers.forEach((observer) => observer.observe(element));
    return () => observers.forEach((observer) => observer.disconnect());
  }, []);
  return { width, onScreen, observe };
}
