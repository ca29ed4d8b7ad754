import type { ReactNode } from 'react';

const HEIGHT = '--sample-foot';

function publishHeight(foot: HTMLDivElement) {
  const { style } = document.documentElement;
  const observer = new ResizeObserver(() => style.setProperty(HEIGHT, `${foot.offsetHeight}px`));
  observer.observe(foot);
  return () => {
    observer.disconnect();
    style.removeProperty(HEIGHT);
  };
}

/** The tabs and bars below the grid. Their height is a CSS variable, by which notices keep clear of them. */
export function SampleFoot({ children }: { children: ReactNode }) {
  return (
    <div ref={publishHeight} className="sample-foot">
      {children}
    </div>
  );
}
