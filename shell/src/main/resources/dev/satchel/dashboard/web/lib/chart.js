// ECharts, loaded when the first chart is shown, in the page's colours.
import { h } from './dom.js';
import { colour, theme } from './theme.js';

// ECharts empties its element with `innerHTML = ''`. That is all the HTML that the page's policy lets through.
globalThis.trustedTypes?.createPolicy('default', { createHTML: html => (html === '' ? html : null) });

/** `options` is called again when the theme changes. `label` says in words what the chart shows. */
export function chart(label, options, kind = 'chart') {
  const element = h(`div.${kind}`, { role: 'img', 'aria-label': label });
  import('../echarts.js').then(echarts => {
    let instance;
    const draw = () => instance.setOption(styled(options()), true);
    // It also fires when the element leaves the page, which is when the chart is let go.
    const observer = new ResizeObserver(() => {
      if (!element.isConnected) {
        observer.disconnect();
        theme.removeEventListener('change', draw);
        instance?.dispose();
      } else if (instance) {
        instance.resize();
      } else {
        instance = echarts.init(element);
        theme.addEventListener('change', draw);
        draw();
      }
    });
    observer.observe(element);
  });
  return element;
}

export function axis(options) {
  return {
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { show: options.type === 'value', lineStyle: { color: colour('line') } },
    ...options,
    axisLabel: { color: colour('faint'), fontSize: 11, hideOverlap: true, ...options.axisLabel },
  };
}

export function legend() {
  return { top: 0, left: 0, icon: 'circle', itemWidth: 8, itemHeight: 8, itemGap: 16, padding: 0, textStyle: { color: colour('faint') } };
}

function styled(options) {
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { top: 32, right: 24, bottom: 2, left: 4, containLabel: true },
    ...options,
    // Drawn on the canvas, since the other kind is made of HTML.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: colour('surface'),
      borderColor: colour('line-strong'),
      textStyle: { color: colour('ink'), fontSize: 12 },
      ...options.tooltip,
    },
  };
}
