// Charts queue themselves, and are drawn whenever both they and plotly.js are on the page.
window.lvDraw = function () {
  if (!window.Plotly) return;
  for (const [id, figure] of (window.lvQueue || []).splice(0)) {
    const target = document.getElementById(id);
    if (!target) continue;
    Plotly.newPlot(target, figure.data, figure.layout, { displayModeBar: false, typesetMath: false });
    // A chart that is folded away, or printed, changes size without the window doing so.
    new ResizeObserver(() => target.offsetWidth > 0 && Plotly.relayout(target, { autosize: true })).observe(target);
  }
};
window.lvLoad = async function (packed) {
  if (!window.Plotly) {
    const bytes = Uint8Array.from(atob(packed), c => c.charCodeAt(0));
    new Function(await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text())();
  }
  lvDraw();
};
lvDraw();
