import { useCallback, useEffect, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { clamp } from './clamp.ts';

/** Browsers cap an element's height, lower on dense screens. Past this, the scrollbar is scaled. */
const MAX_HEIGHT = 6_000_000;

interface VirtualRows {
  /** The inner size of the scrolling element. */
  width: number;
  height: number;
  /** How far down the rows are scrolled, in pixels of their full height. */
  offset: number;
  /** The height to give the element that makes the scrollbar. */
  extent: number;
  first: number;
  end: number;
  scrollBy: (pixels: number) => void;
  /** Scrolls just enough to show a row. A distant row is brought to the upper part of the view. */
  reveal: (row: number) => void;
}

/** Virtual scrolling for any number of rows of one height, under a fixed header of the same height. */
export function useVirtualRows(
  scrollerRef: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): VirtualRows {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [wanted, setWanted] = useState(0);
  const full = (count + 1) * rowHeight;
  const extent = Math.min(full, MAX_HEIGHT);
  const most = Math.max(0, full - size.height);
  const scale = full > extent ? most / (extent - size.height) : 1;
  const offset = Math.min(wanted, most);
  /** Where the scrollbar was put or seen last, to tell our own moves from the user's. */
  const scrollTop = useRef(0);

  useLayoutEffect(() => {
    const element = scrollerRef.current!;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [scrollerRef]);

  useLayoutEffect(() => {
    const element = scrollerRef.current!;
    if (Math.abs(scrollTop.current - offset / scale) < 1) return;
    element.scrollTo({ top: offset / scale });
    scrollTop.current = element.scrollTop;
  }, [scrollerRef, offset, scale]);

  const scrollBy = useCallback(
    (pixels: number) => setWanted((now) => clamp(Math.min(now, most) + pixels, 0, most)),
    [most],
  );

  useEffect(() => {
    const element = scrollerRef.current!;
    const onScroll = () => {
      if (element.scrollTop === scrollTop.current) return;
      scrollTop.current = element.scrollTop;
      const isAtEnd = scale > 1 && element.scrollTop + element.clientHeight >= element.scrollHeight - 1;
      setWanted(isAtEnd ? most : element.scrollTop * scale);
    };
    // With a scaled scrollbar, a turn of the wheel would skip rows, so the wheel is handled here.
    const onWheel = (event: WheelEvent) => {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      scrollBy(event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight));
    };
    const listening = new AbortController();
    element.addEventListener('scroll', onScroll, { signal: listening.signal });
    if (scale > 1) element.addEventListener('wheel', onWheel, { signal: listening.signal, passive: false });
    return () => listening.abort();
  }, [scrollerRef, scale, most, scrollBy, rowHeight]);

  const reveal = useCallback(
    (row: number) => {
      const inside = scrollerRef.current!.clientHeight - rowHeight;
      setWanted((now) => {
        const top = row * rowHeight;
        const least = Math.min(top, Math.max(now, top + rowHeight - inside));
        return Math.abs(least - now) > inside
          ? Math.max(0, top - Math.floor(inside / 3 / rowHeight) * rowHeight)
          : least;
      });
    },
    [scrollerRef, rowHeight],
  );

  const first = Math.floor(offset / rowHeight);
  return {
    ...size,
    offset,
    extent,
    first,
    end: Math.min(count, Math.ceil((offset + size.height) / rowHeight)),
    scrollBy,
    reveal,
  };
}
