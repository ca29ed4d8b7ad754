import { useLayoutEffect, useState, type RefObject } from 'react';

const TOKENS = ['accent', 'muted', 'line', 'heat-low', 'heat-middle', 'heat-high'] as const;

export interface Canvas {
  width: number;
  height: number;
  colours: Record<(typeof TOKENS)[number], string>;
}

/** Tracks what a canvas cannot take from CSS: its size, and the theme's colours. */
export function useCanvas(room: RefObject<HTMLElement | null>): Canvas | undefined {
  const [canvas, setCanvas] = useState<Canvas>();
  useLayoutEffect(() => {
    const element = room.current!;
    // `light-dark()` in a token is resolved only when the token is used as an element's colour.
    const resolve = (token: string) => {
      element.style.setProperty('color', `var(--${token})`);
      return [token, getComputedStyle(element).color];
    };
    const measure = () => {
      const colours = Object.fromEntries(TOKENS.map(resolve)) as Canvas['colours'];
      setCanvas({ width: element.clientWidth, height: element.clientHeight, colours });
    };
    const [size, theme] = [new ResizeObserver(measure), new MutationObserver(measure)];
    const system = matchMedia('(prefers-color-scheme: dark)');
    size.observe(element);
    theme.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    system.addEventListener('change', measure);
    return () => {
      size.disconnect();
      theme.disconnect();
      system.removeEventListener('change', measure);
    };
  }, [room]);
  return canvas;
}
